import { mainDate } from '../../domain/main-date.ts';
import { isRepeating } from '../../domain/repeats/exceptions.ts';
import { topmostOf } from '../../domain/outline.ts';
import type { Status } from '../../domain/todo.ts';
import { chosen, type ChoiceFlags } from '../choosing/chosen.ts';
import { newId } from '../new-id.ts';
import { say } from '../output/terminal.ts';
import { shortId } from '../output/todos.ts';
import type { Context } from '../context.ts';

const NOT_DISCARDED: [Status, Status] = ['pending', 'completed'];

export async function done(context: Context, ids: string[], flags: ChoiceFlags): Promise<void> {
  const todos = await chosen(context, ids, flags, { verb: 'Tick off', statuses: ['pending'] });
  const { alsoCompleted = [] } = await context.run(
    todos.map((todo) => ({
      name: 'tick-off-todo',
      body: { id: todo.id, occurrence: mainDate(todo) },
    })),
  );
  await context.report(({ completed }) => (completed ? 'Done' : 'Done, and next:'), todos);
  for (const id of alsoCompleted) {
    const subtask = await context.api.query('todo', { id });
    const ending = isRepeating(subtask) ? ', which ends its repeat' : '';
    say(`Also completed the subtask ${shortId(id)} "${subtask.title}"${ending}.`);
  }
}

export async function skip(context: Context, ids: string[], flags: ChoiceFlags): Promise<void> {
  const todos = await chosen(context, ids, flags, {
    verb: 'Skip',
    statuses: ['pending'],
    suits: isRepeating,
  });
  await context.run(
    todos.map((todo) => ({ name: 'skip-todo', body: { id: todo.id, occurrence: mainDate(todo) } })),
  );
  await context.report(
    ({ discardedAt }) =>
      discardedAt ? 'Skipped the last one, and discarded:' : 'Skipped, and next:',
    todos,
  );
}

export async function reopen(context: Context, ids: string[], flags: ChoiceFlags): Promise<void> {
  const todos = await chosen(context, ids, flags, { verb: 'Reopen', statuses: ['completed'] });
  await context.run(todos.map(({ id }) => ({ name: 'reopen-todo', body: { id } })));
  await context.report('Reopened', todos);
}

export async function discard(context: Context, ids: string[], flags: ChoiceFlags): Promise<void> {
  const todos = await chosen(context, ids, flags, { verb: 'Discard', statuses: NOT_DISCARDED });
  await context.run(todos.map(({ id }) => ({ name: 'discard-todo', body: { id } })));
  await context.report('Discarded', todos);
}

export async function restore(context: Context, ids: string[], flags: ChoiceFlags): Promise<void> {
  const todos = await chosen(context, ids, flags, { verb: 'Restore', statuses: ['discarded'] });
  await context.run(todos.map(({ id }) => ({ name: 'restore-todo', body: { id } })));
  await context.report('Restored', todos);
}

/** A subtask is copied with its parent, and not once more. */
export async function duplicate(
  context: Context,
  ids: string[],
  flags: ChoiceFlags,
): Promise<void> {
  const todos = await chosen(context, ids, flags, { verb: 'Duplicate', statuses: NOT_DISCARDED });
  const copies = topmostOf(todos, ({ id }) => todos.filter(({ parentId }) => parentId === id)).map(
    ({ id }) => ({ id, newId: newId() }),
  );
  await context.run(copies.map((body) => ({ name: 'duplicate-todo', body })));
  await context.report(
    'Duplicated as',
    copies.map(({ newId: id }) => ({ id })),
  );
}
