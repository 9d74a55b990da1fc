import type { Receipt, Store } from '../store.ts';

/** The command that an undo would reverse, or the parts of its group, newest first. */
export async function undoable(
  store: Store,
  last: Receipt | null,
  mostParts = Infinity,
): Promise<Receipt[]> {
  if (last === null) return [];
  const parts: Receipt[] = [];
  for (let number = last.undoTop; number > 0 && parts.length < mostParts;) {
    const part = number === last.number ? last : await store.receipt(last.userId, number);
    if (part === null || part.group !== (parts[0] ?? part).group) break;
    parts.push(part);
    number = part.group === null ? 0 : part.undoBelow;
  }
  return parts;
}

export function changesIn(parts: readonly Receipt[]): number {
  return parts.flatMap(({ spans }) => spans).reduce((sum, { from, to }) => sum + to - from + 1, 0);
}
