import { itemsOfKind } from '../../domain/kinds/items.ts';
import { inOrder, type Section } from '../../domain/kinds/section.ts';
import type { View } from './view.ts';

/** Of one list, by its id or name, or of all. */
export async function sectionsOf(view: View, list?: string): Promise<Section[]> {
  const listIds = list === undefined ? view.listIds : [view.list(list).id];
  return inOrder(
    itemsOfKind(await view.store.findItems({ listIds, kinds: ['section'] }), 'section'),
  );
}
