// Channels, webhooks and feeds. Like accounts they are records outside the logs, and some answers
// hold a secret, so these are not commands and cannot be undone.
import * as z from 'zod/mini';
import { LIMITS } from '../limits.ts';
import { action } from './accounts.ts';
import * as field from './fields.ts';
import { reply } from './replies.ts';

export const CHANNEL_KINDS = ['push', 'ntfy', 'email'] as const;

export const EVENT_TYPES = [
  'todo.created',
  'todo.updated',
  'todo.completed',
  'todo.discarded',
  'comment.created',
  'reminder.due',
] as const;
export type EventType = (typeof EVENT_TYPES)[number];

const optionalText = (): z.ZodMiniNullable<z.ZodMiniString> => z.nullable(z.string());

const attempt = reply(() => ({
  at: z.string(),
  /** The same for every attempt at one message. */
  id: z.string(),
  type: z.string(),
  todoId: optionalText(),
  ok: z.boolean(),
  /** Of the HTTP answer, if there was one. */
  status: z.nullable(z.int()),
  error: optionalText(),
}));
export type Attempt = z.output<typeof attempt>;

const health = reply(() => ({
  /** `failing` is being tried again. `off` stays so until a test succeeds. */
  state: z.enum(['ok', 'failing', 'off']),
  lastError: optionalText(),
  lastDeliveredAt: optionalText(),
  nextAttemptAt: optionalText(),
}));
export type Health = z.output<typeof health>;

const channel = reply(() => ({
  id: z.string(),
  kind: z.enum(CHANNEL_KINDS),
  /** The topic's address, the e-mail address, or the device's name. */
  name: z.string(),
  createdAt: z.string(),
  ...health.def.getter().shape,
}));
export type ChannelView = z.output<typeof channel>;

const webhook = reply(() => ({
  id: z.string(),
  url: z.string(),
  /** Null means every type, those of later versions too. */
  events: z.nullable(z.array(z.enum(EVENT_TYPES))),
  listId: optionalText(),
  createdAt: z.string(),
  ...health.def.getter().shape,
}));
export type WebhookView = z.output<typeof webhook>;

const feed = reply(() => ({ id: z.string(), filter: z.string(), createdAt: z.string() }));
export type FeedView = z.output<typeof feed>;

const address = field.label(LIMITS.address);
const byId = (): { id: typeof field.id } => ({ id: field.id });
const nothing = (): Record<string, never> => ({});

/** As `PushSubscription.toJSON()` gives it. */
const subscription = z.object({
  endpoint: address,
  keys: z.object({ p256dh: field.name, auth: field.name }),
});

export const NOTIFY_ACTIONS = {
  channels: action(
    ['GET', '/api/channels', 'full', 200],
    'Where your reminders go, and whether they arrive.',
    nothing,
    () => z.array(channel),
  ),
  'channel-options': action(
    ['GET', '/api/channels/options', 'full', 200],
    'Whether this server sends e-mail, and the key that a browser subscribes to its pushes with.',
    nothing,
    () => z.object({ email: z.boolean(), pushKey: z.string() }),
  ),
  'add-channel': action(
    ['POST', '/api/channels', 'full', 201],
    'Add a channel: ntfy with the url of a topic and perhaps a token, push with a subscription ' +
      'and perhaps a name, or email, which takes an address only where there are no accounts. ' +
      'Adding one again renews it.',
    () => ({
      kind: z.enum(CHANNEL_KINDS),
      url: z.optional(address),
      token: z.optional(field.name.check(z.regex(/^[!-~]+$/, 'must be ASCII without spaces'))),
      subscription: z.optional(subscription),
      name: z.optional(field.name),
      address: z.optional(field.email),
    }),
    () => channel,
  ),
  'test-channel': action(
    ['POST', '/api/channels/:id/test', 'full', 200],
    'Send one message, and say how it went.',
    byId,
    () => attempt,
  ),
  'remove-channel': action(
    ['DELETE', '/api/channels/:id', 'full', 204],
    'Remove a channel.',
    byId,
    () => z.undefined(),
  ),
  webhooks: action(['GET', '/api/webhooks', 'full', 200], 'Your webhooks.', nothing, () =>
    z.array(webhook),
  ),
  'add-webhook': action(
    ['POST', '/api/webhooks', 'full', 201],
    'Have changes to your lists, or to one, posted to an address. The secret is shown this once.',
    () => ({
      url: address,
      events: z.optional(
        z.nullable(z.array(z.enum(EVENT_TYPES)).check(z.minLength(1), z.maxLength(100))),
      ),
      listId: z.optional(z.nullable(field.id)),
    }),
    () => z.extend(webhook.def.getter(), { secret: z.string() }),
  ),
  'test-webhook': action(
    ['POST', '/api/webhooks/:id/test', 'full', 200],
    'Post one event of the type "test", and say how it went. Success turns the webhook on again.',
    byId,
    () => attempt,
  ),
  'webhook-deliveries': action(
    ['GET', '/api/webhooks/:id/deliveries', 'full', 200],
    'The latest attempts to deliver, newest first.',
    byId,
    () => z.array(attempt),
  ),
  'remove-webhook': action(
    ['DELETE', '/api/webhooks/:id', 'full', 204],
    'Remove a webhook.',
    byId,
    () => z.undefined(),
  ),
  feeds: action(['GET', '/api/feeds', 'full', 200], 'Your calendar feeds.', nothing, () =>
    z.array(feed),
  ),
  'add-feed': action(
    ['POST', '/api/feeds', 'full', 201],
    'Make a secret address that serves dated todos as calendar events. It is shown this once.',
    () => ({ filter: z.optional(field.filter) }),
    () => z.extend(feed.def.getter(), { url: z.string() }),
  ),
  'remove-feed': action(['DELETE', '/api/feeds/:id', 'full', 204], 'Revoke a feed.', byId, () =>
    z.undefined(),
  ),
};

type Actions = typeof NOTIFY_ACTIONS;
export type NotifyName = keyof Actions;
export type NotifyInput<Name extends NotifyName> = z.input<Actions[Name]['input']>;
export type NotifyBody<Name extends NotifyName> = z.output<Actions[Name]['input']>;
export type NotifyReply<Name extends NotifyName> = z.output<Actions[Name]['reply']>;

/** Served on a store and over HTTP alike. */
export type NotifyApi = <Name extends NotifyName>(
  name: Name,
  input?: NotifyInput<Name>,
) => Promise<NotifyReply<Name>>;
