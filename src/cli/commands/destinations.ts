// `todo channel`, `todo webhook` and `todo feed`.
import { LOCAL_CALLER } from '../../app/caller.ts';
import { notifyApi } from '../../client/notify.ts';
import type { Attempt, EventType, Health, NotifyApi } from '../../domain/catalogue/notify.ts';
import { exactWhen } from '../../domain/dates/describe.ts';
import { runNotifyAction } from '../../notify/actions.ts';
import type { Context } from '../context.ts';
import { Failure } from '../failure.ts';
import { table, type Cell } from '../output/table.ts';
import { paint, say, terminalWidth } from '../output/terminal.ts';
import { shortId } from '../output/todos.ts';
import { addressOf } from '../../server/address.ts';
import { readSettings, serverEnvironment } from '../settings.ts';

/** On the local file, it goes by the settings that `todo serve` would have here. */
function apiOf({ connection: { place }, clock }: Context): NotifyApi {
  if ('server' in place) return notifyApi(place.client);
  const settings = readSettings(serverEnvironment());
  const notifying = {
    ...settings,
    app: place.app,
    url: addressOf(settings.publicUrl, settings.host, settings.port),
  };
  const caller = { ...LOCAL_CALLER, timeZone: clock.timeZone };
  return async (name, input) => runNotifyAction(notifying, caller, name, input ?? {});
}

function sayIfNoServer({ connection }: Context): void {
  if ('store' in connection.place) say('This works only while "todo serve" runs on this file.');
}

async function idOf(
  context: Context,
  kind: 'channel' | 'webhook' | 'feed',
  typed: string,
): Promise<string> {
  const all: { id: string }[] = await apiOf(context)(`${kind}s`);
  const [found, ...others] = all.filter(({ id }) => typed !== '' && id.startsWith(typed));
  if (found !== undefined && others.length === 0) return found.id;
  const fault = found === undefined ? `There is no ${kind} "${typed}"` : `"${typed}" is ambiguous`;
  throw new Failure(`${fault}. "todo ${kind} list" shows the ids.`);
}

function idCell(id: string): Cell {
  return { text: shortId(id), style: 'dim' };
}

function stateCell({ state, lastDeliveredAt }: Health, { clock }: Context): Cell {
  if (state !== 'ok') return { text: state, style: 'red' };
  return lastDeliveredAt === null
    ? 'nothing sent yet'
    : `last sent ${exactWhen(lastDeliveredAt, clock)}`;
}

/** Under the table, where a narrow terminal does not cut them. */
function errorLines(all: (Health & { id: string })[]): string[] {
  return all.flatMap(({ id, lastError }) =>
    lastError ? paint(`${shortId(id)}: ${lastError}`, 'red') : [],
  );
}

async function showTest(context: Context, attempt: Attempt): Promise<void> {
  await context.show(attempt, () => (attempt.ok ? 'The test was accepted.' : []));
  if (!attempt.ok) throw new Failure(`The test failed: ${attempt.error ?? ''}`);
}

export async function showChannels(context: Context): Promise<void> {
  const channels = await apiOf(context)('channels');
  await context.showAll(
    channels,
    'No channels. Add one with: todo channel add <ntfy topic address>',
    async () => [
      ...(await table(
        [{ title: 'ID' }, { title: 'Kind' }, { title: 'Where', narrowest: 20 }, { title: 'State' }],
        channels.map((each) => [idCell(each.id), each.kind, each.name, stateCell(each, context)]),
      )),
      ...errorLines(channels),
    ],
  );
}

export async function addChannel(
  context: Context,
  where: string,
  flags: { token?: string; address?: string },
): Promise<void> {
  const api = apiOf(context);
  const isMail = /^e-?mail$/i.test(where);
  const channel = await api(
    'add-channel',
    isMail ? { kind: 'email', ...flags } : { kind: 'ntfy', url: where, ...flags },
  );
  await context.show(channel, () => paint(`Added ${shortId(channel.id)}  ${channel.name}`));
  const { error } = await api('test-channel', { id: channel.id });
  if (error !== null) throw new Failure(`The channel is kept, but its test failed: ${error}`);
  say('A test was sent.');
  sayIfNoServer(context);
}

