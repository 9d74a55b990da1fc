import { ANY_BYTES } from '../../domain/kinds/attachment.ts';

/** The images that browsers show and that cannot hold a script, by how they begin. SVG can. */
const IMAGES: [mediaType: string, offset: number, mark: string][] = [
  ['image/png', 0, '\x89PNG\r\n\x1a\n'],
  ['image/jpeg', 0, '\xff\xd8\xff'],
  ['image/gif', 0, 'GIF87a'],
  ['image/gif', 0, 'GIF89a'],
  ['image/webp', 8, 'WEBPVP8'],
  ['image/avif', 4, 'ftypavif'],
];

export function mediaTypeOf(firstChunk: Buffer): string {
  const start = firstChunk.toString('latin1', 0, 16);
  return IMAGES.find(([, offset, mark]) => start.startsWith(mark, offset))?.[0] ?? ANY_BYTES;
}
