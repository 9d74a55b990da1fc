import { Plus } from 'lucide-react';
import type { ComponentProps, ReactNode } from 'react';
import { DatePicker } from '../pickers/date-picker.tsx';
import { useWorkspace } from '../workspace/context.ts';
import type { HeadingRow } from '../views/rows.ts';
import { IconButton } from '../widgets/buttons.tsx';
import { dayHeading } from '../widgets/words.ts';
import { useDrop } from '../dragging/drag-and-drop.ts';
import { dayTarget } from './edits.ts';
import { QuickAdd } from './quick-add.tsx';
import * as say from './wording.ts';

export function Heading({
  slot,
  row,
}: {
  slot: ComponentProps<'div'>;
  row: HeadingRow;
}): ReactNode {
  const { key, day, overdue, folding } = row;
  const workspace = useWorkspace();
  const { snapshot, clock, show } = workspace;
  const { title, note } = row.title
    ? { title: row.title, note: folding?.count }
    : dayHeading(key, clock);
  const drops = useDrop(day ? dayTarget(workspace, day) : undefined);
  const mine = overdue?.filter(({ listId }) => snapshot.canEdit(listId)) ?? [];
  return (
    <div {...slot} className="heading" {...drops}>
      <div role="rowheader" className="heading-words">
        <strong className={overdue && 'overdue'}>{title}</strong> <span>{note}</span>
      </div>
      <div role="gridcell">
        {mine.length > 0 && (
          <button
            className="link"
            aria-haspopup="dialog"
            onClick={() => show(<DatePicker todos={mine} />)}
          >
            {say.reschedule}
          </button>
        )}
        {folding && (
          <button className="link" aria-expanded={folding.isOpen} onClick={folding.toggle}>
            {folding.isOpen ? say.hide : say.show}
          </button>
        )}
        {day && (
          <IconButton
            icon={Plus}
            label={say.addTodoFor(title)}
            tabIndex={-1}
            onClick={() => show(<QuickAdd day={day} />)}
          />
        )}
      </div>
    </div>
  );
}
