// An assistant's words for dates, repeats, reminders and tags. "none" takes a value away.
import { parseDatePhrase } from '../../domain/dates/phrase.ts';
import type { When } from '../../domain/dates/when.ts';
import type { Clock } from '../../domain/dates/zone.ts';
import { parseReminder } from '../../domain/reminders/phrase.ts';
import { repeatFieldsFor } from '../../domain/repeats/phrase.ts';
import type { Reminder, Repeat, Schedule } from '../../domain/todo.ts';
import { refusal } from './call.ts';

export const DATE_EXAMPLES =
  '"friday", "tomorrow 5pm", "in 2 weeks", "2031-06-10" or "2031-06-10 17:00"';
export const REPEAT_EXAMPLES =
  '"every day", "every weekday", "every 2 weeks on mon", "every month on the 1st" or "every 3 days after completion"';
export const REMINDER_EXAMPLES = '"30 minutes before", "1 day before" or "friday 9am"';

export function isNone(text: string): boolean {
  return text.trim().toLowerCase() === 'none';
}

export function readWhen(text: string | undefined, clock: Clock): When | null | undefined {
  if (text === undefined) return undefined;
  if (isNone(text)) return null;
  const when = parseDatePhrase(text, clock);
  if (when !== null) return when;
  if (repeatFieldsFor(text, { dueDate: null, startDate: null }, clock) !== null)
    throw refusal(
      `"${text}" is a repeat, not a date. Put it in text for add_todos, or in repeat for reschedule_todos`,
    );
  throw refusal(`"${text}" is not a date. Try ${DATE_EXAMPLES}`);
}

/** A phrase may also settle the due date: "every monday" is first due on one. */
export function readRepeat(
  text: string | undefined,
  dates: Pick<Schedule, 'dueDate' | 'startDate'>,
  clock: Clock,
): { repeat?: Repeat | null; dueDate?: When } {
  if (text === undefined) return {};
  const fields = isNone(text) ? { repeat: null } : repeatFieldsFor(text, dates, clock);
  if (fields === null) throw refusal(`"${text}" is not a repeat. Try ${REPEAT_EXAMPLES}`);
  return fields;
}

/** Null stands for the person's usual ones. An empty array counts as not given, like "". */
export function readReminders(texts: string[] = [], clock: Clock): Reminder[] | null | undefined {
  if (texts.length === 0) return undefined;
  if (texts.join().toLowerCase() === 'usual') return null;
  return texts.flatMap((text) => {
    const reminder = isNone(text) ? [] : parseReminder(text, clock);
    if (reminder === null) throw refusal(`"${text}" is not a reminder. Try ${REMINDER_EXAMPLES}`);
    return reminder;
  });
}

export function readTags(tags: string[] = []): string[] {
  return tags.map((tag) => tag.replace(/^@/, ''));
}
