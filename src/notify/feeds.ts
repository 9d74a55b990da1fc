// Calendar feeds: secret addresses that serve one person's dated todos. Only a digest is stored.
import { randomUUID } from 'node:crypto';
import { digestOf, newSecret } from '../app/accounts/secrets.ts';
import { Table } from '../app/accounts/table.ts';
import { FEED_KIND } from '../app/accounts/users.ts';
import type { App } from '../app/app.ts';
import type { Caller } from '../app/caller.ts';
import { scanTodos } from '../app/read/scan.ts';
import { searchOf } from '../app/read/todos.ts';
import type { View } from '../app/read/view.ts';
import type { StoredRecord } from '../app/store.ts';
import type { FeedView } from '../domain/catalogue/notify.ts';
import { TickoffError } from '../domain/errors.ts';
import { allOf, anyOf } from '../domain/filter/condition.ts';
import { LIMITS } from '../domain/limits.ts';
import { compareText } from '../domain/text/compare.ts';
import type { Todo } from '../domain/todo.ts';
import { viewFor } from './owner.ts';
import { FEED_PATH } from './paths.ts';
import { isInvitation } from '../domain/membership.ts';

interface FeedData {
  filter: string;
  createdAt: string;
  timeZone: string | null;
}

function feedsIn({ store }: App): Table<FeedData> {
  return new Table(store.records, FEED_KIND);
}

function viewOfFeed({
  id,
  data: { filter, createdAt },
}: Pick<StoredRecord<FeedData>, 'id' | 'data'>): FeedView {
  return { id, filter, createdAt };
}

export async function listFeeds(app: App, { userId }: Caller): Promise<FeedView[]> {
  const feeds = (await feedsIn(app).list(userId)).map(viewOfFeed);
  return feeds.sort((a, b) => compareText(a.createdAt, b.createdAt));
}

export async function addFeed(
  app: App,
  caller: Caller,
  filter: string,
): Promise<FeedView & { path: string }> {
  const view = await app.view(caller);
  // A filter that cannot be read is refused now, and not in the calendar.
  await searchOf(view, { filter });
  if ((await listFeeds(app, caller)).length >= LIMITS.feeds)
    throw new TickoffError('limit_reached', `You can have at most ${LIMITS.feeds} feeds`);
  const [id, token] = [randomUUID(), newSecret()];
  const data = { filter, createdAt: view.clock.now, timeZone: caller.timeZone };
  await feedsIn(app).insert({ id, lookup: digestOf(token), owner: caller.userId, data });
  return { ...viewOfFeed({ id, data }), path: `${FEED_PATH}?token=${token}` };
}

export async function removeFeed(app: App, { userId }: Caller, id: string): Promise<void> {
  if ((await feedsIn(app).get(id))?.owner !== userId)
    throw new TickoffError('not_found', `There is no feed ${id}`);
  await feedsIn(app).delete(id);
}

export async function openFeed(
  app: App,
  token: string,
): Promise<{ view: View; filter: string; todos: AsyncIterable<Todo[]> }> {
  const feed = await feedsIn(app).lookUp(digestOf(token));
  const view = feed && (await viewFor(app, feed));
  if (feed === null || view === null)
    throw new TickoffError('not_found', 'There is no such feed. It may have been revoked');
  const { filter } = feed.data;
  const search = await searchOf(view, { filter, sort: 'dueDate' });
  const isDated = anyOf([
    { kind: 'has', field: 'dueDate' },
    { kind: 'has', field: 'startDate' },
  ]);
  const listIds = search.listIds.filter((id) => !isInvitation(view.list(id), feed.owner));
  const dated = { ...search, listIds, condition: allOf([search.condition, isDated]) };
  return { view, filter, todos: scanTodos(view, dated, LIMITS.todosInFeed) };
}
