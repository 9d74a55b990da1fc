/** How to make one text from another: keep its first `start` and last `end` characters, around `middle`. */
export type Splice = [start: number, middle: string, end: number];

export function spliceBetween(from: string, to: string): Splice {
  const most = Math.min(from.length, to.length);
  let [start, end] = [0, 0];
  while (start < most && from.charCodeAt(start) === to.charCodeAt(start)) start++;
  while (
    end < most - start &&
    from.charCodeAt(from.length - 1 - end) === to.charCodeAt(to.length - 1 - end)
  )
    end++;
  return [start, to.slice(start, to.length - end), end];
}

export function spliced(from: string, [start, middle, end]: Splice): string {
  return from.slice(0, start) + middle + from.slice(from.length - end);
}
