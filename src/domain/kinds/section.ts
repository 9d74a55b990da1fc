import { allNamed } from '../list.ts';
import { compareText } from '../text/compare.ts';
import type { ItemBase, ItemKind } from './item-kind.ts';

/** A part of a list, and a column of its board. */
export interface Section extends ItemBase<'section'> {
  name: string;
  order: string;
}

export const SECTION: ItemKind<Section> = {
  role: 'editor',
  nameOf: ({ name }) => name,
  describe(before, after) {
    if (after === null) return `discarded the section "${before?.name ?? ''}"`;
    if (before === null) return `added the section "${after.name ?? ''}"`;
    return after.name === undefined
      ? 'reordered a section'
      : `renamed the section "${before.name ?? ''}" to "${after.name}"`;
  },
};

export function inOrder(sections: readonly Section[]): Section[] {
  return sections.toSorted(
    (a, b) => compareText(a.order, b.order) || compareText(a.serial, b.serial),
  );
}

/** Every list may have a "Doing", and a filter finds them all. */
export function sectionIdsNamed(sections: readonly Section[], idOrName: string): string[] {
  const named = [...sections.filter(({ id }) => id === idOrName), ...allNamed(sections, idOrName)];
  return named.map(({ id }) => id);
}
