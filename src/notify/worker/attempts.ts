// One try at one message, and what its outcome does to the destination's record.
import type { Attempt } from '../../domain/catalogue/notify.ts';
import { DAY_MS } from '../../domain/dates/when.ts';
import { messageOf } from '../../domain/errors.ts';
import { cut } from '../../domain/text/length.ts';
import { printable } from '../../domain/text/safe.ts';
import type { DestinationData } from '../destinations.ts';
import { DeliveryError } from '../outbound/failure.ts';

/** Something that a destination is owed. */
export interface Delivery extends Pick<Attempt, 'id' | 'type' | 'todoId'> {
  /** Gives the HTTP status, if there is one. */
  send(): Promise<number | null>;
}

export interface Outcome {
  attempt: Attempt;
  retryAfterMs: number;
}

const KEPT_ATTEMPTS = 20;
const LONGEST_ERROR = 300;
const FIRST_WAIT_MS = 2000;
/** A reminder loses its worth by the minute. An endpoint that has long been down can wait. */
const LONGEST_WAIT_MS = { channel: 600_000, webhook: 4 * 3_600_000 };
const WEBHOOK_PATIENCE_MS = 3 * DAY_MS;

export async function attempt(delivery: Delivery, now: () => number): Promise<Outcome> {
  const { id, type, todoId } = delivery;
  const base = { at: new Date(now()).toISOString(), id, type, todoId };
  try {
    const status = await delivery.send();
    return { attempt: { ...base, ok: true, status, error: null }, retryAfterMs: 0 };
  } catch (error) {
    const { status = null, retryAfterMs = 0 } = error instanceof DeliveryError ? error : {};
    const words = cut(printable(messageOf(error).toWellFormed()), LONGEST_ERROR);
    return { attempt: { ...base, ok: false, status, error: words }, retryAfterMs };
  }
}

/** The browser has ended the subscription, and no later message can arrive. */
export function isUnsubscribed({ target }: DestinationData, { status }: Attempt): boolean {
  return target.kind === 'push' && (status === 404 || status === 410);
}

export function withAttempt(data: DestinationData, attempt: Attempt): Partial<DestinationData> {
  const attempts = [attempt, ...data.attempts].slice(0, KEPT_ATTEMPTS);
  return attempt.ok ? { attempts, failure: null, lastDeliveredAt: attempt.at } : { attempts };
}

/** When to try again. A channel is never given up: once it is back, it gets one grouped message. */
export function failureAfter(
  { target, failure }: DestinationData,
  { attempt, retryAfterMs }: Outcome,
  now: number,
): DestinationData['failure'] {
  const { count = 0, since = attempt.at } = failure ?? {};
  const isWebhook = target.kind === 'webhook';
  const isOver = attempt.status === 410 || now - Date.parse(since) > WEBHOOK_PATIENCE_MS;
  const longest = LONGEST_WAIT_MS[isWebhook ? 'webhook' : 'channel'];
  // The spread keeps endpoints that failed together from being tried together.
  const wait = Math.min(FIRST_WAIT_MS * 2 ** count, longest) * (0.8 + Math.random() * 0.4);
  const retryAt = new Date(now + Math.max(wait, Math.min(retryAfterMs, DAY_MS))).toISOString();
  return { count: count + 1, since, retryAt: isWebhook && isOver ? null : retryAt };
}
