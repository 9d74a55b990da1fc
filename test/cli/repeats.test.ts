import { expect, test } from 'vitest';
import { testCli } from '../support/cli.ts';
import { testServer } from '../support/server.ts';

test('one occurrence is moved, then skipped, and then the series is moved', async () => {
  const { json, run } = await testCli();
  const { id } = await json('add', '-t', 'Rent', '--due', '2037-01-15', '--repeat', 'monthly');
  await json('edit', id, '--due', '2037-01-20', '--scope', 'occurrence');
  expect((await run(['show', id])).stdout).toMatch(/Moved from 2037-01-15/);
  expect(await json('skip', id)).toMatchObject([{ dueDate: '2037-02-15' }]);
  await json('edit', id, '--due', '2037-02-17', '--scope', 'series');
  expect(await json('done', id)).toMatchObject([{ dueDate: '2037-03-17' }]);
});

test('a time that is typed in another zone means that zone', async () => {
  const { json } = await testCli({ TZ: 'America/Bogota' });
  const { id } = await json(
    'add',
    '-t',
    'Call',
    '--due',
    '2037-01-15 8am',
    '--repeat',
    'daily',
    '--time-zone',
    'Europe/Madrid',
  );
  expect(await json('edit', id, '--due', '2037-01-15 8pm')).toMatchObject([
    { timeZone: 'America/Bogota' },
  ]);
});

test('it says what else a tick completed, and what is odd about a repeat', async () => {
  const { json, run } = await testCli({ TODO_URL: (await testServer()).url });
  const { id } = await json('add', 'Garden');
  const added = await run([
    'add',
    '-t',
    'Mow',
    '--parent',
    id,
    '--due',
    '2037-05-01',
    '--repeat',
    'FREQ=WEEKLY;UNTIL=20370101',
  ]);
  expect(added.stderr).toContain('Its repeat ends before its first date');
  expect((await run(['done', id])).stderr).toMatch(
    /Also completed the subtask \w+ "Mow", which ends its repeat/,
  );
});
