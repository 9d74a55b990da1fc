import type { Channel } from '../destinations.ts';
import type { Post } from '../outbound/post.ts';
import type { Button } from './buttons.ts';
import { textWithin, type Message } from './message.ts';

/** Over 4,096 bytes, ntfy would make an attachment of it. */
const MOST_BYTES = 4000;

/** As JSON, which goes to the server's root: ntfy's headers cannot carry every character. */
export function ntfyRequest(
  { url, token }: Extract<Channel, { kind: 'ntfy' }>,
  { title, lines, page }: Message,
  buttons: readonly Button[],
  home: string,
): Post {
  const root = new URL('.', url);
  return {
    url: root.href,
    headers: {
      'content-type': 'application/json',
      ...(token !== null && { authorization: `Bearer ${token}` }),
    },
    body: JSON.stringify({
      topic: new URL(url).pathname.split('/').at(-1),
      title,
      message: textWithin(lines, MOST_BYTES),
      click: `${home}/${page}`,
      actions: buttons.map(({ label, path }) => ({
        action: 'http',
        label,
        url: home + path,
        method: 'POST',
        clear: true,
      })),
    }),
  };
}
