import type { LookUp } from '../../domain/filter/lookups.ts';
import { searchTextOfItem, type Item, itemsOfKind } from '../../domain/kinds/items.ts';
import { sectionIdsNamed } from '../../domain/kinds/section.ts';
import { userIdsNamed } from '../../domain/people.ts';
import type { Snapshot } from '../sync/snapshot.ts';

const foldedTexts = new WeakMap<Item, string>();

/** A search runs at every key, and folding takes longer than comparing. */
function foldedTextOf(item: Item): string {
  const text = foldedTexts.get(item) ?? searchTextOfItem(item);
  foldedTexts.set(item, text);
  return text;
}

/** Answers a filter's questions from this device's copy. */
export function lookUpIn(snapshot: Snapshot): LookUp {
  return ({ about, text }) => {
    switch (about) {
      case 'blocked todos':
        return snapshot.byStatus.pending.flatMap((todo) =>
          snapshot.blockersOf(todo).length > 0 ? todo.id : [],
        );
      case 'sections':
        return sectionIdsNamed(itemsOfKind(snapshot.contents.items, 'section'), text);
      case 'todos with item text':
        return snapshot.contents.items.flatMap((item) =>
          item.todoId !== null && foldedTextOf(item).includes(text) ? item.todoId : [],
        );
      case 'people':
        return userIdsNamed(
          snapshot.lists.flatMap(({ members }) => members),
          text,
          snapshot.userId,
        );
    }
  };
}
