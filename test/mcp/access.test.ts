import { expect, test } from 'vitest';
import { testServer, visitor } from '../support/server.ts';
import { adaAndAssistant, assistant, overHttp, titlesOf } from './support.ts';

const LIST_TOOLS = { jsonrpc: '2.0', id: 1, method: 'tools/list' };
const ACCEPT = { accept: 'application/json, text/event-stream' };

test("/mcp wants a token in its header, and refuses another site's page even with one", async () => {
  const { server, token } = await adaAndAssistant();
  const { request } = visitor(server.url, token);
  const statusOf = async (sent) => (await sent).status;
  expect(
    await statusOf(server.request('POST', `/mcp?access_token=${token}`, LIST_TOOLS, ACCEPT)),
  ).toBe(401);
  for (const [origin, status] of [
    ['https://other.example', 403],
    ['null', 403],
    [server.url, 200],
  ])
    expect(await statusOf(request('POST', '/mcp', LIST_TOOLS, { ...ACCEPT, origin }))).toBe(status);
  expect(await statusOf(request('GET', '/mcp'))).toBe(405);
  for (const body of [[LIST_TOOLS], {}, '{', 'null'])
    expect(await statusOf(request('POST', '/mcp', body, ACCEPT))).toBe(400);
});

test('a server without accounts serves it too, under a path prefix', async () => {
  const server = await testServer({ PUBLIC_URL: 'http://localhost/apps/tasks' });
  const { call } = await assistant(overHttp(`${server.url}/apps/tasks`));
  const [{ id }] = (await call('add_todos', { todos: [{ text: 'Milk' }] })).todos;
  expect((await server.query('history', { id })).entries[0].agent.name).toBe('MCP');
  const foreign = await server.request('POST', '/mcp', LIST_TOOLS, {
    ...ACCEPT,
    origin: 'https://other.example',
  });
  expect(foreign.status).toBe(403);
});

test("a token's scope holds", async () => {
  const { ada, connect } = await adaAndAssistant();
  const listId = await ada.createList('Work');
  const [id, secretId] = [
    await ada.note('Report today', { listId }),
    await ada.note('Secret', { dueDate: '2026-12-20', tags: ['secret'] }),
  ];
  const reader = await connect(ada, { readOnly: true });
  expect((await reader.call('find_todos')).todos).toHaveLength(2);
  expect(await reader.refused('complete_todos', { ids: [id] })).toContain('read-only');

  const { call, refused } = await connect(ada, { listIds: [listId] });
  for (const name of ['get_overview', 'find_todos', 'get_lists', 'find_completed'])
    expect(JSON.stringify(await call(name))).not.toMatch(/secret|inbox/i);
  await refused('complete_todos', { ids: [secretId] });
  await refused('add_todos', { todos: [{ text: 'Out +Inbox' }] });
  await refused('organize_lists', {
    changes: [{ action: 'rename_list', list: 'Work', newName: 'Play' }],
  });
  await call('add_todos', { todos: [{ text: 'Slides' }] });
  expect(await ada.titles({ list: listId })).toContain('Slides');
  await call('undo');
  expect(titlesOf((await call('find_todos')).todos)).toEqual(['Report today']);
});

test('a subscription is refused at once, so no request stays open', async () => {
  const { client } = await adaAndAssistant();
  await expect(client.listen({ toolsListChanged: true })).rejects.toThrow(/limit/i);
});
