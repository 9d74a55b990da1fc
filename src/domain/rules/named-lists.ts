// A command about a todo may say which list the todo is in, for when its id is in several.
import type { Step } from '../catalogue/commands.ts';
import type { Draft } from './draft.ts';

/** In these, `listId` is where the todo is to go, and `fromListId` where it is. */
export const MOVING: readonly string[] = ['move-todo', 'edit-todo'];
export const NOTING: readonly string[] = ['note-todo', 'quick-add-todo'];

/** Tells the draft which todo the step's id means. */
export function lookInNamedList(draft: Draft, { name, body }: Step): void {
  const { id, listId, fromListId } = body as Partial<Record<string, string>>;
  const isAboutTodo = name.endsWith('-todo') || name === 'discard-attachment';
  if (id === undefined || !isAboutTodo || NOTING.includes(name)) return;
  draft.namedLists.set(
    id,
    MOVING.includes(name) ? { only: fromListId, inTie: listId } : { only: listId },
  );
}
