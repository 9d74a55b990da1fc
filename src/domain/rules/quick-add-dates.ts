import { splitTime } from '../dates/times.ts';
import { isDay } from '../dates/when.ts';
import { plainPhrase } from '../dates/words.ts';
import { dayOf, onDay, type Clock } from '../dates/zone.ts';
import { mainDate } from '../main-date.ts';
import type { QuickAdd } from '../quick-add/parse.ts';
import { repeatFieldsFor } from '../repeats/phrase.ts';
import { namesDay } from '../repeats/retarget.ts';
import type { ScheduleEdit } from './schedule.ts';

/**
 * The schedule from quick add's text and the fields sent with it. The text wins, but a repeat that
 * names no first day counts from the date that was sent.
 */
export function quickAddSchedule(parsed: QuickAdd, sent: ScheduleEdit, clock: Clock): ScheduleEdit {
  const { dueDate = null, startDate = null } = sent;
  const timeZone = parsed.timeZone ?? sent.timeZone;
  const fromText = {
    dueDate: parsed.dueDate ?? dueDate,
    repeat: parsed.repeat ?? sent.repeat,
    timeZone,
  };
  const textsOf = (kind: string): string[] =>
    parsed.parts.flatMap((part) => (part.kind === kind ? part.text : []));
  const namesADay = textsOf('date').some((text) => splitTime(plainPhrase(text)).rest !== '');
  const date = mainDate(sent);
  if (parsed.repeat === null || parsed.dueDate === null || date === null || namesADay)
    return fromText;

  const zone = timeZone ?? clock.timeZone;
  const phrase = textsOf('repeat').join(' ');
  const day = dayOf(date, zone);
  // "Every monday", added on the page of a Wednesday, begins on the Monday after that.
  const isOffDay = parsed.repeat.from === 'due' && !namesDay(parsed.repeat.rule, day);
  const counted = repeatFieldsFor(
    isOffDay ? `${phrase} starting ${day}` : phrase,
    { dueDate, startDate },
    clock,
  );
  if (counted === null) return fromText;
  const first = counted.dueDate ?? date;
  const due = isDay(parsed.dueDate)
    ? (counted.dueDate ?? null)
    : onDay(parsed.dueDate, dayOf(first, zone), zone);
  return { dueDate: due, repeat: counted.repeat, timeZone };
}
