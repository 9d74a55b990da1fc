import { randomUUID } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { testApp } from '../support/app.ts';
import { testServer } from '../support/server.ts';

describe('the three core routes', () => {
  test('note, list and tick off', async () => {
    const { request } = await testServer();
    expect((await request('GET', '/pending-todos')).text).toBe('[]');
    const start = Date.now();
    const noted = await request('POST', '/note-todo', { title: ' Call Sam tomorrow @home p1 ' });
    expect([noted.status, noted.text]).toEqual([200, '']);
    const [, id] = /^\/api\/tasks\/([0-9a-f]{8}-[0-9a-f]{4}-4[0-9a-f-]{21})$/.exec(
      noted.headers.get('location'),
    );
    await request('POST', '/note-todo', { title: 'Second' });

    const { body } = await request('GET', '/pending-todos');
    expect(body).toEqual([
      { id, timestamp: expect.any(Number), title: 'Call Sam tomorrow @home p1' },
      { id: expect.any(String), timestamp: expect.any(Number), title: 'Second' },
    ]);
    expect(body[0].timestamp).toBeGreaterThanOrEqual(start);

    expect(await request('POST', '/tick-off-todo', { id })).toMatchObject({
      status: 200,
      text: '',
    });
    expect((await request('GET', '/pending-todos')).body).toEqual([body[1]]);
    for (const gone of [id, randomUUID()]) {
      expect(await request('POST', '/tick-off-todo', { id: gone })).toMatchObject({
        status: 404,
        body: { success: false, code: 'todo_not_found' },
      });
    }
    expect((await request('POST', '/tick-off-todo', { id: '1' })).status).toBe(400);
  });

  test('pending todos of one list, by id or by name', async () => {
    const { request, note, createList } = await testServer();
    const listId = await createList('Home');
    await note('Inbox');
    await note('Sweep', { listId });
    for (const list of [listId, 'home'])
      expect((await request('GET', `/pending-todos?list=${list}`)).body).toMatchObject([
        { title: 'Sweep' },
      ]);
    expect((await request('GET', '/pending-todos?list=work')).body.code).toBe('list_not_found');
  });

  test('a long list comes whole and compressed, and is never stale, whoever wrote', async () => {
    const { request, command, app } = await testServer();
    const commands = Array.from({ length: 1000 }, (_, index) => ({
      name: 'note-todo',
      body: { title: `todo ${index}` },
    }));
    await command('run-commands', { commands });
    const first = await request('GET', '/pending-todos');
    expect(first.body.map(({ title }) => title)).toEqual(commands.map(({ body }) => body.title));
    expect(first.headers.get('content-encoding')).toBe('gzip');
    expect(
      (
        await request('GET', '/pending-todos', undefined, { 'accept-encoding': 'gzip;q=0' })
      ).headers.get('content-encoding'),
    ).toBe(null);
    const unchanged = { 'if-none-match': first.headers.get('etag') };
    expect((await request('GET', '/pending-todos', undefined, unchanged)).status).toBe(304);

    await testApp({ store: app.store, now: '2099-01-01T00:00Z' }).note('From another process');
    expect((await request('GET', '/pending-todos', undefined, unchanged)).body.at(-1).title).toBe(
      'From another process',
    );
    const all = await request('GET', '/api/tasks');
    expect([all.body.length, all.headers.get('content-encoding')]).toEqual([
      1001,
      expect.stringMatching(/gzip|br/),
    ]);
  });

  test('a retry with the same Idempotency-Key gets the same answer', async () => {
    const { request, titles } = await testServer();
    const send = () =>
      request('POST', '/note-todo', { title: 'Once' }, { 'idempotency-key': 'abc' });
    const [first, second] = [await send(), await send()];
    expect([second.status, second.headers.get('location')]).toEqual([
      200,
      first.headers.get('location'),
    ]);
    expect(await titles()).toEqual(['Once']);
  });

  test('"today" is judged in the Time-Zone header', async () => {
    const { request, note } = await testServer({}, { now: () => Date.parse('2026-12-20T23:00Z') });
    await note('Sunday', { dueDate: '2026-12-20' });
    const overdueIn = async (zone) =>
      (await request('GET', '/todos?filter=overdue', undefined, { 'time-zone': zone })).body;
    expect((await overdueIn('America/New_York')).todos).toHaveLength(0);
    expect((await overdueIn('Asia/Tokyo')).todos).toHaveLength(1);
    expect((await overdueIn('Mars/Olympus')).issues).toMatchObject([{ field: 'Time-Zone' }]);
  });
});

