import { expect, test } from 'vitest';
import { appUnderTest, refusal } from '../support/app-under-test.ts';
import { household } from '../support/household.ts';

const home = async () => household(await appUnderTest());

test.each(['tick-off-todo', 'discard-todo'])('a todo is blocked until %s', async (name) => {
  const { ann, id } = await home();
  const by = await ann.note('Buy bags');
  await ann.command('block-todo', { id, by });
  const state = async () => [
    await ann.titles({ filter: 'is:blocked' }),
    await ann.titles({ filter: 'is:available' }),
  ];
  expect(await state()).toEqual([['Bins'], ['Buy bags']]);
  await ann.command(name, { id: by });
  expect(await state()).toEqual([[], ['Bins']]);
  await ann.command('undo');
  expect(await state()).toEqual([['Bins'], ['Buy bags']]);
  await ann.command('unblock-todo', { id, by });
  expect(await state()).toEqual([[], ['Bins', 'Buy bags']]);
});

test('a circle is refused, by whichever way it would come about', async () => {
  const { ann, bob, id, listId } = await home();
  const second = await ann.note('Second', { listId, blockedBy: [id] });
  const third = await ann.note('Third', { listId, blockedBy: [second] });
  for (const [name, body] of [
    ['block-todo', { by: id }],
    ['block-todo', { by: third }],
    ['edit-todo', { blockedBy: [third] }],
  ])
    expect((await refusal(ann.command(name, { id, ...body }))).status).toBe(400);

  await ann.command('unblock-todo', { id: second, by: id });
  await bob.command('block-todo', { id, by: third });
  expect((await refusal(ann.command('undo'))).code).toBe('undo_conflict');
});

test('of two requests at once that would make a circle, one is refused', async () => {
  const { ann, bob, id, listId } = await home();
  const other = await ann.note('Other', { listId });
  const results = await Promise.allSettled([
    ann.command('block-todo', { id, by: other }),
    bob.command('block-todo', { id: other, by: id }),
  ]);
  expect(results.map(({ status }) => status).sort()).toEqual(['fulfilled', 'rejected']);
});

test('no title leaks from a list that the reader cannot see', async () => {
  const { ann, bob, id, listId } = await home();
  const by = await ann.note('Secret');
  await ann.command('block-todo', { id, by });
  const other = await bob.note('Other', { listId });
  const seen = [
    await bob.todo(id),
    await bob.query('history', { id }),
    await bob.query('changes'),
    (await refusal(bob.command('block-todo', { id: other, by }))).message,
  ];
  expect(seen).toMatchObject([{ blockedBy: [by] }, {}, {}, `There is no todo ${by}`]);
  expect(JSON.stringify(seen)).not.toMatch(/secret/i);
  expect(await bob.titles({ filter: 'is:blocked' })).toEqual([]);

  await bob.command('edit-todo', { id, blockedBy: [by, other] });
  expect((await ann.todo(id)).blockedBy).toEqual([by, other]);
});
