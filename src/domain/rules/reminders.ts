import type { CommandBody } from '../catalogue/commands.ts';
import { invalid, TickoffError } from '../errors.ts';
import { REMINDER_SETTINGS_ID, USUAL_REMINDERS } from '../kinds/reminder-settings.ts';
import { LIMITS } from '../limits.ts';
import { mainDate } from '../main-date.ts';
import { shifted } from '../reminders/times.ts';
import type { Draft } from './draft.ts';
import { choose } from './settings.ts';

export const SNOOZE_MINUTES = 60;

export function setReminderSettings(
  draft: Draft,
  { minutesBefore, mutedNotices, ...wanted }: CommandBody<'set-reminder-settings'>,
): void {
  draft.authorize(draft.inbox.id, 'owner');
  choose(draft, 'reminder-settings', REMINDER_SETTINGS_ID, USUAL_REMINDERS, {
    ...wanted,
    minutesBefore: minutesBefore && [...new Set(minutesBefore)],
    mutedNotices: mutedNotices && [...new Set(mutedNotices)],
  });
}

export function setMuted(draft: Draft, listId: string, isMuted: boolean): void {
  draft.authorize(draft.list(listId).id, 'viewer');
  const { mutedListIds: before } =
    draft.findItem('reminder-settings', draft.inbox.id, REMINDER_SETTINGS_ID) ?? USUAL_REMINDERS;
  if (before.includes(listId) === isMuted) return;
  // Lists that the person has left drop out here, which bounds the array.
  const others = before.filter((id) => id !== listId && draft.findList(id) !== undefined);
  choose(draft, 'reminder-settings', REMINDER_SETTINGS_ID, USUAL_REMINDERS, {
    mutedListIds: isMuted ? [...others, listId] : others,
  });
}

export function snoozeTodo(draft: Draft, body: CommandBody<'snooze-todo'>): void {
  const { now } = draft.context.clock;
  const todo = draft.todo(body.id);
  draft.authorize(todo.listId, 'viewer');
  if (todo.completed)
    throw new TickoffError('todo_not_found', `There is no pending todo ${body.id}`);
  if (body.until !== undefined && body.minutes !== undefined)
    throw invalid('until', 'cannot be sent together with minutes');
  const until = body.until ?? shifted(now, body.minutes ?? SNOOZE_MINUTES);
  const listId = draft.inbox.id;
  const fields = { until, occurrence: mainDate(todo) };
  const stored = draft.findItem('snooze', listId, todo.id);
  if (stored !== undefined) return draft.patchItem(stored, fields);
  makeRoom(draft, listId);
  const serial = draft.context.newSerial();
  draft.addItem({ kind: 'snooze', listId, todoId: null, id: todo.id, serial, ...fields });
}

/** A snooze stays after it has rung, since a channel that was down may still be owed it. */
function makeRoom(draft: Draft, inboxId: string): void {
  const snoozes = draft.itemsIn(inboxId, 'snooze');
  if (snoozes.length < LIMITS.snoozes) return;
  const over = snoozes.find(({ until }) => until < draft.context.clock.now);
  if (over === undefined)
    throw new TickoffError('limit_reached', `You can snooze at most ${LIMITS.snoozes} todos`);
  draft.removeItem(over);
}
