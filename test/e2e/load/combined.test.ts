// Each limit alone is fine. This draws sizes, depths, steps and streams together, from a seed.
import { randomUUID } from 'node:crypto';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { runAll, sharedCappedServer, step, times } from '../../support/capped-server.ts';

const { newUser, besideBystander, errors } = sharedCappedServer();
const SEED = Number(process.env.SEED ?? 13);
const MOST_STORED = 20_000_000;

const STEPS = {
  move: ({ id, lists }, index) => step('move-todo', { id, listId: lists[(index + 1) % 2] }),
  tick: ({ id }, index) => step(index % 2 ? 'reopen-todo' : 'tick-off-todo', { id }),
  discard: ({ id }, index) => step(index % 2 ? 'restore-todo' : 'discard-todo', { id }),
  describe: ({ id }, index) => step('describe-todo', { id, description: `${index}` }),
  reorder: ({ id, anchor }, index) =>
    step('reorder-todo', { id, [index % 2 ? 'before' : 'after']: anchor }),
};

const mixes = fc.record({
  letter: fc.constantFrom('a', 'é', '語'),
  length: fc.constantFrom(0, 3000, 100_000),
  tags: fc.constantFrom(0, 100),
  subtasks: fc.constantFrom(1, 200, 3000),
  depth: fc.constantFrom(1, 32),
  kind: fc.constantFrom(...Object.keys(STEPS)),
  steps: fc.constantFrom(1, 7, 999),
  atOnce: fc.constantFrom(1, 5),
  streams: fc.constantFrom(0, 200),
});

async function familyOf(user, { letter, length, tags, subtasks, depth }) {
  const lists = [randomUUID(), randomUUID()];
  for (const id of lists) await user.command('create-list', { id, name: id });
  const anchor = await user.note('Anchor', { listId: lists[0] });
  const fields = {
    title: 'Todo',
    listId: lists[0],
    description: letter.repeat(length),
    tags: times(tags, (index) => `${index}`.padEnd(100, letter)),
  };
  const count = Math.min(subtasks, Math.floor(MOST_STORED / (length * 2 + tags * 400 + 1)));
  const ids = times(count + 1, () => randomUUID());
  const parentOf = (index) => (index === 0 ? undefined : ids[Math.min(index, depth) - 1]);
  await runAll(
    user,
    ids.map((id, index) => step('note-todo', { id, parentId: parentOf(index), ...fields })),
  );
  return { id: ids[0], lists, anchor };
}

test.for(fc.sample(mixes, { seed: SEED, numRuns: 8 }))('%j', { timeout: 300_000 }, async (mix) => {
  const user = await newUser();
  const { cursor } = await user.query('changes', { since: 'now' });
  const family = await familyOf(user, mix);
  const commands = times(mix.steps, (index) => STEPS[mix.kind](family, index));
  await besideBystander(async () => {
    const streams = await Promise.all(
      times(mix.streams, () => user.askUnread(`/events?since=${cursor}`)),
    );
    const reads = [
      `/history?id=${family.id}&limit=1000`,
      '/changes?limit=1000',
      '/completions',
      '/todos?sort=updatedAt&limit=1000',
    ];
    const [writes, pages] = await Promise.all([
      Promise.all(times(mix.atOnce, () => user.request('POST', '/run-commands', { commands }))),
      Promise.all(reads.map((path) => user.request('GET', path))),
    ]);
    // A repeated request may find the todo ticked off or discarded already.
    for (const { status, text } of writes) expect(status, text).toBeOneOf([200, 404, 413]);
    for (const { status, text } of pages)
      expect([status, text.length < 4_500_000]).toEqual([200, true]);
    // Whatever was let in can be taken back.
    await user.command('undo', {});
    for (const socket of streams) socket.destroy();
  });
  expect(errors()).toEqual([]);
});
