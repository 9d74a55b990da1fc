import type { StepInput } from '../../domain/catalogue/commands.ts';
import { creationOf, type ChosenList } from '../../domain/list.ts';
import * as say from './wording.ts';

export const COLORS: Record<string, string> = {
  '': say.noColor,
  '#e5484d': say.red,
  '#f76b15': say.orange,
  '#e2a336': say.yellow,
  '#30a46c': say.green,
  '#12a594': say.teal,
  '#3e8bf0': say.blue,
  '#8e6cef': say.violet,
  '#d6409f': say.pink,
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
