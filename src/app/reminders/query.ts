import type { QueryParams, QueryReply } from '../../domain/catalogue/queries.ts';
import type { View } from '../read/view.ts';
import { dueReminders, oncePerTodo } from './due.ts';

export async function remindersSince(
  view: View,
  { since }: QueryParams<'due-reminders'>,
): Promise<QueryReply<'due-reminders'>> {
  const until = view.clock.now;
  const due = oncePerTodo(await dueReminders(view, { after: since, until }));
  const reminders = due.map(({ at, reason, todo: { id, listId, title, dueDate } }) => ({
    at,
    reason,
    id,
    listId,
    title,
    dueDate,
  }));
  return { reminders, until };
}
