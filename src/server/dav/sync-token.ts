import { hash } from 'node:crypto';
import { DavError } from './errors.ts';
import type { Exchange } from './exchange.ts';
import type { Collection } from './paths.ts';
import type { KnownAlarms } from './members.ts';

const EPOCH_DIGITS_KEPT = 8;

/**
 * A token must change when the person's alarms do, although no todo has. It keeps its released
 * form, so a digest of the alarm settings takes the place of the epoch's last digits.
 */
function stampOf({ view, members }: Exchange): string {
  const digest = hash('sha1', members.client.ringing.since);
  return (view.epoch.slice(0, EPOCH_DIGITS_KEPT) + digest).slice(0, view.epoch.length);
}

/** The list is named too: a path can pass from a discarded list to a new one. */
export function syncToken(exchange: Exchange, { list, position }: Collection): string {
  return `urn:tickoff:sync:${stampOf(exchange)}:${list.id}:${position}`;
}

export function readSyncToken(
  token: string,
  exchange: Exchange,
  collection: Collection,
): { position: number; alarms: KnownAlarms } {
  const { epoch } = exchange.view;
  const [, stamp = '', listId, digits] =
    /^urn:tickoff:sync:([0-9a-f]{12}):([^:]+):(\d{1,15})$/.exec(token) ?? [];
  const position = Number(digits);
  const isOurs =
    stamp.startsWith(epoch.slice(0, EPOCH_DIGITS_KEPT)) && listId === collection.list.id;
  // Release 1 served no alarms of its own, and its tokens have the whole epoch.
  const alarms = stamp === stampOf(exchange) ? 'present' : stamp === epoch ? 'none' : 'other';
  if (isOurs && position <= collection.position) return { position, alarms };
  throw new DavError(
    403,
    'd:valid-sync-token',
    'This sync token is not, or no longer, valid for the list',
  );
}
