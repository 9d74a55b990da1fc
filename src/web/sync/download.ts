import type { Api } from '../../domain/catalogue/api.ts';
import type { ListView } from '../../domain/catalogue/replies.ts';
import { TickoffError } from '../../domain/errors.ts';
import { LIMITS } from '../../domain/limits.ts';
import { type Status, type Todo, type TodoView } from '../../domain/todo.ts';
import type { Contents, Holds, KnownList, Update } from './replica.ts';
import { addDays } from '../../domain/dates/when.ts';

const limit = LIMITS.pageSize;

function withExtras(todo: TodoView): Todo {
  return { ...todo, extras: {} };
}

/** The Inbox names the user, and the rules read how they came to a list from their place in `members`. */
function knownList(view: ListView, _index: number, all: ListView[]): KnownList {
  const { role, accepted, invitedBy, sharedBy, ...list } = view;
  const userId = all.find(({ inbox }) => inbox)?.members[0]?.userId;
  const standing = { ...(invitedBy && { invitedBy }), ...(sharedBy && { sharedBy }) };
  const members = list.members.map((member) =>
    member.userId === userId ? { ...member, ...standing } : member,
  );
  return { ...list, members, extras: {} };
}

async function allLists(api: Api): Promise<KnownList[]> {
  const lists = await Promise.all([
    api.query('lists'),
    api.query('lists', { status: 'discarded' }),
  ]);
  return lists.flat().map(knownList);
}

async function allPages<Page extends { next: string | null }>(
  read: (cursor?: string) => Promise<Page>,
): Promise<Page[]> {
  const pages: Page[] = [];
  let cursor: string | undefined;
  do {
    const page = await read(cursor);
    pages.push(page);
    cursor = page.next ?? undefined;
  } while (cursor !== undefined);
  return pages;
}

async function allTodos(api: Api, status: Status, filter?: string): Promise<Todo[]> {
  const pages = await allPages((cursor) => api.query('todos', { status, filter, limit, cursor }));
  return pages.flatMap(({ todos }) => todos.map(withExtras));
}

/** Finds Today's todos and a few more, since the server's day and this device's may differ by two. */
function aboutToday(): string {
  const day = addDays(new Date().toISOString().slice(0, 10), 3);
  return `due.before:${day} or start.before:${day}`;
}

/** Is handed what has arrived so far, so that a first visit need not wait for years of completed todos. */
type OnPart = (contents: Contents, holds: Holds) => void;

/** The cursor is taken first, so whatever changes during the download comes again afterwards. */
async function everything(api: Api, onPart?: OnPart): Promise<Update> {
  const { cursor } = await api.query('changes', { since: 'now' });
  const [lists, itemPages, ofToday] = await Promise.all([
    allLists(api),
    allPages((next) => api.query('items', { cursor: next })),
    onPart ? allTodos(api, 'pending', aboutToday()) : [],
  ]);
  const items = itemPages.flatMap((page) => page.items);
  onPart?.({ lists, items, todos: ofToday }, 'today');
  const pending = await allTodos(api, 'pending');
  onPart?.({ lists, items, todos: pending }, 'pending');
  const others = await Promise.all([allTodos(api, 'completed'), allTodos(api, 'discarded')]);
  const todos = pending.concat(...others);
  return { whole: true, cursor, lists, todos, items, removed: [], removedItems: [] };
}

/** What has happened since the cursor; or everything, if the cursor is refused. */
export async function download(
  api: Api,
  { cursor: since, lists }: { cursor: string | null; lists: KnownList[] },
  wantsLists = false,
  onPart?: OnPart,
): Promise<{ update: Update; more: boolean }> {
  if (since === null) return { update: await everything(api, onPart), more: true };
  try {
    const page = await api.query('changes', { since, limit });
    const { cursor, removed, items, removedItems, more } = page;
    const todos = page.todos.map(withExtras);
    const now = page.listsChanged || wantsLists ? await allLists(api) : lists;
    const erases = page.changes.some(({ kind }) => kind === 'erased');
    return {
      update: { whole: false, erases, cursor, lists: now, todos, removed, items, removedItems },
      more,
    };
  } catch (error) {
    if (!isRefusal(error)) throw error;
    return { update: await withoutCursor(api, since, lists), more: false };
  }
}

/** By the server or by a proxy, for whatever reason: expired, not understood, or too long for a URL. */
function isRefusal(error: unknown): boolean {
  if (!(error instanceof TickoffError)) return false;
  return [400, 410, 413, 414, 431].includes(
    error.cause instanceof Response ? error.cause.status : error.status,
  );
}

/** The next cursor may be refused too, so this must not download everything while nothing changes. */
async function withoutCursor(api: Api, since: string, lists: KnownList[]): Promise<Update> {
  const { cursor } = await api.query('changes', { since: 'now' });
  if (cursor !== since) return everything(api);
  return { whole: false, cursor, lists, todos: [], items: [], removed: [], removedItems: [] };
}
