import type { Row } from '../../app/read/pending-list.ts';
import { briefOf } from '../../app/read/todos.ts';

/** The reply of `/pending-todos`, with what it takes to reuse its bytes after a change. */
export interface PendingJson {
  body: Buffer;
  /** Of the row that each todo was written from. */
  stamps: number[];
  /** Where each todo begins, at the `[` or `,` before it, and last where the `]` is. */
  starts: number[];
}

const NOTHING: PendingJson = { body: Buffer.from('[]'), stamps: [], starts: [0] };

/** Writes out only the todos from the first that differs from `old` to the last that does. */
export function pendingJsonOf(rows: readonly Row[], old = NOTHING): PendingJson {
  if (rows.length === 0) return NOTHING;
  const stamps = rows.map(({ stamp }) => stamp);
  const most = Math.min(stamps.length, old.stamps.length);
  let [head, tail] = [0, 0];
  while (head < most && stamps[head] === old.stamps[head]) head++;
  while (head + tail < most && stamps.at(-1 - tail) === old.stamps.at(-1 - tail)) tail++;

  const starts = old.starts.slice(0, head);
  const headEnd = old.starts[head] ?? 0;
  let [middle, end] = ['', headEnd];
  for (const { todo } of rows.slice(head, rows.length - tail)) {
    const text = `,${JSON.stringify(briefOf(todo))}`;
    starts.push(end);
    middle += text;
    end += Buffer.byteLength(text);
  }
  const tailStarts = old.starts.slice(-1 - tail);
  const [tailStart = 0] = tailStarts;
  for (const start of tailStarts) starts.push(start - tailStart + end);

  const body = Buffer.concat([
    old.body.subarray(0, headEnd),
    Buffer.from(middle),
    old.body.subarray(tailStart, old.starts.at(-1)),
    Buffer.from(']'),
  ]);
  // A todo that was first may no longer be, or the other way round.
  if (tail > 0) body.write(',', end);
  body.write('[', 0);
  return { body, stamps, starts };
}
