import { expect, test } from 'vitest';
import { TickoffClient } from '../../src/client/index.ts';
import { upload } from '../../src/web/sync/upload.ts';
import { testServer } from '../support/server.ts';

async function withTodo() {
  const server = await testServer();
  const id = await server.note('Draft');
  const renaming = (key, title) => ({ key, steps: [{ name: 'rename-todo', body: { id, title } }] });
  return { server, api: new TickoffClient({ url: server.url }), renaming };
}

test('an edit keeps its own number when a like command from elsewhere follows it', async () => {
  const { server, api, renaming } = await withTodo();
  const ours = renaming('ours', 'Ours');
  expect(await upload(api, ours, [])).toEqual({ stage: 'sent', commandNumber: 2 });
  await upload(api, renaming('theirs', 'Theirs'), []);
  const sentAgain = { ...ours, ...(await upload(api, ours, [])) };
  expect(sentAgain.commandNumber).toBe(2);
  expect(await upload(api, { key: 'undo', steps: [], undoes: 'ours' }, [sentAgain])).toMatchObject({
    stage: 'refused',
  });
  expect(await server.titles()).toEqual(['Theirs']);
});

test('an edit that changed nothing on the server has no number, however often it is sent', async () => {
  const { api, renaming } = await withTodo();
  const send = () => upload(api, renaming('same', 'Draft'), []);
  expect([await send(), await send()]).toEqual([{ stage: 'sent' }, { stage: 'sent' }]);
});