export async function testChannel(context: Context, typed: string): Promise<void> {
  await showTest(
    context,
    await apiOf(context)('test-channel', { id: await idOf(context, 'channel', typed) }),
  );
}

export async function removeChannel(context: Context, typed: string): Promise<void> {
  const id = await idOf(context, 'channel', typed);
  await apiOf(context)('remove-channel', { id });
  await context.show({ id }, () => `Removed the channel ${shortId(id)}.`);
}

export async function showWebhooks(context: Context): Promise<void> {
  const webhooks = await apiOf(context)('webhooks');
  const names = new Map((await context.api.query('lists')).map(({ id, name }) => [id, name]));
  await context.showAll(webhooks, 'No webhooks. Add one with: todo webhook add <url>', async () => [
    ...(await table(
      [
        { title: 'ID' },
        { title: 'Address', narrowest: 20 },
        { title: 'List', narrowest: 8 },
        { title: 'Events', narrowest: 10 },
        { title: 'State' },
      ],
      webhooks.map((each) => [
        idCell(each.id),
        each.url,
        each.listId === null ? 'all' : (names.get(each.listId) ?? 'a former list'),
        each.events?.join(', ') ?? 'all',
        stateCell(each, context),
      ]),
    )),
    ...errorLines(webhooks),
  ]);
}

export async function addWebhook(
  context: Context,
  url: string,
  flags: { list?: string; event?: EventType[] },
): Promise<void> {
  const listId = flags.list === undefined ? undefined : (await context.list(flags.list)).id;
  const webhook = await apiOf(context)('add-webhook', { url, listId, events: flags.event });
  await context.show(webhook, () => paint(webhook.secret));
  if (terminalWidth() !== null)
    say(`That is the secret of the webhook ${shortId(webhook.id)}. It is not shown again.`);
  sayIfNoServer(context);
}

export async function testWebhook(context: Context, typed: string): Promise<void> {
  await showTest(
    context,
    await apiOf(context)('test-webhook', { id: await idOf(context, 'webhook', typed) }),
  );
}

export async function showDeliveries(context: Context, typed: string): Promise<void> {
  const attempts = await apiOf(context)('webhook-deliveries', {
    id: await idOf(context, 'webhook', typed),
  });
  await context.showAll(attempts, 'Nothing has been sent yet.', () =>
    table(
      [
        { title: 'When' },
        { title: 'Event' },
        { title: 'Todo' },
        { title: 'Outcome', narrowest: 20 },
      ],
      attempts.map(({ at, type, todoId, status, error }) => [
        exactWhen(at, context.clock),
        type,
        idCell(todoId ?? ''),
        error === null ? String(status) : { text: error, style: 'red' },
      ]),
    ),
  );
}

export async function removeWebhook(context: Context, typed: string): Promise<void> {
  const id = await idOf(context, 'webhook', typed);
  await apiOf(context)('remove-webhook', { id });
  await context.show({ id }, () => `Removed the webhook ${shortId(id)}.`);
}

export async function showFeeds(context: Context): Promise<void> {
  const feeds = await apiOf(context)('feeds');
  await context.showAll(feeds, 'No feeds. Make one with: todo feed add [filter]', () =>
    table(
      [{ title: 'ID' }, { title: 'Filter', narrowest: 20 }, { title: 'Created' }],
      feeds.map(({ id, filter, createdAt }) => [
        idCell(id),
        filter || 'all pending todos',
        exactWhen(createdAt, context.clock),
      ]),
    ),
  );
}

export async function addFeed(context: Context, words: string[]): Promise<void> {
  const feed = await apiOf(context)('add-feed', { filter: words.join(' ') });
  await context.show(feed, () => paint(feed.url));
  if (terminalWidth() !== null)
    say('Whoever has this address can read those todos. It is not shown again.');
  sayIfNoServer(context);
}

export async function removeFeed(context: Context, typed: string): Promise<void> {
  const id = await idOf(context, 'feed', typed);
  await apiOf(context)('remove-feed', { id });
  await context.show({ id }, () => `Revoked the feed ${shortId(id)}.`);
}
