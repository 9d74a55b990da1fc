// A tag is only a word on todos, so renaming or discarding one changes each todo that has it.
import type { CommandBody } from '../catalogue/commands.ts';
import { withTagRenamed } from '../filter/renames.ts';
import { canEdit, inboxIdOf, type List } from '../list.ts';
import { isInvitation } from '../membership.ts';
import { hasTag, uniqueTags } from '../tags.ts';
import { spellingOf } from '../text/fold.ts';
import type { Draft } from './draft.ts';
import { copyView } from './settings.ts';

/** Not an invitation, whose sender would learn the new name. */
export function listsToRetag(lists: readonly List[], userId: string): string[] {
  return lists
    .filter((list) => list.discardedAt === null && canEdit(list, userId))
    .filter((list) => !isInvitation(list, userId))
    .map(({ id }) => id);
}

/** Completed and discarded todos too, or reopening one would bring the old tag back. */
function* replaceTag(draft: Draft, name: string, replacement: string[]): Generator<void> {
  const listIds = new Set(listsToRetag(draft.lists, draft.context.userId));
  const spelling = spellingOf(name);
  for (const todo of [...draft.todos]) {
    if (!listIds.has(todo.listId) || !hasTag(todo.tags, name)) continue;
    const tags = todo.tags.flatMap((tag) => (spellingOf(tag) === spelling ? replacement : tag));
    draft.patchTodo(todo, { tags: uniqueTags(tags) });
    yield;
  }
}

export function* renameTag(draft: Draft, { from, to }: CommandBody<'rename-tag'>): Generator<void> {
  yield* replaceTag(draft, from, [to]);
  // A token for other lists than the Inbox finds no filters or views here.
  for (const saved of draft.itemsIn(inboxIdOf(draft.context.userId), 'saved-filter'))
    draft.patchItem(saved, { filter: withTagRenamed(saved.filter, from, to) });
  copyView(draft, `tag:${from}`, `tag:${to}`);
}

/** Saved filters stay as they are: without the term, they would find more than was meant. */
export function discardTag(draft: Draft, { name }: CommandBody<'discard-tag'>): Generator<void> {
  return replaceTag(draft, name, []);
}
