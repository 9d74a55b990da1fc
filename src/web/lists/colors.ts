import type { StepInput } from '../../domain/catalogue/commands.ts';
import { creationOf, type ChosenList } from '../../domain/list.ts';

export const COLORS: Record<string, string> = {
  '': 'No color',
  '#e5484d': 'Red',
  '#f76b15': 'Orange',
  '#e2a336': 'Yellow',
  '#30a46c': 'Green',
  '#12a594': 'Teal',
  '#3e8bf0': 'Blue',
  '#8e6cef': 'Violet',
  '#d6409f': 'Pink',
};

/** The color of a new list. Once all are in use, they come round again. */
export function nextColor(lists: readonly { color: string | null }[]): string {
  const colors = Object.keys(COLORS).filter(Boolean);
  const unused = colors.find((color) => !lists.some((list) => list.color === color));
  return unused ?? colors[lists.length % colors.length] ?? '';
}

/** Makes the list if it is new, as one that was only named in quick add or in a move is. */
export function coloredCreationOf(
  list: ChosenList,
  others: readonly { color: string | null }[],
): StepInput[] {
  return creationOf(list).map(({ name, body }) => ({
    name,
    body: { ...body, color: nextColor(others) },
  }));
}
