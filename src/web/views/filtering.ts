import type { Clock } from '../../domain/dates/zone.ts';
import { matches, spellingsRequiredBy } from '../../domain/filter/condition.ts';
import { hintsOn } from '../../domain/filter/hints.ts';
import { parseFilter } from '../../domain/filter/parse.ts';
import { hasTag } from '../../domain/tags.ts';
import type { Todo } from '../../domain/todo.ts';
import type { Snapshot } from '../sync/snapshot.ts';
import { sentenceOf } from '../widgets/words.ts';
import { lookUpIn } from './lookups.ts';

/** The todos that a filter finds, or what is wrong with the filter. */
export function filtered(
  snapshot: Snapshot,
  clock: Clock,
  filter: string,
): { todos: Todo[]; error?: string; hints?: string[] } {
  try {
    const scope = {
      clock,
      lists: snapshot.lists,
      savedFilters: snapshot.filters,
      lookUp: lookUpIn(snapshot),
    };
    const { condition, statuses } = parseFilter(filter, scope);
    const found = statuses.map((status) =>
      snapshot.byStatus[status].filter((todo) => matches(condition, todo)),
    );
    const inUse = spellingsRequiredBy(condition).filter((spelling) =>
      snapshot.tags.some(({ name }) => hasTag([name], spelling)),
    );
    const todos = ([] as Todo[])
      .concat(...found)
      .filter(({ tags }) => inUse.every((spelling) => hasTag(tags, spelling)));
    return { todos, hints: todos.length === 0 ? hintsOn(filter, scope) : [] };
  } catch (error) {
    return { todos: [], error: sentenceOf(error) };
  }
}
