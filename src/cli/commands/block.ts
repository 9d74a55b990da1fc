import { TickoffError } from '../../domain/errors.ts';
import { statusOf, type TodoView } from '../../domain/todo.ts';
import type { Context } from '../context.ts';
import { Failure } from '../failure.ts';
import { shortId } from '../output/todos.ts';

export async function block(context: Context, idPrefix: string, others: string[]): Promise<void> {
  const todo = await context.todo(idPrefix);
  const blockers = await context.todos(others);
  await context.run(
    blockers.map(({ id: by }) => ({ name: 'block-todo', body: { id: todo.id, by } })),
  );
  await context.report('Blocked', [todo]);
}

/** The others are looked for among those that it waits for, since they may be out of the user's sight. */
export async function unblock(context: Context, idPrefix: string, others: string[]): Promise<void> {
  const todo = await context.todo(idPrefix);
  const named = others.map((prefix) => {
    const [by, second] = todo.blockedBy.filter((id) => id.startsWith(prefix.toLowerCase()));
    if (by !== undefined && second === undefined) return by;
    throw new Failure(
      `"${todo.title}" waits for ${by ? 'several todos' : 'no todo'} whose id begins with "${prefix}".`,
    );
  });
  const freed = others.length === 0 ? todo.blockedBy : named;
  if (freed.length === 0) throw new Failure(`"${todo.title}" waits for nothing.`);
  await context.run(freed.map((by) => ({ name: 'unblock-todo', body: { id: todo.id, by } })));
  await context.report('Unblocked', [todo]);
}

/** One for each todo that this one waits for. */
export async function describeBlockers(
  { api }: Context,
  { blockedBy }: TodoView,
): Promise<string[]> {
  const lines: string[] = [];
  for (const id of blockedBy) {
    const by = await api.query('todo', { id }).catch((error: unknown) => {
      if (error instanceof TickoffError && error.code === 'todo_not_found') return null;
      throw error;
    });
    const status = by === null || statusOf(by) === 'pending' ? '' : ` (${statusOf(by)})`;
    lines.push(`${shortId(id)} ${by?.title ?? '(a todo that you cannot see)'}${status}`);
  }
  return lines;
}
