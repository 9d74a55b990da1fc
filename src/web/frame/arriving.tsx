import { CloudOff } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Page } from '../navigation/route.ts';
import type { Holds } from '../sync/replica.ts';
import { Empty } from '../widgets/empty.tsx';
import { useWorkspace } from '../workspace/context.ts';
import * as say from './wording.ts';

/** These pages may show completed or discarded todos. */
const NEED_ALL: Page[] = ['logbook', 'discarded', 'search', 'filter'];

/** A page waits for its todos, or it would say that there are none. */
export function hasArrived(page: Page, holds: Holds): boolean {
  if (holds === 'all' || page === 'today' || page === 'settings') return true;
  return holds === 'pending' && !NEED_ALL.includes(page);
}

export function Arriving(): ReactNode {
  const { trouble } = useWorkspace();
  if (trouble !== null)
    return <Empty icon={CloudOff} title={say.notAllOfYourTodos} hint={trouble} />;
  return (
    <div className="empty">
      <div className="spinner" role="progressbar" aria-label={say.loadingYourTodos} />
    </div>
  );
}
