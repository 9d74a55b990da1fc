import { randomBytes } from 'node:crypto';
import type { StoredTodo } from '../app/store.ts';
import { searchTextOf } from '../domain/filter/search.ts';
import { sortValueOf } from '../domain/filter/sort.ts';
import { traitsOf } from '../domain/filter/traits.ts';
import { fold } from '../domain/text/fold.ts';
import { type Status, statusOf, wantedParentOf } from '../domain/todo.ts';

/** What every store keeps beside a todo in order to find it. All of it derives from the todo. */
export interface Indexed {
  status: Status | 'gone';
  /** The parent that it has or waits for. */
  parentId: string | null;
  resourceName: string | null;
  text: string;
  /** Folded. */
  tags: string[];
  traits: string[];
  titleKey: string;
}

export function indexedOf({ todo, gone }: StoredTodo): Indexed {
  return {
    status: gone ? 'gone' : statusOf(todo),
    parentId: gone ? null : wantedParentOf(todo),
    resourceName: todo.extras.resourceName ?? null,
    text: gone ? '' : searchTextOf(todo),
    tags: gone ? [] : todo.tags.map(fold),
    traits: gone ? [] : traitsOf(todo),
    titleKey: sortValueOf(todo, 'title'),
  };
}

export function newEpoch(): string {
  return randomBytes(6).toString('hex');
}
