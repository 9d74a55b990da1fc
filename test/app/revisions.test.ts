import { randomUUID } from 'node:crypto';
import { expect, test, vi } from 'vitest';
import { LOCAL_CALLER } from '../../src/app/caller.ts';
import { revisionsOf } from '../../src/app/revisions.ts';
import { appUnderTest } from '../support/app-under-test.ts';

test('of many users, only those whose lists changed get a new revision, and few are read at once', async () => {
  const { app, store } = await appUnderTest();
  const userIds = Array.from({ length: 1200 }, () => randomUUID());
  const writers = [userIds[0], userIds[700], userIds[1199]];
  const note = (userId) => app.command({ ...LOCAL_CALLER, userId }, 'note-todo', { title: 'One' });
  await Promise.all([writers[0], userIds[1]].map(note));
  const before = await revisionsOf(store, userIds);
  await Promise.all(writers.map(note));

  const reads = vi.spyOn(store, 'listsOf');
  const after = await revisionsOf(store, userIds);
  expect([...after.keys()]).toEqual(userIds);
  expect(userIds.filter((id) => before.get(id) !== after.get(id))).toEqual(writers);
  expect(reads.mock.calls.map(([some]) => some.length)).toEqual([500, 500, 200]);
});
