import { useEffect, useLayoutEffect, useState, type RefObject } from 'react';
import { flushSync } from 'react-dom';
import type { Row } from '../views/rows.ts';

const positions = new Map<string, number>();
let addedId: string | undefined;

/** The list scrolls to this new todo, if it is among the rows that are drawn next. */
export function revealWhenDrawn(id: string): void {
  addedId = id;
}

export function takeAddedIndex(rows: readonly Row[]): number {
  const index = addedId === undefined ? -1 : rows.findIndex(({ key }) => key === addedId);
  addedId = undefined;
  return index;
}

/** A page that one comes back to is scrolled as one left it. */
export function useKeptPosition(scroller: RefObject<HTMLElement | null>, page: string): void {
  useLayoutEffect(() => {
    const element = scroller.current;
    const top = positions.get(page);
    if (top) element?.scrollTo({ top });
    const keep = (): void => void positions.set(page, element?.scrollTop ?? 0);
    element?.addEventListener('scroll', keep, { passive: true });
    return () => element?.removeEventListener('scroll', keep);
  }, [scroller, page]);
}

/** Paper does not scroll, so it needs every row, and at once. */
export function useIsPrinting(): boolean {
  const [isPrinting, setPrinting] = useState(false);
  useEffect(() => {
    const stopping = new AbortController();
    const { signal } = stopping;
    addEventListener('beforeprint', () => flushSync(() => setPrinting(true)), { signal });
    addEventListener('afterprint', () => setPrinting(false), { signal });
    return () => stopping.abort();
  }, []);
  return isPrinting;
}
