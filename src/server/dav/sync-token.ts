import { DavError } from './errors.ts';
import type { Exchange } from './exchange.ts';
import type { Collection } from './paths.ts';

/** Changes when the person's alarms do, although no todo has. Tokens of release 1 lack it. */
const ALARMS = /:alarms-\w+(?=:\d+$)/;

/** Which alarms the client was last served: today's, those of other settings, or none of ours. */
export type KnownAlarms = 'present' | 'other' | 'none';

/** The list is named too: a path can pass from a discarded list to a new one. */
export function syncToken({ view, members }: Exchange, { list, position }: Collection): string {
  const alarms = Date.parse(members.client.ringing.since).toString(36);
  return `urn:tickoff:sync:${view.epoch}:${list.id}:alarms-${alarms}:${position}`;
}

export function readSyncToken(
  token: string,
  exchange: Exchange,
  collection: Collection,
): { position: number; alarms: KnownAlarms } {
  const position = Number(/:(\d{1,15})$/.exec(token)?.[1]);
  const own = syncToken(exchange, { ...collection, position });
  const isOurs = token.replace(ALARMS, '') === own.replace(ALARMS, '');
  const alarms = token === own ? 'present' : ALARMS.test(token) ? 'other' : 'none';
  if (isOurs && position <= collection.position) return { position, alarms };
  throw new DavError(
    403,
    'd:valid-sync-token',
    'This sync token is not, or no longer, valid for the list',
  );
}
