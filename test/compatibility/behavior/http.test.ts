import { describe, expect, test } from 'vitest';
import { CALENDAR, sync, task } from '../support/caldav.ts';
import { PASSWORD, program, uuid, VERSIONS } from '../support/program.ts';

const DEFAULTS = {
  parentId: null,
  description: '',
  dueDate: null,
  startDate: null,
  timeZone: null,
  repeat: null,
  tags: [],
  completed: false,
  completedAt: null,
  discardedAt: null,
};

describe.each(VERSIONS)('%s', (version) => {
  const serve = () => program(version, { STORE_TYPE: 'InMemory' }).serve();

  test('a command answers with Location and Command-Number, and reads Idempotency-Key and Time-Zone', async () => {
    const { command, query, request } = await serve();
    const note = () =>
      command(
        'note-todo',
        { id: uuid(1), title: 'Milk' },
        { 'idempotency-key': 'once', 'x-request-id': 'mine' },
      );
    for (const reply of [await note(), await note()]) {
      expect(reply).toMatchObject({ status: 200, text: '' });
      expect(reply.headers).toMatchObject({
        location: `/api/tasks/${uuid(1)}`,
        'command-number': '1',
        'x-request-id': 'mine',
      });
    }
    const [inbox] = await query('lists');
    expect(inbox).toMatchObject({ name: 'Inbox', inbox: true, color: null, role: 'owner' });
    expect(await query('todo', { id: uuid(1) })).toMatchObject({
      ...DEFAULTS,
      priority: 'none',
      listId: inbox.id,
    });
    expect(
      (await command('rename-todo', { id: uuid(1), title: 'Milk' })).headers,
    ).not.toHaveProperty('command-number');

    const { headers } = await command(
      'quick-add-todo',
      { text: 'Tea tomorrow 5pm' },
      { 'time-zone': 'Asia/Tokyo' },
    );
    expect((await request('GET', headers.location)).body.dueDate).toBe('2031-06-12T08:00:00.000Z');
    expect((await request('POST', '/undo', { commandNumber: 1 })).status).toBe(409);
    await command('undo', { commandNumber: Number(headers['command-number']) });
    expect(await query('pending-todos')).toEqual([
      { id: uuid(1), title: 'Milk', timestamp: expect.any(Number) },
    ]);
  });

  test('REST has its own defaults, Location, Link and ETags', async () => {
    const { request, send } = await serve();
    const created = await request('POST', '/api/tasks', { title: 'One' });
    const path = `/api/tasks/${created.body.id}`;
    expect(created).toMatchObject({
      status: 201,
      headers: { location: path },
      body: { ...DEFAULTS, priority: 'medium' },
    });
    const unchanged = { 'if-match': (await send('GET', path)).headers.etag };
    expect(created.headers.etag).toBe(unchanged['if-match']);
    expect(
      await request('PUT', path, { ...created.body, completed: true }, unchanged),
    ).toMatchObject({ status: 200, body: { completed: true } });
    expect((await request('PATCH', path, { title: 'Late' }, unchanged)).status).toBe(412);

    await send('POST', '/api/tasks', { title: 'Two' });
    const first = await send('GET', '/api/tasks?limit=1');
    const second = await send('GET', /^<(.+)>; rel="next"$/.exec(first.headers.link)[1]);
    expect([...first.body, ...second.body]).toMatchObject([{ title: 'One' }, { title: 'Two' }]);
    expect(second.headers).not.toHaveProperty('link');
    expect((await send('GET', '/api/tasks?completed=false')).body).toMatchObject([
      { title: 'Two' },
    ]);
    expect((await request('DELETE', path)).status).toBe(204);
    expect((await request('GET', path)).status).toBe(404);
  });

  test('queries have their default sizes, and files their names and types', async () => {
    const { command, query, request, send } = await serve();
    const commands = Array.from({ length: 101 }, (_, index) => ({
      name: 'note-todo',
      body: { title: `Todo ${index}` },
    }));
    await command('run-commands', { commands });
    expect((await query('todos')).todos).toHaveLength(100);
    expect((await query('stats')).completions).toHaveLength(14);
    const { etag } = (await send('GET', '/pending-todos')).headers;
    expect(
      (await request('GET', '/pending-todos', undefined, { 'if-none-match': etag })).status,
    ).toBe(304);
    for (const [format, name, type] of [
      ['', 'tickoff.json', 'application/json'],
      ['ical', 'tickoff.ics', 'text/calendar'],
      ['todotxt', 'todo.txt', 'text/plain'],
      ['taskwarrior', 'taskwarrior.json', 'application/json'],
      ['csv', 'tickoff.csv', 'text/csv'],
      ['markdown', 'tickoff.md', 'text/markdown'],
    ]) {
      expect((await send('GET', `/api/export?format=${format}`)).headers).toMatchObject({
        'content-disposition': `attachment; filename="${name}"`,
        'content-type': `${type}; charset=utf-8`,
      });
    }
  });

  test('events resume from Last-Event-ID', async () => {
    const { url, note, query } = await serve();
    await note('Seen');
    const { cursor } = await query('changes', { since: 'now' });
    await note('Missed');
    const response = await fetch(`${url}/events`, { headers: { 'last-event-id': cursor } });
    expect(response.headers.get('content-type')).toMatch(/^text\/event-stream/);
    let text = '';
    for await (const piece of response.body.pipeThrough(new TextDecoderStream()))
      if (/^data: .*\n\n/m.test((text += piece))) break;
    const [, id, data] = /^id: (.*)\ndata: (.*)$/m.exec(text);
    expect(JSON.parse(data)).toMatchObject({ cursor: id, todos: [{ title: 'Missed' }] });
  });

  test('refusals have their shape and headers, and a sign-in its cookies', async () => {
    const cli = program(version);
    const server = await cli.serve();
    expect(await server.request('POST', '/note-todo', { title: '' })).toMatchObject({
      status: 400,
      body: {
        success: false,
        code: 'invalid_input',
        message: expect.any(String),
        issues: [{ field: 'title', cause: expect.any(String) }],
      },
    });
    expect(await server.request('GET', '/note-todo')).toMatchObject({
      status: 405,
      headers: { allow: 'POST' },
    });

    const token = await cli.addUser(server, 'ann@example.org');
    expect(await server.request('GET', '/lists')).toMatchObject({
      status: 401,
      headers: { 'www-authenticate': 'Bearer realm="Tickoff"' },
    });
    const propfind = (headers) =>
      server.request('PROPFIND', '/dav/lists/', undefined, { depth: '0', ...headers });
    expect((await propfind()).headers['www-authenticate']).toMatch(/^Basic realm="Tickoff"/);
    expect(
      (await propfind({ authorization: `Basic ${btoa(`ann@example.org:${token}`)}` })).status,
    ).toBe(207);
    const { cookies } = await server.send('POST', '/api/auth/login', {
      email: 'ann@example.org',
      password: PASSWORD,
    });
    expect(cookies.map((cookie) => cookie.split('=')[0])).toEqual(
      expect.arrayContaining(['tickoff_access', 'tickoff_refresh']),
    );
  });

  test('CalDAV keeps its addresses, its ids and the form of its sync tokens', async () => {
    const server = await serve();
    expect((await server.request('GET', '/.well-known/caldav')).headers.location).toBe('/dav/');
    expect((await server.send('OPTIONS', '/dav/')).headers.dav).toContain('calendar-access');
    await server.command('create-list', { id: uuid(1), name: 'Home' });
    const calendar = `/dav/lists/${uuid(1)}/`;
    await server.note('Noted', { id: uuid(2), listId: uuid(1) });
    const { token, paths } = await sync(server, calendar);
    expect(paths).toEqual([`${calendar}${uuid(2)}.ics`]);
    expect(token).toMatch(new RegExp(`^urn:tickoff:sync:[0-9a-f]{12}:${uuid(1)}:\\d+$`));
    await server.send(
      'PUT',
      `${calendar}own.ics`,
      task('UID:phone/1', 'SUMMARY:Uploaded'),
      CALENDAR,
    );
    expect((await sync(server, calendar, token)).paths).toEqual([`${calendar}own.ics`]);
    expect((await server.query('todos', { search: 'Uploaded' })).todos[0].id).toBe(
      '370597c0-a2b6-4fc2-8536-17b30391ce25',
    );
  });
});
