import { randomUUID } from 'node:crypto';
import { FIRST_USER_ID } from '../../../src/app/caller.ts';
import { allOf } from '../../../src/domain/filter/condition.ts';
import { inboxIdOf } from '../../../src/domain/list.ts';
import { noteTodo } from '../../../src/domain/rules/note.ts';
import { STATUSES } from '../../../src/domain/todo.ts';
import { testApp } from '../../support/app.ts';

export const ME = FIRST_USER_ID;
export const INBOX = inboxIdOf(ME);
export const CALLER = { userId: ME, readOnly: false, timeZone: 'UTC' };

/** The store, with some of its methods replaced. */
export function altered(store, methods) {
  return new Proxy(store, {
    get: (_, name) => methods[name] ?? store[name]?.bind?.(store) ?? store[name],
  });
}

/** The commit that a command would make now. Nothing is stored. */
export async function commitOf(store, run) {
  let made;
  await run(
    testApp({ store: altered(store, { append: async (commit) => Boolean((made = commit)) }) }),
  );
  return made;
}

/** Notes any number of todos in one commit. `extras` and `discardedAt` may be given too. */
export function noteAll(app, todos) {
  const decide = (draft) => {
    for (const { extras, discardedAt, ...body } of todos)
      draft.patchTodo(noteTodo(draft, body), { extras, discardedAt });
  };
  return app.submit(CALLER, { command: 'note-todo', prepare: async () => ({ decide }) });
}

export function queryOf(fields = {}) {
  const sort = { field: 'createdAt', descending: false };
  return {
    listIds: [INBOX],
    statuses: STATUSES,
    condition: allOf([]),
    sort,
    after: null,
    limit: 10_000,
    ...fields,
  };
}

export function titlesOf(stored) {
  return stored.map(({ todo }) => todo.title);
}

export async function contentsOf(store) {
  const items = [];
  for await (const item of store.snapshot()) items.push(item);
  return items;
}

export function recordOf(id, fields = {}) {
  return {
    kind: 'token',
    id,
    lookup: `key of ${id}`,
    owner: '',
    expiresAt: null,
    version: 1,
    data: {},
    ...fields,
  };
}

/** Something of every kind that a store holds. */
export async function furnish(store) {
  const me = testApp({ store });
  const friend = { id: randomUUID(), email: 'friend@example.org' };
  await store.records.put(recordOf(friend.id, { kind: 'user', lookup: friend.email }));
  const home = await me.createList('Home');
  await me.command('share-list', { id: home, email: friend.email, role: 'editor' });
  const moved = await me.note('Café 東京 🎉', {
    tags: ['Été'],
    description: 'Two\nlines\u2028"quoted"',
  });
  await me.note('A subtask', { parentId: moved });
  await me.command('move-todo', { id: moved, listId: home });
  const repeating = await me.note('Water', {
    dueDate: '2026-12-20',
    repeat: { rule: 'FREQ=DAILY' },
  });
  await me.command('tick-off-todo', { id: repeating }, { idempotencyKey: 'tick' });
  await me.as(friend.id).note('From a friend', { listId: home });
  await noteAll(me.app, [{ title: 'Foreign', extras: { foreign: { $set: { 'a.b': '\0' } } } }]);
  for (const name of ['Kept', 'Changed']) await me.command('save-filter', { name, filter: 'p1' });
  await me.command('discard-todo', { id: await me.note('Discarded') });
  return { ...me, home, moved, repeating, friend };
}
