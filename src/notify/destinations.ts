// A destination is a channel or a webhook. Its record holds how far it has been served, and no
// queue: what it is owed is read from the logs and the todos each time, so no todo's text is kept.
import { Table } from '../app/accounts/table.ts';
import { DESTINATION_KIND } from '../app/accounts/users.ts';
import type { View } from '../app/read/view.ts';
import type { Records, StoredRecord } from '../app/store.ts';
import type { Attempt, EventType, Health } from '../domain/catalogue/notify.ts';
import type { Instant } from '../domain/dates/when.ts';

export interface PushSubscription {
  endpoint: string;
  keys: { p256dh: string; auth: string };
}

export type Channel =
  | { kind: 'ntfy'; url: string; token: string | null }
  | { kind: 'email'; address: string }
  | { kind: 'push'; subscription: PushSubscription; name: string };

export interface Webhook {
  kind: 'webhook';
  url: string;
  events: EventType[] | null;
  listId: string | null;
}

export interface Progress {
  /** After a restore the positions mean nothing, and what fell due since the backup has passed. */
  epoch: string;
  /** The last entry that has been dealt with, by list. */
  positions: Record<string, number>;
  /** The place (see `placeOf`) up to which reminders have been dealt with. */
  reminded: string;
}

export interface DestinationData {
  target: Channel | Webhook;
  /** Signs a webhook's events, or the Done and Snooze tokens of a channel. */
  secret: string;
  createdAt: Instant;
  /** Of the device that made it. It serves for a person who has chosen no zone. */
  timeZone: string | null;
  progress: Progress;
  /** Since the last success. `retryAt` is null once it has been given up. */
  failure: { count: number; since: Instant; retryAt: Instant | null } | null;
  lastDeliveredAt: Instant | null;
  /** Newest first. */
  attempts: Attempt[];
}

export type Destination = StoredRecord<DestinationData>;

export function destinationsIn(records: Records): Table<DestinationData> {
  return new Table(records, DESTINATION_KIND);
}

/** The place after every reminder up to this time. */
export function placeAfter(time: Instant): string {
  return `${time} ~`;
}

/** For a destination that is owed nothing yet. */
export function progressNow({ epoch, all, clock }: View): Progress {
  const positions = Object.fromEntries(all.map(({ list, position }) => [list.id, position]));
  return { epoch, positions, reminded: placeAfter(clock.now) };
}

export function healthOf({ failure, attempts: [last], lastDeliveredAt }: DestinationData): Health {
  const lastError = last?.error ?? null;
  return {
    state: failure?.retryAt === null ? 'off' : lastError === null ? 'ok' : 'failing',
    lastError,
    lastDeliveredAt,
    nextAttemptAt: failure?.retryAt ?? null,
  };
}
