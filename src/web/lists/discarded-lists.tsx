import { Circle } from 'lucide-react';
import type { ReactNode } from 'react';
import { roleIn } from '../../domain/list.ts';
import { Erasing } from '../frame/lazy.ts';
import { useWorkspace } from '../workspace/context.ts';
import { Glyph } from '../widgets/buttons.tsx';
import * as say from './wording.ts';

export function DiscardedLists(): ReactNode {
  const { snapshot, perform, show } = useWorkspace();
  const lists = snapshot.discardedLists.filter((list) => roleIn(list, snapshot.userId) === 'owner');
  if (lists.length === 0) return null;
  return (
    <ul className="records discarded-lists column" aria-label={say.discardedLists}>
      {lists.map(({ id, name, color }) => (
        <li key={id}>
          <Glyph icon={Circle} color={color} />
          <span className="clipped record-name">
            {name} <span className="hint">{say.list}</span>
          </span>
          <button
            className="link"
            aria-label={say.restoreListName(name)}
            onClick={() =>
              perform([{ name: 'restore-list', body: { id } }], say.restoredListName(name))
            }
          >
            {say.restore}
          </button>
          <button
            className="link"
            aria-label={say.eraseListName(name)}
            onClick={() => show(<Erasing list={{ id, name }} />)}
          >
            {say.eraseDots}
          </button>
        </li>
      ))}
    </ul>
  );
}
