import { itemsOfKind, type Item } from '../kinds/items.ts';
import type { SavedFilter } from '../kinds/saved-filter.ts';
import { allNamed, nameKey, type List } from '../list.ts';
import { listNamedBy } from './terms.ts';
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

/** A user's saved filters as they read today, even if someone else has renamed a shared list. */
export function savedFiltersOf(items: Iterable<Item>, lists: readonly NamedList[]): SavedFilter[] {
  const renamed = lists.filter(({ formerNames }) => formerNames.length > 0);
  return itemsOfKind(items, 'saved-filter').map(({ name, filter }) => ({
    name,
    filter: renamed.length === 0 ? filter : followRenames(filter, lists, renamed),
  }));
}
