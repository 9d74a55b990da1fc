import { spellingsRequiredBy } from '../../domain/filter/condition.ts';
import { hasTag } from '../../domain/tags.ts';
import { spellingOf } from '../../domain/text/fold.ts';
import type { Todo } from '../../domain/todo.ts';
import type { Search } from '../store.ts';
import type { View } from './view.ts';

/**
 * Stores find `@ano` and `@año` alike. Gives the function that drops the todos with the other
 * spelling, if the typed one is in use. That is asked only when another spelling turns up.
 */
export function exactTagFilter(
  view: View,
  { condition }: Search,
): (todos: Todo[]) => Promise<Todo[]> {
  const spellings = spellingsRequiredBy(condition);
  let inUse: Set<string> | undefined;
  return async (todos) => {
    const has = ({ tags }: Todo, spelling: string): boolean => hasTag(tags, spelling);
    if (spellings.every((spelling) => todos.every((todo) => has(todo, spelling)))) return todos;
    inUse ??= new Set((await view.countTags()).map(({ name }) => spellingOf(name)));
    const exact = spellings.filter((spelling) => inUse?.has(spelling));
    return todos.filter((todo) => exact.every((spelling) => has(todo, spelling)));
  };
}
