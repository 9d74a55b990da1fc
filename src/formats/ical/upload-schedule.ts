// Works out what an upload does to a todo's dates and series. What the client left as it was
// served stays as exact as it is stored: a rule or a date may have been served in another form.
import { addDays, isDay, type When } from '../../domain/dates/when.ts';
import { dayOf, startOfDay, today, type Clock } from '../../domain/dates/zone.ts';
import { isSame } from '../../domain/difference.ts';
import { mainDate, type Dates } from '../../domain/main-date.ts';
import { anchoredAt, datesOf, isRepeating, plannedDates } from '../../domain/repeats/exceptions.ts';
import { namesDay } from '../../domain/repeats/retarget.ts';
import {
  isSamePattern,
  namesDays,
  parseAnyRule,
  parseRule,
  withParts,
} from '../../domain/repeats/rule.ts';
import { advance, straightAfter } from '../../domain/repeats/schedule.ts';
import { compareWhen, movedAlong } from '../../domain/repeats/wall.ts';
import type { Repeat } from '../../domain/todo.ts';
import { excludedIn, movesIn, zoneOf } from './overrides.ts';
import { followedRepeat, REPEAT_FROM, type Timing } from './schedule.ts';
import { first } from './syntax.ts';
import type { Task } from './task.ts';

function ruleIn({ fields }: Task): string | undefined {
  return fields.repeat?.rule ?? fields.series?.shortRule;
}

function hasSamePattern(served: Task, sent: Task): boolean {
  const [before, after] = [ruleIn(served), ruleIn(sent)];
  return before === undefined || after === undefined
    ? before === after
    : isSamePattern(before, after);
}

/** `exact` are the stored dates that the served ones stand for. */
function datesSent(exact: Dates, served: Task, sent: Task): Dates {
  const [before, after] = [served.fields, sent.fields];
  const dueDate = after.dueDate === before.dueDate ? exact.dueDate : after.dueDate;
  const { startDate } = exact;
  // DTSTART that equals DUE is read as no start, but here it stands for one.
  if (sent.mirrorsDue && startDate !== null && exact.dueDate !== null && dueDate !== null) {
    return {
      dueDate,
      startDate: served.mirrorsDue
        ? movedAlong(startDate, exact.dueDate, dueDate, zoneOf(sent))
        : dueDate,
    };
  }
  const isUnchanged =
    after.startDate === before.startDate && (sent.mirrorsDue || !served.mirrorsDue);
  return { dueDate, startDate: isUnchanged ? startDate : after.startDate };
}

function repeatSent(
  stored: Repeat | null,
  served: Task,
  sent: Task,
  keepsPattern: boolean,
): Repeat | null {
  const [before, after] = [served.fields.repeat, followedRepeat(sent.fields)];
  if (after === null || stored === null || before === null) return after;
  // No client can set this, so one that leaves it out has only dropped it.
  const from = first(sent.master, REPEAT_FROM) ? after.from : stored.from;
  if (!keepsPattern) return { rule: after.rule, from };
  const endOf = ({ rule }: Repeat): Record<string, string | null> => ({
    COUNT: /COUNT=(\w+)/.exec(rule)?.[1] ?? null,
    UNTIL: /UNTIL=(\w+)/.exec(rule)?.[1] ?? null,
  });
  return {
    rule: isSame(endOf(before), endOf(after)) ? stored.rule : withParts(stored.rule, endOf(after)),
    from,
  };
}

/** A date that the rule does not name puts off one occurrence. Any other begins the series anew. */
function isOffPattern({ fields }: Task, zone: string): boolean {
  const { repeat, startDate, dueDate } = fields;
  return (
    repeat !== null &&
    [startDate, dueDate].every((when) => when === null || !namesDay(repeat.rule, dayOf(when, zone)))
  );
}

export function timingSent(stored: Timing, served: Task, sent: Task): Timing {
  const [movesBefore, moves] = [movesIn(served), movesIn(sent)];
  const exact = movesBefore.present === null ? datesOf(stored) : plannedDates(stored);
  const master = datesSent(exact, served, sent);
  const hasMoved = !isSame(master, exact);
  const isPlain = sent.fields.repeat !== null && !namesDays(parseRule(sent.fields.repeat.rule));
  const keepsPattern = hasSamePattern(served, sent) && !(hasMoved && isPlain);
  const keepsAnchor = keepsPattern && (!hasMoved || isOffPattern(sent, zoneOf(sent)));
  const movedDates =
    isSame(moves.present, movesBefore.present) && !hasMoved ? datesOf(stored) : moves.present;
  const shown = (moves.present && movedDates) ?? master;

  const ifChanged = <Value>(read: (task: Task) => Value, otherwise: Value): Value =>
    isSame(read(served), read(sent)) ? otherwise : read(sent);
  const hadSpan = served.fields.startDate !== null && served.fields.dueDate !== null;
  const timing = {
    ...shown,
    timeZone: ifChanged(({ fields }) => fields.timeZone, stored.timeZone),
    repeat: repeatSent(stored.repeat, served, sent, keepsPattern),
    series: anchoredAt(keepsAnchor ? plannedDates(stored) : master, shown, {
      time: hasMoved ? undefined : stored.series?.time,
      followsStart: (keepsPattern && hadSpan ? stored : sent.fields).series?.followsStart,
      shortRule: ifChanged(({ fields }) => fields.series?.shortRule, stored.series?.shortRule),
      excluded: ifChanged(excludedIn, stored.series?.excluded),
      added: ifChanged(({ fields }) => fields.series?.added, stored.series?.added),
      moved: ifChanged((task) => movesIn(task).later, stored.series?.moved),
    }),
  };
  return isRepeating(timing) ? timing : { ...timing, series: null };
}

/** The moment at which a date is not yet past. */
export function beginningOf(when: When, timeZone: string): string {
  return isDay(when) ? startOfDay(when, timeZone) : when;
}

/**
 * Whether the client has ticked off the task by itself, and sends it at its next occurrence: the
 * one straight after, or for a late tick one up to the first after today.
 */
export function isNextOccurrence(served: Task, sent: Task, clock: Clock): boolean {
  const [from, to, zone] = [mainDate(served.fields), mainDate(sent.fields), zoneOf(served)];
  const [before, after] = [ruleIn(served), ruleIn(sent)].map((rule) =>
    rule ? parseAnyRule(rule).count : null,
  );
  if (from === null || to === null || to <= from || !isRepeating(served.fields)) return false;
  if (!hasSamePattern(served, sent) || (before !== null && before === after)) return false;
  const { repeat, series } = served.fields;
  const tomorrow = beginningOf(addDays(today(clock), 1), clock.timeZone);
  const now = [beginningOf(to, zone), tomorrow].sort()[0] ?? tomorrow;
  // A client may not know that it counts from completion, or that it has exceptions.
  const readings = [
    series,
    { followsStart: series?.followsStart, shortRule: series?.shortRule },
  ].map((known) => ({
    ...served.fields,
    repeat: repeat && { ...repeat, from: 'due' as const },
    series: known,
    extras: {},
  }));
  const nexts = [
    ...readings.flatMap((reading) => [
      straightAfter(reading, zone),
      advance(reading, { now, timeZone: zone }),
    ]),
    repeat?.from === 'completion' ? advance({ ...served.fields, extras: {} }, clock) : null,
  ];
  return nexts.some((next) => next !== null && compareWhen(mainDate(next) ?? from, to, zone) === 0);
}
