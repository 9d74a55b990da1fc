import type { CommandOutcome } from '../../domain/catalogue/api.ts';
import type { ErasingName } from '../../domain/catalogue/commands.ts';
import type { Instant } from '../../domain/dates/when.ts';
import { noSuchList, noSuchTodo } from '../../domain/errors.ts';
import { roleIn } from '../../domain/list.ts';
import { requireErasable } from '../../domain/rules/erase.ts';
import { usersIn } from '../accounts/users.ts';
import {
  FIRST_USER_ID,
  LOCAL_CALLER,
  requireFullScope,
  requireWriteAccess,
  type Caller,
} from '../caller.ts';
import { deleteUnusedFiles } from '../files/unused.ts';
import { readUserLists } from '../read/view.ts';
import type { Store, StoredList, StoredTodo } from '../store.ts';
import type { Idempotency } from '../write/intent.ts';
import { ruleIntent } from '../write/steps.ts';
import { Eraser, type Erasing } from './eraser.ts';
import { scanEveryList } from './traces.ts';

/** The files go first, so that their bytes are scrubbed out too. */
async function clearAway({ store, now }: Erasing): Promise<void> {
  await deleteUnusedFiles(store, now());
  await store.scrub();
}

async function ownedLists(store: Store, { userId }: Caller): Promise<StoredList[]> {
  const { all } = await readUserLists(store, userId);
  return all.filter(({ list, position }) => position > 0 && roleIn(list, userId) === 'owner');
}

async function eraseTodo(store: Store, caller: Caller, eraser: Eraser, id: string): Promise<void> {
  const { active } = await readUserLists(store, caller.userId);
  const rows = (
    await store.todosById(
      active.map(({ list }) => list.id),
      [id],
    )
  ).filter(({ gone }) => !gone);
  // Of several todos with this id, the one that can be erased is meant.
  const found = active.flatMap(({ list }) =>
    rows.filter(({ todo }) => todo.listId === list.id).map((row) => ({ list, row })),
  );
  const { list, row } =
    found.find(
      (each) => each.row.todo.discardedAt !== null && roleIn(each.list, caller.userId) === 'owner',
    ) ??
    found[0] ??
    {};
  if (list === undefined || row === undefined) throw noSuchTodo(id);
  requireErasable(list, caller.userId, row.todo);
  await eraser.todos(list.id, [row]);
}

async function eraseList(store: Store, caller: Caller, eraser: Eraser, id: string): Promise<void> {
  const stored = (await readUserLists(store, caller.userId)).all.find(({ list }) => list.id === id);
  if (stored === undefined) throw noSuchList(id);
  requireErasable(stored.list, caller.userId);
  await eraser.list(stored);
}

/** Todos whose noting was undone. They are in no list, but the log still has their text. */
async function inNoList(store: Store, rows: StoredTodo[]): Promise<StoredTodo[]> {
  const movedOn = new Set<string>();
  for await (const { todo, gone } of scanEveryList(
    store,
    rows.map(({ todo }) => todo.id),
  ))
    if (!gone) movedOn.add(todo.serial);
  return rows.filter(({ todo }) => !movedOn.has(todo.serial));
}

/** With `before`, only what was discarded earlier than that. */
async function eraseDiscarded(
  store: Store,
  caller: Caller,
  eraser: Eraser,
  before?: Instant,
): Promise<void> {
  const isDue = ({ discardedAt }: { discardedAt: Instant | null }): boolean =>
    discardedAt !== null && (before === undefined || discardedAt < before);
  for (const stored of await ownedLists(store, caller)) {
    const { id } = stored.list;
    if (isDue(stored.list)) await eraser.list(stored);
    else
      await eraser.todosWith(id, ['discarded'], (rows) => rows.filter(({ todo }) => isDue(todo)));
    if (before === undefined && !isDue(stored.list))
      await eraser.todosWith(id, ['gone'], (rows) => inNoList(store, rows));
  }
}

export async function runErasing(
  app: Erasing,
  caller: Caller,
  name: ErasingName,
  { id = '' }: { id?: string },
  idempotency: Idempotency | undefined,
): Promise<CommandOutcome> {
  const { store } = app;
  requireWriteAccess(caller);
  requireFullScope(caller, 'Erasing');
  const isRetry =
    idempotency && (await store.receiptsByKey(caller.userId, [idempotency.key])).length > 0;
  if (!isRetry) {
    const eraser = new Eraser(app, caller, name);
    if (name === 'erase-discarded') await eraseDiscarded(store, caller, eraser);
    else await (name === 'erase-todo' ? eraseTodo : eraseList)(store, caller, eraser, id);
    // Even if nothing was left to erase, which mends an erasure that a crash cut short.
    await clearAway(app);
  }
  // Erasing takes several commits, so the key is stored by one more, once all are done.
  if (idempotency)
    await app.submit(caller, { ...ruleIntent(name, {}, () => undefined), idempotency });
  return { todoId: null, commandNumber: null };
}

/** For an account that is being removed, once it has left the lists that others are on. */
export async function eraseEverythingOf(app: Erasing, caller: Caller): Promise<void> {
  const eraser = new Eraser(app, caller, 'remove-user', true);
  const lists = await ownedLists(app.store, caller);
  // The Inbox goes last, because erasing the others writes to it.
  for (const stored of lists.filter(({ list }) => !list.inbox)) await eraser.list(stored);
  for (const inbox of await ownedLists(app.store, caller)) await eraser.list(inbox);
  if (eraser.hasErased) await clearAway(app);
}

/** Erases, for every user, what was discarded before this time. */
export async function eraseExpired(
  app: Erasing,
  before: Instant,
  signal: AbortSignal,
): Promise<void> {
  const users = await usersIn(app.store.records).list();
  let hasErased = false;
  for (const userId of new Set([FIRST_USER_ID, ...users.map(({ id }) => id)])) {
    if (signal.aborted) break;
    const caller = { ...LOCAL_CALLER, userId };
    const eraser = new Eraser(app, caller, 'erase-discarded');
    await eraseDiscarded(app.store, caller, eraser, before);
    hasErased ||= eraser.hasErased;
  }
  if (hasErased) await clearAway(app);
}
