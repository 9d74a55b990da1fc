import { LRUCache } from 'lru-cache';
import { encrypt, getVapidHeaders } from 'web-push';
import type { PushSubscription } from '../destinations.ts';
import type { NotifyContext } from '../options.ts';
import { refusalOfUrl } from '../outbound/guard.ts';
import type { Post } from '../outbound/post.ts';
import type { Button } from './buttons.ts';
import { textWithin, type Message } from './message.ts';
import { pushKeyIn } from './push-key.ts';

/** What RFC 8291 leaves of the 4,096 bytes that every push service takes. */
const MOST_BYTES = 3993;
const KEPT_SECONDS = 86_400;
const ENCODING = 'aes128gcm';

/** A token is good for twelve hours, and Apple wants a new one at most hourly. */
const authorizations = new LRUCache<string, string>({ max: 100, ttl: 6 * 3_600_000 });

/** Whom a push service may contact. Apple refuses none, and one on localhost. */
function subjectOf({ url }: NotifyContext): string {
  const isPublic = url.startsWith('https:') && refusalOfUrl(new URL(url), []) === null;
  return isPublic ? url : 'mailto:tickoff@example.org';
}

export async function pushRequest(
  context: NotifyContext,
  { endpoint, keys }: PushSubscription,
  { id, title, lines, page }: Message & { id: string },
  buttons: readonly Button[],
): Promise<Post> {
  const { publicKey, privateKey } = await pushKeyIn(context.app.store.records);
  const audience = new URL(endpoint).origin;
  const authorization =
    authorizations.get(publicKey + audience) ??
    getVapidHeaders(audience, subjectOf(context), publicKey, privateKey, ENCODING).Authorization;
  authorizations.set(publicKey + audience, authorization, { noUpdateTTL: true });

  const payload = { id, title, body: '', page, buttons };
  payload.body = textWithin(lines, MOST_BYTES - Buffer.byteLength(JSON.stringify(payload)));
  return {
    url: endpoint,
    headers: {
      authorization,
      'content-type': 'application/octet-stream',
      'content-encoding': ENCODING,
      ttl: KEPT_SECONDS,
      urgency: 'high',
      // A message that is sent twice replaces itself.
      topic: id,
    },
    body: encrypt(keys.p256dh, keys.auth, JSON.stringify(payload), ENCODING).cipherText,
  };
}
