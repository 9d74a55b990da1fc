// Decides in which form a repeat is written, so that the client finds the same days as Tickoff.
import { dayOf } from '../../domain/dates/zone.ts';
import { mainDate } from '../../domain/main-date.ts';
import {
  datesOf,
  plannedDates,
  tidySeries,
  type MovedOccurrence,
} from '../../domain/repeats/exceptions.ts';
import { isSamePattern } from '../../domain/repeats/rule.ts';
import { isTasksOrg, isThunderbird, type Client } from './clients.ts';
import type { Kept } from './kept.ts';
import { movesIn } from './overrides.ts';
import { timingOf, type Timing } from './schedule.ts';
import { appliedTo, withoutSetPosition } from './translate-rule.ts';

export interface ServedForm {
  master: Timing;
  /** The occurrences that get an override. */
  moved: MovedOccurrence[];
}

function isAuthor(client: Client, kept: Kept | null): kept is Kept {
  return kept !== null && (kept.author ?? client.name) === client.name;
}

function hasSpan({ dueDate, startDate }: Timing): boolean {
  return dueDate !== null && startDate !== null;
}

function ruleFor(
  todo: Timing,
  rule: string,
  isAtAnchor: boolean,
  kept: Kept | null,
  client: Client,
): string {
  const follows = todo.series?.followsStart;
  // A client is given its own rule back.
  if (isAuthor(client, kept)) {
    const sent = kept.task.fields;
    const meansTheSame =
      hasSpan(sent) === hasSpan(todo) &&
      (kept.author === undefined || sent.series?.followsStart === follows);
    if (meansTheSame && sent.repeat !== null && isSamePattern(sent.repeat.rule, rule)) return rule;
  }
  const readable = client.name === '' ? rule : withoutSetPosition(rule);
  const { dueDate, startDate } = plannedDates(todo);
  if (dueDate === null || startDate === null || isTasksOrg(client.name) === !follows)
    return readable;
  const zone = todo.timeZone ?? client.timeZone;
  const [start, due] = [dayOf(startDate, zone), dayOf(dueDate, zone)];
  if (start >= due) return readable;
  return follows
    ? appliedTo(readable, start, due, isAtAnchor)
    : appliedTo(readable, due, start, isAtAnchor);
}

/**
 * Most clients show only the first VTODO, so that has the todo's own dates. Those that read
 * overrides get the dates of the series there, and an occurrence that was moved as an override.
 */
export function servedForm(todo: Timing, kept: Kept | null, client: Client): ServedForm {
  const { repeat, series } = todo;
  if (repeat === null && series === null) return { master: todo, moved: [] };
  const readsOverrides =
    client.name === '' ||
    isThunderbird(client.name) ||
    (isAuthor(client, kept) && movesIn(kept.task).present !== null);
  const anchor = readsOverrides && !isTasksOrg(client.name) ? series?.anchor : undefined;
  const date = anchor && mainDate(anchor);
  const isAtAnchor = anchor === series?.anchor;
  return {
    master: {
      ...timingOf(todo),
      ...anchor,
      repeat: repeat && { ...repeat, rule: ruleFor(todo, repeat.rule, isAtAnchor, kept, client) },
      series: tidySeries({ ...series, moved: undefined }),
    },
    moved: isTasksOrg(client.name)
      ? []
      : [...(date ? [{ date, ...datesOf(todo) }] : []), ...(series?.moved ?? [])],
  };
}
