import { TickoffError } from '../../domain/errors.ts';
import { describeCommand } from '../../domain/history.ts';
import { mainDate } from '../../domain/main-date.ts';
import { isRepeating } from '../../domain/repeats/exceptions.ts';
import { statusOf, type Status, type TodoView } from '../../domain/todo.ts';
import { Failure } from '../failure.ts';
import { paint, say } from '../output/terminal.ts';
import { shortId } from '../output/todos.ts';
import type { Context } from '../context.ts';

export function requireStatus(todo: TodoView, allowed: Status[]): void {
  const status = statusOf(todo);
  if (allowed.includes(status)) return;
  throw new Failure(`${shortId(todo.id)} "${todo.title}" is ${status}, so nothing was changed.`);
}

async function chosen(context: Context, ids: string[], ...allowed: Status[]): Promise<TodoView[]> {
  const todos = await context.todos(ids);
  for (const todo of todos) requireStatus(todo, allowed);
  return todos;
}

export async function done(context: Context, ids: string[]): Promise<void> {
  const todos = await chosen(context, ids, 'pending');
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

export async function skip(context: Context, ids: string[]): Promise<void> {
  const todos = await chosen(context, ids, 'pending');
  await context.run(
    todos.map((todo) => ({ name: 'skip-todo', body: { id: todo.id, occurrence: mainDate(todo) } })),
  );
  await context.report(
    ({ discardedAt }) =>
      discardedAt ? 'Skipped the last one, and discarded:' : 'Skipped, and next:',
    todos,
  );
}

export async function reopen(context: Context, ids: string[]): Promise<void> {
  const todos = await chosen(context, ids, 'completed');
  await context.run(todos.map(({ id }) => ({ name: 'reopen-todo', body: { id } })));
  await context.report('Reopened', todos);
}

export async function discard(context: Context, ids: string[]): Promise<void> {
  const todos = await chosen(context, ids, 'pending', 'completed');
  await context.run(todos.map(({ id }) => ({ name: 'discard-todo', body: { id } })));
  await context.report('Discarded', todos);
}

export async function restore(context: Context, ids: string[]): Promise<void> {
  const todos = await chosen(context, ids, 'discarded');
  await context.run(todos.map(({ id }) => ({ name: 'restore-todo', body: { id } })));
  await context.report('Restored', todos);
}

export async function undo(
  context: Context,
  { skip, dryRun }: { skip?: boolean; dryRun?: boolean },
): Promise<void> {
  const last = await context.api.query('next-undo');
  if (last === null) throw new Failure('There is nothing to undo.');
  try {
    if (!dryRun) await context.api.command('undo', { commandNumber: last.commandNumber, skip });
  } catch (error) {
    if (!(error instanceof TickoffError) || !['undo_conflict', 'forbidden'].includes(error.code))
      throw error;
    throw new Failure(`${error.message}.`, [
      '"todo undo --skip" leaves that command as it is, so that you can go further back.',
    ]);
  }
  const verb = dryRun ? 'Would undo:' : skip ? 'Skipped:' : 'Undid:';
  const subject = last.subject === null ? '' : ` "${last.subject}"`;
  const extent = last.changes > 1 ? ` (${last.changes} changes)` : '';
  await context.show(
    last,
    () => `${paint(verb, 'green')} ${paint(describeCommand(last.command) + subject + extent)}`,
  );
}
