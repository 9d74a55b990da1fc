import { useVirtualizer } from '@tanstack/react-virtual';
import { useCallback, useLayoutEffect, type RefObject } from 'react';

/** Drawn beyond each edge, so that scrolling does not outrun the rows. */
const OVERSCAN_ROWS = 4;

interface InSight {
  /** The rows from `first` up to `end` are to be drawn, each with its index in `data-index`. */
  first: number;
  end: number;
  /** Where a row begins. Past the last one, where they all end. */
  offsetOf: (index: number) => number;
}

/** Finds the rows in sight. A row counts with its estimated height until it has been drawn. */
export function useVirtualRows<Row extends { key: string }>(
  scroller: RefObject<HTMLElement | null>,
  rows: readonly Row[],
  estimate: (row: Row) => number,
): InSight {
  // eslint-disable-next-line react-hooks/incompatible-library -- the build uses no React Compiler
  const virtual = useVirtualizer({
    count: rows.length,
    getScrollElement: () => scroller.current,
    getItemKey: useCallback((index: number) => rows[index]?.key ?? index, [rows]),
    estimateSize: (index) => (rows[index] ? estimate(rows[index]) : 0),
    // The window's height is a little more than is needed, but known before anything is drawn.
    initialRect: { width: innerWidth, height: innerHeight },
    overscan: OVERSCAN_ROWS,
    useFlushSync: false,
  });
  const inSight = virtual.getVirtualItems();
  const first = inSight[0]?.index ?? 0;
  const end = first + inSight.length;
  useLayoutEffect(() => {
    // Null lets go of the rows that are no longer drawn.
    for (const row of [null, ...(scroller.current?.querySelectorAll('[data-index]') ?? [])])
      virtual.measureElement(row);
  }, [virtual, scroller, rows, first, end]);
  return {
    first,
    end,
    offsetOf: (index) => virtual.measurementsCache[index]?.start ?? virtual.getTotalSize(),
  };
}