test('bad input gets a 4xx that names the cause, and stores nothing', async () => {
  const { request, query } = await testServer();
  const cases = [
    ['{"title": ', 400, 'body is not valid JSON'],
    ['', 400, 'body is required'],
    ['null', 400, 'body must be a JSON object'],
    ['["Milk"]', 400, 'body must be a JSON object'],
    [`{"title":${'['.repeat(100_000)}${']'.repeat(100_000)}}`, 400, 'title must be a string'],
    [Buffer.from('{"title":"caf\xe9"}', 'latin1'), 400, 'not valid UTF-8'],
    ['{"title":"a","__proto__":{"admin":true}}', 400, '__proto__ is not a known field'],
    [
      '{"title":"a","repeat":{"rule":"FREQ=DAILY","__proto__":{}}}',
      400,
      'repeat.__proto__ is not a known field',
    ],
    ['{"title":"a","constructor":{"prototype":{}}}', 400, 'constructor is not a known field'],
    [{}, 400, 'title is required'],
    [{ title: ' \n' }, 400, 'title must not be empty'],
    [{ title: { $gt: '' } }, 400, 'title must be a string'],
    [{ title: 'a', colour: 'red' }, 400, 'colour is not a known field'],
    [{ title: 'a\0b' }, 400, 'title must not contain NUL'],
    [
      { title: 'a', description: '\ud83d' },
      400,
      'description must not contain NUL or a lone surrogate',
    ],
    [{ title: 'a', tags: ['ok', '\0'] }, 400, 'tags.1 must not contain NUL'],
    [{ title: 'x'.repeat(1001) }, 400, 'at most 1000 characters'],
    [{ title: 'a', description: 'x'.repeat(100_001) }, 400, 'at most 100000 characters'],
    [{ title: 'a', tags: Array(101).fill('t') }, 400, 'at most 100 items'],
    [{ title: 'a', dueDate: '2031-02-30' }, 400, 'dueDate must be a real day'],
    [{ title: 'a', dueDate: '2031-02-30T10:00:00Z' }, 400, 'dueDate must be a real day'],
    [{ title: 'a', startDate: '2031-06-10T10:00:00' }, 400, 'with an offset'],
    [{ title: 'a', priority: 'urgent' }, 400, 'priority must be one of: none, low, medium, high'],
    [{ title: 'a', timeZone: 'Berlin' }, 400, 'timeZone must be an IANA name'],
    [{ title: 'a', listId: randomUUID() }, 404, 'There is no list'],
    [{ title: 'a', parentId: randomUUID() }, 404, 'There is no todo'],
    [{ title: 'x'.repeat(1_500_000) }, 413, 'larger than 1500000 bytes'],
    [
      'title=Milk',
      415,
      'must be application/json',
      { 'content-type': 'application/x-www-form-urlencoded' },
    ],
    [{ title: 'a' }, 415, 'must be application/json', { 'content-type': 'text/plain' }],
    [{ title: 'a' }, 400, 'Idempotency-Key must be', { 'idempotency-key': 'k'.repeat(201) }],
  ];
  for (const path of ['/note-todo', '/api/tasks']) {
    for (const [sent, status, cause, headers] of cases) {
      const { status: got, body } = await request('POST', path, sent, headers);
      expect([got, body.success, body.message], cause).toEqual([
        status,
        false,
        expect.stringContaining(cause),
      ]);
      if (status === 400)
        expect(body.issues[0]).toMatchObject({
          field: expect.any(String),
          cause: expect.any(String),
        });
    }
  }
  expect((await query('changes')).changes).toEqual([]);
});

