import { splitByStart } from '../../domain/agenda.ts';
import type { Clock } from '../../domain/dates/zone.ts';
import { spellingOf } from '../../domain/text/fold.ts';
import type { Snapshot } from '../sync/snapshot.ts';
import { agendaOf } from './agenda.ts';
import { filtered } from './filtering.ts';

interface Counts {
  today: number;
  upcoming: number;
  assigned: number;
  lists: Map<string, number>;
  /** By `spellingOf` the name. */
  tags: Map<string, number>;
  filters: Map<string, number>;
}

export function countsOf(snapshot: Snapshot, clock: Clock): Counts {
  const count = (filter: string): number => filtered(snapshot, clock, filter).todos.length;
  const lists = new Map<string, number>();
  const tags = new Map<string, number>();
  const { current } = splitByStart(snapshot.byStatus.pending, clock);
  for (const { listId, tags: names } of current) {
    lists.set(listId, (lists.get(listId) ?? 0) + 1);
    for (const tag of names.map(spellingOf)) tags.set(tag, (tags.get(tag) ?? 0) + 1);
  }
  return {
    today: agendaOf(snapshot, clock).ofToday.length,
    upcoming: agendaOf(snapshot, clock).upcoming.length,
    assigned: current.filter(({ assigneeId }) => assigneeId === snapshot.userId).length,
    lists,
    tags,
    filters: new Map(snapshot.filters.map(({ name, filter }) => [name, count(filter)])),
  };
}
