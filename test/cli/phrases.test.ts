import { expect, test } from 'vitest';
import { testCli } from '../support/cli.ts';

test('--keep and keep leave a word in the title', async () => {
  const cli = testCli();
  const whole = { title: 'Cancel usa today', dueDate: null };
  expect(await cli.json('add', 'Cancel usa today', '--keep', 'today')).toMatchObject(whole);
  const { id } = await cli.json('add', 'Cancel usa today');
  expect(await cli.json('keep', id, 'today')).toMatchObject([whole]);
  expect((await cli.run(['keep', id, 'milk'])).code).toBe(2);
});

test.each([
  [{ LANG: 'en_US.UTF-8' }, '2031-03-04'],
  [{ LANG: 'en_US.UTF-8', LC_TIME: 'en_GB.UTF-8' }, '2031-04-03'],
  [{ LANG: 'C.UTF-8' }, null],
])('with %j, "by 3/4/2031" is %s', async (locale, dueDate) => {
  expect(await testCli(locale).json('add', 'Pay by 3/4/2031')).toMatchObject({ dueDate });
});

test('-@work is a filter and no option, and a weekday gets a hint', async () => {
  const cli = testCli();
  await cli.todo('add', 'Report @work');
  await cli.todo('add', 'Milk');
  expect(await cli.json('list', '-@work')).toMatchObject([{ title: 'Milk' }]);
  expect((await cli.run(['list', 'friday'])).stderr).toContain('write due:friday');
});

test('a list may be called Bar beside Bär, but not bär', async () => {
  const cli = testCli();
  for (const name of ['Bär', 'Bar']) await cli.todo('lists', 'add', name);
  expect((await cli.run(['lists', 'add', 'bär'])).stderr).toContain('already a list "Bär"');
});

test('a repeat follows the zone that is typed with its time', async () => {
  const cli = testCli();
  for (const flags of [[], ['-p', 'high']]) {
    const todo = await cli.json('add', 'Standup every monday at 9am JST', ...flags);
    expect(todo).toMatchObject({
      timeZone: 'Asia/Tokyo',
      dueDate: expect.stringContaining('T00:00'),
    });
  }
});
