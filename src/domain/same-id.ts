// Anyone who can edit a list can put a todo there with an id that another list has too.
import { TickoffError } from './errors.ts';
import type { List } from './list.ts';
import { isInvitation } from './membership.ts';
import { compareText } from './text/compare.ts';
import type { Todo } from './todo.ts';

type ListOf = (listId: string) => List;

/**
 * The best ones, by list id: accepted before invited, then in use before discarded, then private
 * before shared. Among private ones, which nobody else reads, a pending one comes first.
 */
export function likeliestTodos(todos: readonly Todo[], listOf: ListOf, userId: string): Todo[] {
  if (todos.length < 2) return [...todos];
  const rankOf = ({ listId, discardedAt, completed }: Todo): number =>
    (isInvitation(listOf(listId), userId) ? 8 : 0) +
    (discardedAt === null ? 0 : 4) +
    (listOf(listId).members.length > 1 ? 2 : Number(completed));
  const best = Math.min(...todos.map(rankOf));
  return todos
    .filter((todo) => rankOf(todo) === best)
    .sort((a, b) => compareText(a.listId, b.listId));
}

/** The one that a command acts on. Between shared lists a guess could send text to the wrong people. */
export function todoToChange(
  todos: readonly Todo[],
  listOf: ListOf,
  userId: string,
  tieBreakListId?: string,
): Todo | undefined {
  const tied = likeliestTodos(todos, listOf, userId);
  const [first, second] = tied;
  if (first === undefined || second === undefined) return first;
  const chosen = tied.find(({ listId }) => listId === tieBreakListId);
  if (chosen !== undefined || listOf(first.listId).members.length === 1) return chosen ?? first;
  const names = tied.map(({ listId }) => `"${listOf(listId).name}"`).join(' and ');
  throw new TickoffError(
    'id_taken',
    `The lists ${names} each have a todo with the id ${first.id}. Name its list: as listId, or as list/id on the command line`,
  );
}
