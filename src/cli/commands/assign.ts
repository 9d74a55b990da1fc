import { isRepeating } from '../../domain/repeats/exceptions.ts';
import type { Context } from '../context.ts';
import { UsageError } from '../failure.ts';
import { isNone } from '../field-flags.ts';
import { memberNamed } from '../list-flags.ts';

export async function assign(context: Context, idPrefix: string, names: string[]): Promise<void> {
  const todo = await context.todo(idPrefix);
  if (names.length > 1 && !isRepeating(todo))
    throw new UsageError(
      'Several people take turns, which needs a todo that repeats. A name with a space needs quotes.',
    );
  const userIds: string[] = [];
  for (const name of isNone(names.join()) ? [] : names)
    userIds.push(await memberNamed(context, todo.listId, name));
  const [assigneeId = null] = userIds;
  // One person stands in for this turn, and leaves the rotation as it is.
  const rotation = userIds.length === 1 ? undefined : userIds;
  await context.run([{ name: 'edit-todo', body: { id: todo.id, assigneeId, rotation } }]);
  await context.report(assigneeId === null ? 'Unassigned' : 'Assigned', [todo]);
}
