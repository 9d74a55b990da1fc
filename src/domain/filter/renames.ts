import { itemsOfKind, type Item } from '../kinds/items.ts';
import type { SavedFilter } from '../kinds/saved-filter.ts';
import { allNamed, nameKey, type List } from '../list.ts';
import { spellingOf } from '../text/fold.ts';
import { listNamedBy, tagNamedBy } from './terms.ts';
import { tokenize } from './tokens.ts';

export type NamedList = Pick<List, 'id' | 'name' | 'formerNames'>;

/** Puts today's names in place of those that no list has any more, which would match nothing. */
export function followRenames(
  filter: string,
  lists: readonly NamedList[],
  renamed = lists,
): string {
  return tokenize(filter).reduceRight((text, token) => {
    const named = listNamedBy(token);
    if (named === undefined) return text;
    const key = nameKey(named);
    const list = renamed.find(({ formerNames }) =>
      formerNames.some((name) => nameKey(name) === key),
    );
    if (list === undefined || allNamed(lists, named).length > 0) return text;
    const { id, name } = list;
    const value = name.includes('"') ? id : /[\s()]/.test(name) ? `"${name}"` : name;
    return `${text.slice(0, token.start)}list:${value}${text.slice(token.end)}`;
  }, filter);
}

/** A name with both a quote and a space cannot be written in a filter, which then stays as it is. */
export function withTagRenamed(filter: string, from: string, to: string): string {
  const needsQuotes = /^"|[\s()]/.test(to);
  if (needsQuotes && to.includes('"')) return filter;
  const term = needsQuotes ? `tag:"${to}"` : /^\p{L}/u.test(to) ? `@${to}` : `tag:${to}`;
  return tokenize(filter)
    .filter((token) => spellingOf(tagNamedBy(token) ?? '') === spellingOf(from))
    .reduceRight((text, { start, end }) => text.slice(0, start) + term + text.slice(end), filter);
}

/** A user's saved filters as they read today, even if someone else has renamed a shared list. */
export function savedFiltersOf(items: Iterable<Item>, lists: readonly NamedList[]): SavedFilter[] {
  const renamed = lists.filter(({ formerNames }) => formerNames.length > 0);
  return itemsOfKind(items, 'saved-filter').map(({ name, filter }) => ({
    name,
    filter: renamed.length === 0 ? filter : followRenames(filter, lists, renamed),
  }));
}
