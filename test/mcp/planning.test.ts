import { expect, test } from 'vitest';
import { testCli } from '../support/cli.ts';
import { testServer } from '../support/server.ts';
import { assistant, overHttp, overStdio, titlesOf } from './support.ts';

/** The CLI's clock cannot be set, so these run where it is about noon, far from a change of day. */
const OFFSET = new Date().getUTCHours() - 12;
const TZ = `Etc/GMT${OFFSET < 0 ? '' : '+'}${OFFSET}`;

/** The person's own CLI has the very same token as the assistant. */
async function onServer() {
  const server = await testServer({ RATE_LIMIT: 'off' });
  const ada = await server.addUser('ada@example.org');
  await ada.client.account('edit-account', { timeZone: TZ });
  const { token } = await ada.client.account('create-token', { name: 'Plánner', scope: 'todos' });
  return { url: server.url, token, cli: testCli({ TZ, TODO_URL: server.url, TODO_TOKEN: token }) };
}

const WAYS = {
  '/mcp': async () => {
    const { url, token, cli } = await onServer();
    return { cli, transport: overHttp(url, token) };
  },
  'todo mcp on a server': async () => {
    const { cli } = await onServer();
    return { cli, transport: overStdio(cli) };
  },
  'todo mcp on the local file': async () => {
    const cli = testCli({ TZ });
    return { cli, transport: overStdio(cli, '--name', 'Plánner') };
  },
};

test.each(
  Object.keys(WAYS).flatMap((way) => [
    [way, '2025'],
    [way, '2026'],
  ]),
)("a day's planning through %s, in the revision of %s", async (way, revision) => {
  const { cli, transport } = await WAYS[way]();
  const { client, call, refused } = await assistant(transport, revision);
  expect((await client.listTools()).tools.length).toBeLessThanOrEqual(20);
  expect(client.getInstructions()).toContain('get_overview');
  await cli.todo('add', '--title', 'Send invoice', '--due', 'yesterday');
  expect(await refused('undo')).toContain('no change of your own');

  const {
    overdue: [invoice],
    timeZone,
  } = await call('get_overview');
  expect([invoice.title, timeZone]).toEqual([
    'Send invoice',
    expect.stringMatching(OFFSET === 0 ? /UTC|GMT/ : /GMT/),
  ]);
  const texts = [
    'Buy milk today +Errands @shop',
    'Water plants every day',
    'Book flights tomorrow p1',
  ];
  const added = await call('add_todos', { todos: texts.map((text) => ({ text })) });
  expect(added).toMatchObject({
    todos: [
      { title: 'Buy milk', list: 'Errands', tags: ['shop'] },
      { repeat: 'every day' },
      { priority: 'high' },
    ],
    createdLists: ['Errands'],
  });
  const [milk, plants] = added.todos;
  await call('reschedule_todos', { todos: [{ id: invoice.id.slice(0, 8), due: 'today 11pm' }] });
  await call('comment_on_todos', {
    comments: [{ id: invoice.id, text: 'Ask for the order number' }],
  });
  expect(titlesOf((await call('get_overview')).today)).toEqual([
    'Send invoice',
    'Buy milk',
    'Water plants',
  ]);
  await call('complete_todos', { ids: [milk.id, plants.id] });
  const { todos: finished } = await call('find_completed', { days: 1 });
  expect(finished).toHaveLength(2);
  expect([
    await call('find_completed', { limit: 1 }),
    await call('find_completed', { limit: 1, skip: 1 }),
  ]).toEqual([{ todos: [finished[0]], nextSkip: 1 }, { todos: [finished[1]] }]);

  await cli.todo('add', '--title', 'Mine');
  expect((await call('undo')).undone).toHaveLength(2);
  expect(titlesOf((await call('find_todos', { filter: 'today or mine' })).todos).sort()).toEqual([
    'Buy milk',
    'Mine',
    'Send invoice',
    'Water plants',
  ]);
  if (revision === '2025') return;

  expect(
    (await cli.todo('history', invoice.id)).split('\n').map((line) => line.includes('via Plánner')),
  ).toEqual([false, false, true, false]);
  expect(await cli.todo('agents', 'log')).toMatch(
    /Plánner {2}\(taken back\)\n[^]*Buy milk: noted in Errands/,
  );
  expect(await cli.todo('agents', 'take-back', 'planner', '--since', '1h')).toBe(
    'Took back what planner did.\n',
  );
  expect(titlesOf((await call('find_todos')).todos)).toEqual(['Send invoice', 'Mine']);
});

test('todo mcp ends when its input does, and a wrong address is an answer, not a crash', async () => {
  expect(await testCli().run(['mcp'])).toEqual({ code: 0, stdout: '', stderr: '' });
  const server = await testServer();
  const { refused } = await assistant(overStdio(testCli({ TODO_URL: `${server.url}/elsewhere` })));
  expect(await refused('find_todos')).toContain('There is no route');
});
