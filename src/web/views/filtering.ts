import type { Clock } from '../../domain/dates/zone.ts';
import { matches, spellingsRequiredBy } from '../../domain/filter/condition.ts';
import { hintsOn } from '../../domain/filter/hints.ts';
import { parseFilter } from '../../domain/filter/parse.ts';
import { hasTag } from '../../domain/tags.ts';
import type { Todo } from '../../domain/todo.ts';
import type { Snapshot } from '../sync/snapshot.ts';
import { sentenceOf } from '../widgets/words.ts';
import { lookUpIn } from './lookups.ts';
import { readTerm } from '../../domain/filter/terms.ts';
import { tokenize, type Token } from '../../domain/filter/tokens.ts';

/** The parts of a filter that are read as more than text to look for. */
export function filterWordsIn(snapshot: Snapshot, clock: Clock, filter: string): Token[] {
  const scope = { clock, lists: snapshot.lists, savedFilters: snapshot.filters };
  const isFilterWord = (token: Token): boolean => {
    if (token.kind !== 'word') return token.kind !== 'phrase';
    if (/^(and|or|not|saved:.*)$/is.test(token.text)) return true;
    try {
      return readTerm(token, scope).kind !== 'text';
    } catch {
      // Such as `due:`, which has yet to get its value.
      return true;
    }
  };
  try {
    return tokenize(filter).filter(isFilterWord);
  } catch {
    // A quote is still open.
    return [];
  }
}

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
