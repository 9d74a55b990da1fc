import { ChevronDown, ChevronRight, Plus } from 'lucide-react';
import type { ComponentProps, ReactNode } from 'react';
import type { Section } from '../../domain/kinds/section.ts';
import { SectionMenuButton } from '../lists/section-actions.tsx';
import type { HeadingRow } from '../views/rows.ts';
import { Glyph, IconButton } from '../widgets/buttons.tsx';
import { useWorkspace } from '../workspace/context.ts';
import { useDrop } from '../dragging/drag-and-drop.ts';
import { moveToSection } from './edits.ts';
import { QuickAdd } from './quick-add.tsx';
import * as say from './wording.ts';

interface Props extends Pick<HeadingRow, 'folding'> {
  slot: ComponentProps<'div'>;
  section: Section;
}

export function SectionHeading({ slot, section, folding }: Props): ReactNode {
  const workspace = useWorkspace();
  const { snapshot, show } = workspace;
  const drops = useDrop({
    takes: { todo: 'onto' },
    onDrop: ({ ids }) => moveToSection(workspace, snapshot.todos(ids), section),
  });
  return (
    <div {...slot} className="heading section-heading" {...drops}>
      <div role="rowheader" className="heading-words">
        <button aria-expanded={folding?.isOpen} onClick={folding?.toggle}>
          <Glyph icon={folding?.isOpen ? ChevronDown : ChevronRight} />
          <strong className="clipped" dir="auto">
            {section.name}
          </strong>{' '}
          <span>{folding?.count}</span>
        </button>
      </div>
      <div role="gridcell">
        {snapshot.canEdit(section.listId) && (
          <>
            <IconButton
              icon={Plus}
              label={say.addTodoTo(section.name)}
              tabIndex={-1}
              onClick={() => show(<QuickAdd section={section} />)}
            />
            <SectionMenuButton section={section} />
          </>
        )}
      </div>
    </div>
  );
}
