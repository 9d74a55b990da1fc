import { Readable } from 'node:stream';

/** The text of a JSON array, a page at a time. */
export async function* jsonArray<Item>(
  pages: AsyncIterable<Item[]>,
  shown: (item: Item) => unknown = (item) => item,
  [opening, closing] = ['[', ']'],
): AsyncGenerator<string> {
  let isFirst = true;
  for await (const page of pages) {
    yield (isFirst ? opening : ',') + JSON.stringify(page.map(shown)).slice(1, -1);
    isFirst = false;
  }
  yield (isFirst ? opening : '') + closing;
}

/** Waits for the first piece, so that a failure at the start still gets its own status. */
export async function streamOf(pieces: AsyncGenerator<string | Uint8Array>): Promise<Readable> {
  const first = await pieces.next();
  const stream = Readable.from(pieces, { objectMode: false });
  if (!first.done) stream.unshift(first.value);
  return stream;
}
