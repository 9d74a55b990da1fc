import {
  useCallback,
  useEffect,
  useEffectEvent,
  useLayoutEffect,
  useRef,
  type ReactNode,
} from 'react';
import { isTodoRow, type Row } from '../views/rows.ts';
import type { View } from '../views/view.ts';
import { PHONE, useMedia } from '../widgets/media.ts';
import { Heading } from './heading.tsx';
import { rowId, TodoLine } from './line.tsx';
import { SectionHeading } from './section-heading.tsx';
import { GRID_ID, type Selection } from './selection.ts';
import { useVirtualRows } from './virtual-rows.ts';
import { hrefOf } from '../navigation/route.ts';
import { takeAddedIndex, useIsPrinting, useKeptPosition } from './scrolling.ts';
import { useSwipes } from './swipes.tsx';

/** As the style sheet has them. */
const HEIGHTS = { todo: 42, todoOnPhone: 60, heading: 52 };

/** Only the rows in sight exist. The focus stays on the grid, which points at the cursor's row. */
export function TodoGrid({ view, selection }: { view: View; selection: Selection }): ReactNode {
  const { rows } = view;
  const { cursor } = selection;
  const scroller = useRef<HTMLDivElement>(null);
  const todoHeight = useMedia(PHONE) ? HEIGHTS.todoOnPhone : HEIGHTS.todo;
  const estimate = useCallback(
    (row: Row) => (isTodoRow(row) ? todoHeight : HEIGHTS.heading),
    [todoHeight],
  );
  const { offsetOf, ...inSight } = useVirtualRows(scroller, rows, estimate);
  const { first, end } = useIsPrinting() ? { first: 0, end: rows.length } : inSight;
  useKeptPosition(scroller, hrefOf(view.destination.route));
  useSwipes(scroller, rows);
  const cursorIndex = cursor ? rows.indexOf(cursor) : -1;

  // The cursor is not followed while the mouse is in use, or others' changes would scroll the page.
  const isKeyed = useRef(true);
  useEffect(() => {
    const stopping = new AbortController();
    for (const type of ['keydown', 'pointerdown', 'wheel']) {
      const options = { signal: stopping.signal, capture: true, passive: true };
      addEventListener(type, () => (isKeyed.current = type === 'keydown'), options);
    }
    return () => stopping.abort();
  }, []);
  const reveal = useEffectEvent((index: number) => {
    const grid = scroller.current;
    const drawn = grid?.querySelector(`[data-index="${index}"]`);
    if (drawn) drawn.scrollIntoView({ block: 'nearest' });
    else grid?.scrollTo({ top: offsetOf(index) - grid.clientHeight / 2 });
  });
  useLayoutEffect(() => {
    if (cursorIndex >= 0 && isKeyed.current) reveal(cursorIndex);
  }, [cursorIndex]);
  useLayoutEffect(() => {
    const index = takeAddedIndex(rows);
    if (index >= 0) reveal(index);
  }, [rows]);

  return (
    <div
      ref={scroller}
      id={GRID_ID}
      className="grid"
      role="grid"
      tabIndex={0}
      aria-label={view.destination.label}
      aria-rowcount={rows.length}
      aria-multiselectable
      aria-activedescendant={
        cursor && cursorIndex >= first && cursorIndex < end ? rowId(cursor) : undefined
      }
      onKeyUp={({ key }) => key === 'Tab' && !cursor && selection.step(1)}
    >
      <div
        className="grid-body column"
        role="rowgroup"
        style={{ height: offsetOf(rows.length), paddingTop: offsetOf(first) }}
      >
        {rows.slice(first, end).map((row, place) => {
          const index = first + place;
          const slot = { role: 'row', 'data-index': index, 'aria-rowindex': index + 1 };
          return isTodoRow(row) ? (
            <TodoLine key={row.key} slot={slot} row={row} view={view} selection={selection} />
          ) : row.section ? (
            <SectionHeading key={row.key} slot={slot} section={row.section} folding={row.folding} />
          ) : (
            <Heading key={row.key} slot={slot} row={row} />
          );
        })}
      </div>
    </div>
  );
}