test('the longest title and description are taken, counted in characters', async () => {
  const { note, todo } = await testServer();
  const fields = { title: '🎉'.repeat(1000), description: '🎉'.repeat(100_000) };
  expect(await todo(await note('', fields))).toMatchObject(fields);
});

test('SQL in any field is only text, and is no sort', async () => {
  const { request, note, todo, titles, command, createList } = await testServer();
  const sql = `x'); DROP TABLE todos; -- $1 ? {"$ne":1}`;
  const id = await note(sql, { description: sql, tags: [sql], listId: await createList(sql) });
  await command('rename-todo', { id, title: `${sql}!` }, { idempotencyKey: sql });
  expect(await todo(id)).toMatchObject({ title: `${sql}!`, description: sql, tags: [sql] });
  expect(await titles({ search: sql, list: sql })).toEqual([`${sql}!`]);
  expect(await titles({ search: "' OR 1=1 --" })).toEqual([]);
  for (const path of ['/todos', '/api/tasks']) {
    for (const name of ['sort', 'cursor', 'limit', 'priority']) {
      expect(
        (await request('GET', `${path}?${name}=${encodeURIComponent('title; DROP TABLE todos')}`))
          .status,
      ).toBe(400);
    }
  }
});

test('a wrong address or method gets a JSON error', async () => {
  const { request } = await testServer();
  expect(await request('GET', '/nothing')).toMatchObject({
    status: 404,
    body: { success: false, code: 'not_found' },
  });
  expect(await request('GET', '/todos%zz')).toMatchObject({
    status: 400,
    body: { success: false },
  });
  const wrong = await request('GET', '/note-todo');
  expect([wrong.status, wrong.headers.get('allow')]).toEqual([405, 'POST']);
});

test('a fault inside is logged with the request id and shows nothing of itself', async () => {
  const { request, app, logLines } = await testServer();
  app.store.findTodos = () => Promise.reject(new Error('secret detail'));
  for (const path of ['/todos', '/api/tasks', '/pending-todos']) {
    const { status, text, body } = await request('GET', `${path}?list=inbox`, undefined, {
      'x-request-id': 'trace-1',
    });
    expect([status, body.code, text.includes('secret')]).toEqual([500, 'internal_error', false]);
  }
  expect(logLines.map((line) => JSON.parse(line))).toContainEqual(
    expect.objectContaining({
      reqId: 'trace-1',
      err: expect.objectContaining({ message: 'secret detail' }),
    }),
  );
});

test('health, readiness and the documents', async () => {
  const { request, routes } = await testServer({ NODE_ENV: 'production', AUTH: 'accounts' });
  const health = await request('GET', '/health');
  expect(health.body).toEqual({
    status: 'ok',
    uptime: expect.any(Number),
    environment: 'production',
  });
  expect(Object.fromEntries(health.headers)).toMatchObject({
    'x-content-type-options': 'nosniff',
    'x-frame-options': 'DENY',
    'x-request-id': expect.any(String),
  });
  expect((await request('GET', '/ready')).status).toBe(200);

  const { paths } = (await request('GET', '/openapi.json')).body;
  const docs = (await request('GET', '/docs')).text;
  for (const { method, path } of routes) {
    expect(paths[path.replace(/:(\w+)/g, '{$1}')]).toHaveProperty(method.toLowerCase());
    expect(docs).toContain(`<b>${method}</b> ${path.replace(/:(\w+)/g, '{$1}')}<`);
  }
  expect(docs).not.toMatch(/<script|(src|href)="(https?:)?\/\//);
});
