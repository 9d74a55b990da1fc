import { isDay, type When } from '../../domain/dates/when.ts';
import { startOfDay } from '../../domain/dates/zone.ts';
import { parseLead } from '../../domain/reminders/phrase.ts';
import { describeLead } from '../../domain/reminders/reminder.ts';
import { type Reminder } from '../../domain/todo.ts';
import { HOUR_OF_A_DAY, shifted, startOfCounting } from '../../domain/reminders/times.ts';
import { quoted } from '../unreadable.ts';
import type { Dates, TodoBeingRead } from './dates.ts';

const DURATION =
  /^(?:TRIGGER:)?([+-]?)P(?=.)(?:(\d{1,5})W)?(?:(\d{1,5})D)?(?:T(?:(\d{1,5})H)?(?:(\d{1,7})M)?(?:\d+S)?)?$/;
const NEVER = 'never';

/**
 * One that rings so many minutes after a date, which for a whole day is after its midnight.
 * Tickoff counts only back, so a later one gets a fixed time.
 */
export function reminderAfter(minutes: number, date: When, timeZone: string): Reminder {
  const minutesBefore = Math.round((isDay(date) ? HOUR_OF_A_DAY * 60 : 0) - minutes) + 0;
  if (minutesBefore >= 0) return { minutesBefore };
  return { at: shifted(isDay(date) ? startOfDay(date, timeZone) : date, minutes) };
}

function minutesIn(duration: string): number | null {
  const [all, sign, weeks = 0, days = 0, hours = 0, minutes = 0] = DURATION.exec(duration) ?? [];
  if (all === undefined) return null;
  const length = ((Number(weeks) * 7 + Number(days)) * 24 + Number(hours)) * 60 + Number(minutes);
  return sign === '-' ? -length : length;
}

/** "15 minutes before; 2031-03-25 09:00", or ISO durations that count from `date`. */
export function readReminders(
  text: string,
  at: TodoBeingRead,
  dates: Dates,
  timeZone: string,
  date: When | null = null,
): Reminder[] | undefined {
  if (text === NEVER) return [];
  if (/^(no|none|false|-|)$/i.test(text)) return undefined;
  const reminders = text.split(/[;\n\r]|,(?=-?P|TRIGGER)/).flatMap((piece): Reminder | [] => {
    const part = piece.trim();
    const [minutesBefore, minutes] = [parseLead(part), minutesIn(part)];
    if (minutesBefore !== null) return { minutesBefore };
    if (minutes !== null && date !== null) return reminderAfter(minutes, date, timeZone);
    const when = dates.fixed(part, at.line, timeZone);
    if (when !== null) return { at: startOfCounting(when, timeZone) };
    const message = `The reminder ${quoted(part)} was not understood`;
    if (part !== '') at.warnings.push({ message, kept: `reminder: ${part}` });
    return [];
  });
  return reminders.length === 0 ? undefined : reminders;
}

/** As `readReminders` takes them. Empty for a todo that reminds as usual. */
export function writeReminders(reminders: readonly Reminder[] | null): string {
  if (reminders === null) return '';
  const texts = reminders.map((each) =>
    'at' in each ? each.at : describeLead(each.minutesBefore),
  );
  return texts.join('; ') || NEVER;
}
