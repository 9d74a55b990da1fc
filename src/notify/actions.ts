// Serves the catalogue of channels, webhooks and feeds, for the server and for the CLI on a store.
import { emailsOf } from '../app/accounts/users.ts';
import { requireFullScope, requireWriteAccess, type Caller } from '../app/caller.ts';
import {
  NOTIFY_ACTIONS,
  type Attempt,
  type ChannelView,
  type NotifyBody,
  type NotifyName,
  type NotifyReply,
  type WebhookView,
} from '../domain/catalogue/notify.ts';
import { validate } from '../domain/catalogue/validate.ts';
import { pushKeyIn } from './channels/push-key.ts';
import {
  destinationsIn,
  healthOf,
  type Channel,
  type Destination,
  type Webhook,
} from './destinations.ts';
import { addFeed, listFeeds, removeFeed } from './feeds.ts';
import {
  addDestination,
  listDestinations,
  ownDestination,
  testDestination,
  type Family,
} from './manage.ts';
import type { NotifyContext } from './options.ts';
import { channelOf, checkedUrl, withoutPassword } from './targets.ts';

type Action<Name extends NotifyName> = (
  context: NotifyContext,
  caller: Caller,
  body: NotifyBody<Name>,
) => Promise<NotifyReply<Name>>;

function nameOf(channel: Channel): string {
  if (channel.kind === 'ntfy') return withoutPassword(channel.url);
  return channel.kind === 'email' ? channel.address : channel.name;
}

function viewOfChannel({ id, data }: Destination): ChannelView {
  const channel = data.target as Channel;
  const { createdAt } = data;
  return { id, kind: channel.kind, name: nameOf(channel), createdAt, ...healthOf(data) };
}

function viewOfWebhook({ id, data }: Destination): WebhookView {
  const { url, events, listId } = data.target as Webhook;
  const { createdAt } = data;
  return { id, url: withoutPassword(url), events, listId, createdAt, ...healthOf(data) };
}

type ById<Reply> = (context: NotifyContext, caller: Caller, body: { id: string }) => Promise<Reply>;

function testing(family: Family): ById<Attempt> {
  return async (context, caller, { id }) =>
    testDestination(context, caller, await ownDestination(context, caller, family, id));
}

function removing(family: Family): ById<undefined> {
  return async (context, caller, { id }) => {
    await ownDestination(context, caller, family, id);
    await destinationsIn(context.app.store.records).delete(id);
    return undefined;
  };
}

const ACTIONS: { [Name in NotifyName]: Action<Name> } = {
  channels: async (context, caller) =>
    (await listDestinations(context, caller, 'channel')).map(viewOfChannel),
  'channel-options': async ({ app, mail }) => ({
    email: mail !== null,
    pushKey: (await pushKeyIn(app.store.records)).publicKey,
  }),
  'add-channel': async (context, caller, body) => {
    const emails = await emailsOf(context.app.store.records, [caller.userId]);
    const channel = channelOf(body, emails.get(caller.userId) ?? null, context);
    return viewOfChannel(await addDestination(context, caller, channel));
  },
  'test-channel': testing('channel'),
  'remove-channel': removing('channel'),
  webhooks: async (context, caller) =>
    (await listDestinations(context, caller, 'webhook')).map(viewOfWebhook),
  'add-webhook': async (context, caller, { url, events = null, listId = null }) => {
    const added = await addDestination(context, caller, {
      kind: 'webhook',
      url: checkedUrl('url', url, context).href,
      events: events && [...new Set(events)],
      listId: listId && (await context.app.view(caller)).list(listId).id,
    });
    return { ...viewOfWebhook(added), secret: `whsec_${added.data.secret}` };
  },
  'test-webhook': testing('webhook'),
  'webhook-deliveries': async (context, caller, { id }) =>
    (await ownDestination(context, caller, 'webhook', id)).data.attempts,
  'remove-webhook': removing('webhook'),
  feeds: ({ app }, caller) => listFeeds(app, caller),
  'add-feed': async ({ app, url }, caller, { filter = '' }) => {
    const { path, ...feed } = await addFeed(app, caller, filter);
    return { ...feed, url: url + path };
  },
  'remove-feed': async ({ app }, caller, { id }) => {
    await removeFeed(app, caller, id);
    return undefined;
  },
};

/** Even the lists need a token that may write: a topic's or a webhook's address is a secret. */
export function runNotifyAction<Name extends NotifyName>(
  context: NotifyContext,
  caller: Caller,
  name: Name,
  input: unknown,
): Promise<NotifyReply<Name>> {
  requireFullScope(caller, 'Managing channels, webhooks and feeds');
  requireWriteAccess(caller);
  const body = validate(NOTIFY_ACTIONS[name].input, input) as NotifyBody<Name>;
  return ACTIONS[name](context, caller, body);
}
