// On every store, through a real socket.
import { createHash, randomBytes, randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { mkdtemp, rm } from 'node:fs/promises';
import { request as httpRequest } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { backUp } from '../../src/app/backup/backup.ts';
import { check } from '../../src/app/backup/check.ts';
import { restore } from '../../src/app/backup/restore.ts';
import { FIRST_USER_ID, LOCAL_CALLER } from '../../src/app/caller.ts';
import { CHUNK_BYTES } from '../../src/app/files/port.ts';
import { receiveFile } from '../../src/app/files/receive.ts';
import { deleteUnusedFiles } from '../../src/app/files/unused.ts';
import { ruleIntent } from '../../src/app/write/steps.ts';
import { testServer } from '../support/server.ts';

const PNG = Buffer.from('89504e470d0a1a0a0000000d49484452', 'hex');
const digest = (bytes) => createHash('sha256').update(bytes).digest('hex');
const pathOf = (todoId, id = '') => `/api/tasks/${todoId}/attachments${id && `/${id}`}`;

async function withFiles(settings = {}) {
  const server = await testServer(settings);
  const { store } = server.app;
  const post = (todoId, bytes, fileName = 'file.bin', headers = {}) =>
    server.request('POST', `${pathOf(todoId)}?${new URLSearchParams({ fileName })}`, bytes, {
      'content-type': 'application/octet-stream',
      ...headers,
    });
  return {
    ...server,
    store,
    id: await server.note('Tax return'),
    post,
    attach: async (...given) => (await post(...given)).body.id,
    names: async (todoId) =>
      (await server.request('GET', pathOf(todoId))).body.map(({ fileName }) => fileName),
    async digestOf(todoId, id) {
      const response = await fetch(server.url + pathOf(todoId, id));
      return response.ok ? digest(Buffer.from(await response.arrayBuffer())) : response.status;
    },
    used: () => store.files.bytesOf(FIRST_USER_ID),
    fileIdOf: async (id) =>
      (await server.query('items')).items.find((item) => item.id === id).fileId,
    async erase(todoId) {
      await server.command('discard-todo', { id: todoId });
      await server.command('erase-todo', { id: todoId });
    },
  };
}

/** An upload that is still open, for the test to go on with or to cut. */
function begin({ url, id }, headers = {}) {
  const request = httpRequest(`${url}${pathOf(id)}?fileName=slow.bin`, { method: 'POST', headers });
  request.on('error', () => undefined).flushHeaders();
  onTestFinished(() => void request.destroy());
  return request;
}

test.each([0, 1, CHUNK_BYTES, 2 * CHUNK_BYTES + 1])(
  '%i bytes come back as they went',
  async (size) => {
    const { id, post, digestOf, request } = await withFiles();
    const bytes = randomBytes(size);
    const { status, body, headers } = await post(id, bytes);
    expect([status, headers.get('location')]).toEqual([201, pathOf(id, body.id)]);
    expect(body).toMatchObject({ fileName: 'file.bin', size, todoId: id });
    expect(await digestOf(id, body.id)).toBe(digest(bytes));
    const head = await request('HEAD', pathOf(id, body.id));
    expect(head.headers.get('content-length')).toBe(String(size));
  },
);

test('only an ordinary image is shown in place, whatever a file is called or sent as', async () => {
  const { id, attach, request } = await withFiles();
  const served = async (bytes, fileName, type) => {
    const attachmentId = await attach(id, bytes, fileName, { 'content-type': type });
    const { headers } = await request('GET', pathOf(id, attachmentId));
    expect(headers.get('x-content-type-options')).toBe('nosniff');
    expect(headers.get('content-security-policy')).toMatch(/default-src 'none'.*sandbox/);
    return `${headers.get('content-type')} ${headers.get('content-disposition').split(';')[0]}`;
  };
  const script = '<svg xmlns="http://www.w3.org/2000/svg"><script>alert(1)</script></svg>';
  const saved = 'application/octet-stream attachment';
  expect(await served(script, 'a.svg', 'image/svg+xml')).toBe(saved);
  expect(await served(script, 'a.html', 'text/html')).toBe(saved);
  expect(await served(script, 'a.png', 'image/png')).toBe(saved);
  expect(await served('{not json', 'a.json', 'application/json')).toBe(saved);
  expect(await served(PNG, 'a.html', 'text/html')).toBe('image/png inline');
});

test('a name survives, apart from what could name a folder or disguise it', async () => {
  const { id, attach, post, names, request } = await withFiles();
  const { headers } = await request('GET', pathOf(id, await attach(id, 'x', '中文.txt')));
  expect(headers.get('content-disposition')).toBe(
    `attachment; filename="__.txt"; filename*=UTF-8''%E4%B8%AD%E6%96%87.txt`,
  );
  await attach(id, 'x', '../a"b\r\n\u202egpj.exe');
  expect(await names(id)).toEqual(['中文.txt', '.._a"b___gpj.exe']);
  for (const name of ['', ' ', 'x'.repeat(256)])
    expect((await post(id, 'x', name)).body.issues[0].field).toBe('fileName');
});

test('a file at the limit is stored, and one byte more is refused and never cut short', async () => {
  const server = await withFiles({ ATTACHMENT_MAX_MB: '1' });
  const { id, post, names, used } = server;
  expect((await post(id, randomBytes(1_000_000), 'fits')).status).toBe(201);

  // Refused for its length alone, before a byte of it is sent.
  const [early] = await once(begin(server, { 'content-length': 1_000_001 }), 'response');
  const [late] = await once(begin(server).end(randomBytes(1_000_001)), 'response');
  expect([early.statusCode, late.statusCode]).toEqual([413, 413]);
  expect(String(await late.toArray())).toContain('larger than the limit of 1 MB');
  expect([await names(id), await used()]).toEqual([['fits'], 1_000_000]);
});

test('the quota holds against uploads at once, and erasing frees it', async () => {
  const { id, post, used, erase, note, request } = await withFiles({ ATTACHMENT_QUOTA_MB: '1' });
  await post(id, randomBytes(300_000));
  const answers = await Promise.all([1, 2, 3].map(() => post(id, randomBytes(400_000))));
  const stored = answers.filter(({ status }) => status === 201).length;
  expect(stored).toBeLessThanOrEqual(1);
  expect(await used()).toBe(300_000 + stored * 400_000);
  expect((await post(id, randomBytes(700_001))).body).toMatchObject({
    code: 'limit_reached',
    message: expect.stringContaining('of your 1 MB'),
  });
  await erase(id);
  expect((await post(await note('Next'), randomBytes(1_000_000))).status).toBe(201);
  expect((await request('GET', '/api/file-usage')).body).toEqual({
    used: 1_000_000,
    quota: 1_000_000,
    largestFile: 25_000_000,
  });
});

test.each(['breaks off', 'loses its todo'])('an upload that %s leaves nothing', async (fate) => {
  const server = await withFiles();
  const { id, store, used, names, command } = server;
  const upload = begin(server, { 'content-length': 2 * CHUNK_BYTES });
  upload.write(randomBytes(CHUNK_BYTES));
  await expect.poll(used, { timeout: 20_000 }).toBe(2 * CHUNK_BYTES);
  const [fileId] = await store.files.unused('9999');
  await expect.poll(() => store.files.chunk(fileId, 0), { timeout: 20_000 }).not.toBeNull();

  if (fate === 'breaks off') upload.destroy();
  else {
    await command('discard-todo', { id });
    const [response] = await once(upload.end(randomBytes(CHUNK_BYTES)), 'response');
    expect(response.statusCode).toBe(404);
  }
  await expect.poll(used, { timeout: 20_000 }).toBe(0);
  expect([await store.files.chunk(fileId, 0), await names(id)]).toEqual([null, []]);
});

test('what a dead process left is swept away, but not what is still arriving', async () => {
  const { app, store, used, id, attach } = await withFiles();
  await attach(id, 'kept');
  await receiveFile(app, FIRST_USER_ID, [randomBytes(10)]);
  await deleteUnusedFiles(store, Date.now());
  expect(await used()).toBe(14);
  await deleteUnusedFiles(store, Date.now() + 2 * 3_600_000);
  expect(await used()).toBe(4);
});

test("one todo's id with another's attachment id finds nothing", async () => {
  const { id, attach, note, request, names } = await withFiles();
  const [attachmentId, otherId] = [await attach(id, 'x'), await note('Other')];
  for (const method of ['GET', 'DELETE']) {
    expect((await request(method, pathOf(otherId, attachmentId))).status).toBe(404);
    expect((await request(method, pathOf(id, 'nonsense'))).status).toBe(404);
  }
  expect(await names(id)).toEqual(['file.bin']);
});

test('an upload that is sent twice with one key is stored once', async () => {
  const { id, post, used } = await withFiles();
  const send = (name) => post(id, 'abc', name, { 'idempotency-key': 'one' });
  const [first, second] = await Promise.all([send('a'), send('a')]);
  expect([second.body, (await send('a')).body]).toEqual([first.body, first.body]);
  expect([(await send('b')).status, await used()]).toEqual([422, 3]);
});

test('a file follows its todo, and attaching, moving and removing are undone', async () => {
  const { id, attach, names, digestOf, command, query, createList, request } = await withFiles();
  const listId = await createList('Home');
  const attachmentId = await attach(id, 'abc', 'a.txt');
  await command('move-todo', { id, listId });
  expect(await query('attachments', { todoId: id })).toMatchObject([{ id: attachmentId, listId }]);
  expect((await request('DELETE', pathOf(id, attachmentId))).status).toBe(204);
  expect(await digestOf(id, attachmentId)).toBe(404);
  await command('undo', {});
  await command('undo', {});
  expect(await digestOf(id, attachmentId)).toBe(digest('abc'));
  await command('undo', {});
  expect(await names(id)).toEqual([]);
});

test('erasing takes the bytes, also of files that were removed earlier and in other lists', async () => {
  const { id, attach, fileIdOf, erase, store, used, command, createList, query } =
    await withFiles();
  const ids = [await attach(id, 'old', 'secret-1'), await attach(id, 'new', 'secret-2')];
  const fileIds = await Promise.all(ids.map(fileIdOf));
  await command('discard-attachment', { id, attachmentId: ids[0] });
  await command('move-todo', { id, listId: await createList('Home') });
  await erase(id);
  for (const fileId of fileIds) expect(await store.files.chunk(fileId, 0)).toBeNull();
  expect(await used()).toBe(0);
  expect(JSON.stringify(await query('changes'))).not.toContain('secret');
  expect((await check(store)).faults).toEqual([]);
});

test("erasing a copy leaves the original's file, which goes with the last todo that has it", async () => {
  const { app, id, attach, note, erase, digestOf, used } = await withFiles();
  const [attachmentId, copyId] = [await attach(id, 'abc'), await note('Copy')];
  const copy = ruleIntent('copy', { todos: [id, copyId], todoItems: true }, (draft) => {
    const [item] = draft.itemsOn(draft.todo(id));
    draft.addItem({ ...item, id: randomUUID(), todoId: copyId });
  });
  await app.submit(LOCAL_CALLER, copy);
  await erase(copyId);
  expect([await digestOf(id, attachmentId), await used()]).toEqual([digest('abc'), 3]);
  await erase(id);
  expect(await used()).toBe(0);
});

test('a backup holds the files, removed ones too, and no upload that is under way', async () => {
  const { app, id, attach, store, digestOf, command, erase, used } = await withFiles();
  const folder = await mkdtemp(join(tmpdir(), 'tickoff-files-'));
  onTestFinished(() => rm(folder, { recursive: true }));
  const bytes = randomBytes(3 * CHUNK_BYTES + 7);
  const [kept, removed] = [await attach(id, bytes), await attach(id, 'abc')];
  await command('discard-attachment', { id, attachmentId: removed });
  await receiveFile(app, FIRST_USER_ID, [randomBytes(10)]);
  await backUp(store, join(folder, 'backup'));
  await erase(id);

  await restore(store, join(folder, 'backup'));
  await deleteUnusedFiles(store, Date.now());
  await command('undo', {});
  expect([await digestOf(id, kept), await digestOf(id, removed)]).toEqual(
    [bytes, 'abc'].map(digest),
  );
  expect([await used(), (await check(store)).faults]).toEqual([bytes.length + 3, []]);
  await erase(id);
  expect(await used()).toBe(0);
});

test('the check finds a file that is missing or altered', async () => {
  const { id, attach, fileIdOf, store } = await withFiles();
  const [lost, altered] = [
    await fileIdOf(await attach(id, 'a')),
    await fileIdOf(await attach(id, 'b')),
  ];
  await store.files.delete(lost);
  await store.files.finish({ id: altered, size: 1, sha256: digest('c') });
  expect((await check(store)).faults).toEqual([
    expect.stringContaining('does not match its checksum'),
    expect.stringContaining('is missing'),
  ]);
});
