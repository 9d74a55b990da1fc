import { LIMITS } from '../../domain/limits.ts';
import type { Todo } from '../../domain/todo.ts';
import { subjectOf } from '../todos/edits.ts';
import type { Workspace } from '../workspace/context.ts';
import { inOwnOrder } from './agenda.ts';
import * as say from './wording.ts';

/** Changes one's own Today, and nothing in the todos' lists. */
export function placeInToday(
  { snapshot, clock, perform }: Workspace,
  todos: readonly Todo[],
  side: 'before' | 'after',
  anchor: Todo,
): void {
  const moved = new Set(todos.map(({ id }) => id));
  if (moved.has(anchor.id)) return;
  const all = inOwnOrder(snapshot, clock).map(({ id }) => id);
  const staying = all.filter((id) => !moved.has(id));
  const at = staying.indexOf(anchor.id) + (side === 'after' ? 1 : 0);
  const todoIds = staying
    .toSpliced(at, 0, ...all.filter((id) => moved.has(id)))
    .slice(0, LIMITS.commandsAtOnce);
  perform(
    [{ name: 'set-view', body: { view: 'today', todoIds } }],
    say.reorderedSubject(subjectOf(todos)),
  );
}
