import { dayOf, type Clock } from '../dates/zone.ts';
import { isSame } from '../difference.ts';
import { heldInShortMonths } from '../repeats/phrase.ts';
import { normalizeRule, parseRule } from '../repeats/rule.ts';
import { isTimedRepeat, settleRepeat } from '../repeats/schedule.ts';
import type { Repeat, Schedule } from '../todo.ts';

/** The schedule after a person has set some of its fields. */
export function rescheduled(current: Schedule, wanted: Partial<Schedule>, clock: Clock): Schedule {
  const {
    dueDate = current.dueDate,
    startDate = current.startDate,
    timeZone = current.timeZone,
    repeat: wantedRepeat = current.repeat,
  } = wanted;
  const repeat =
    wantedRepeat === null || isSame(wantedRepeat, current.repeat)
      ? wantedRepeat
      : { rule: normalizeRule(wantedRepeat.rule), from: wantedRepeat.from };
  const isNewRepeat = repeat !== null && !isSame(repeat, current.repeat);
  const hasNewDate = dueDate !== current.dueDate || startDate !== current.startDate;
  const { repeatTime, ...extrasForNewTime } = current.extras;
  const extras = dueDate === current.dueDate ? current.extras : extrasForNewTime;

  const needsZone = (isNewRepeat || hasNewDate) && isTimedRepeat({ dueDate, startDate, repeat });
  const schedule = {
    dueDate,
    startDate,
    timeZone: timeZone ?? (needsZone ? clock.timeZone : null),
    repeat,
    extras,
  };
  if (isNewRepeat) return settleRepeat(schedule, clock);
  const hasMoved = (dueDate ?? startDate) !== (current.dueDate ?? current.startDate);
  if (!hasMoved || wanted.repeat !== undefined) return schedule;
  return { ...schedule, repeat: repeatOnNewDate(schedule, clock) };
}

/** Whoever moves "every month" to the 31st does not mean to skip February. */
function repeatOnNewDate(
  { dueDate, startDate, timeZone, repeat }: Schedule,
  clock: Clock,
): Repeat | null {
  const start = dueDate ?? startDate;
  if (start === null || repeat?.from !== 'due' || repeat.rule.includes('BY')) return repeat;
  const { freq, interval } = parseRule(repeat.rule);
  const day = dayOf(start, timeZone ?? clock.timeZone);
  const { days } = heldInShortMonths({ freq, interval, days: '' }, day);
  return days === '' ? repeat : { ...repeat, rule: `${repeat.rule};${days}` };
}
