// Adding, testing and removing channels and webhooks.
import { randomBytes, randomUUID } from 'node:crypto';
import { digestOf } from '../app/accounts/secrets.ts';
import type { Caller } from '../app/caller.ts';
import type { Attempt } from '../domain/catalogue/notify.ts';
import { TickoffError } from '../domain/errors.ts';
import { LIMITS } from '../domain/limits.ts';
import { compareText } from '../domain/text/compare.ts';
import { TEST_MESSAGE } from './channels/message.ts';
import { sendMessage } from './channels/send.ts';
import {
  destinationsIn,
  progressNow,
  type Destination,
  type DestinationData,
} from './destinations.ts';
import type { NotifyContext } from './options.ts';
import { sendEvent } from './webhooks/send.ts';
import { attempt, withAttempt } from './worker/attempts.ts';
import { deliveryId } from './worker/deliveries.ts';

type Target = DestinationData['target'];
export type Family = 'channel' | 'webhook';

function familyOf({ kind }: Target): Family {
  return kind === 'webhook' ? 'webhook' : 'channel';
}

/** Oldest first. */
export async function listDestinations(
  { app }: NotifyContext,
  { userId }: Caller,
  family: Family,
): Promise<Destination[]> {
  return (await destinationsIn(app.store.records).list(userId))
    .filter(({ data }) => familyOf(data.target) === family)
    .sort((a, b) => compareText(a.data.createdAt, b.data.createdAt));
}

export async function ownDestination(
  { app }: NotifyContext,
  { userId }: Caller,
  family: Family,
  id: string,
): Promise<Destination> {
  const found = await destinationsIn(app.store.records).get(id);
  if (found?.owner === userId && familyOf(found.data.target) === family) return found;
  throw new TickoffError('not_found', `There is no ${family} ${id}`);
}

/** What makes two channels the same, so that adding one twice does not ring twice. */
function identityOf(target: Target): string {
  if (target.kind === 'webhook') return randomUUID();
  if (target.kind === 'push') return target.subscription.endpoint;
  return target.kind === 'ntfy' ? target.url : target.address;
}

export async function addDestination(
  context: NotifyContext,
  caller: Caller,
  target: Target,
): Promise<Destination> {
  const table = destinationsIn(context.app.store.records);
  const lookup = digestOf(`${caller.userId} ${identityOf(target)}`);
  const known = await table.lookUp(lookup);
  const renewed = known && (await table.update(known.id, () => ({ target, failure: null })));
  if (renewed !== null) return renewed;

  const family = familyOf(target);
  if ((await listDestinations(context, caller, family)).length >= LIMITS.destinations) {
    throw new TickoffError(
      'limit_reached',
      `You can have at most ${LIMITS.destinations} ${family}s`,
    );
  }
  const view = await context.app.view(caller);
  const data: DestinationData = {
    target,
    secret: randomBytes(32).toString('base64'),
    createdAt: view.clock.now,
    timeZone: caller.timeZone,
    progress: progressNow(view),
    failure: null,
    lastDeliveredAt: null,
    attempts: [],
  };
  const added = await table.insert({ id: randomUUID(), lookup, owner: caller.userId, data });
  return added ?? addDestination(context, caller, target);
}

/** Success ends a wait for the next retry. A webhook that was off starts again from now. */
export async function testDestination(
  context: NotifyContext,
  caller: Caller,
  destination: Destination,
): Promise<Attempt> {
  const { app } = context;
  const view = await app.view(caller);
  const sending = { context, destination, view, signal: new AbortController().signal };
  const { target } = destination.data;
  const id = deliveryId(sending, randomUUID());
  const send = (): Promise<number | null> =>
    target.kind === 'webhook'
      ? sendEvent(sending, target, id, { type: 'test', timestamp: view.clock.now, data: {} })
      : sendMessage(sending, target, id, TEST_MESSAGE);
  const { attempt: tried } = await attempt({ id, type: 'test', todoId: null, send }, app.now);
  await destinationsIn(app.store.records).update(destination.id, (data) => ({
    ...withAttempt(data, tried),
    ...(tried.ok && data.failure?.retryAt === null && { progress: progressNow(view) }),
  }));
  return tried;
}
