// Each setting is known by its effect. stores.test.ts uses those that choose another database.
import { createHmac } from 'node:crypto';
import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { freePort } from '../../support/databases/postgres.ts';
import { PASSWORD, program, scratchFolder, VERSIONS } from '../support/program.ts';

const ANN = { email: 'ann@example.org', password: PASSWORD };

describe.each(VERSIONS)('%s', (version) => {
  test('the data file is found by TODO_DATA_DIR, XDG_DATA_HOME, HOME or STORE_OPTIONS', async () => {
    const folder = scratchFolder();
    for (const [settings, file] of [
      [{ TODO_DATA_DIR: join(folder, 'chosen') }, 'chosen/tickoff.db'],
      [{ XDG_DATA_HOME: join(folder, 'xdg') }, 'xdg/tickoff/tickoff.db'],
      [{ HOME: folder }, '.local/share/tickoff/tickoff.db'],
    ]) {
      await program(version, settings).todo('add', file);
      expect(existsSync(join(folder, file)), file).toBe(true);
    }
    for (const settings of [
      { TODO_DATA_DIR: join(folder, 'chosen') },
      {
        STORE_TYPE: 'sqlite',
        STORE_OPTIONS: JSON.stringify({ path: join(folder, 'chosen/tickoff.db') }),
      },
    ])
      expect(await (await program(version, settings).serve()).titles()).toEqual([
        'chosen/tickoff.db',
      ]);
  });

  test('TODO_URL and TODO_TOKEN lead the CLI to a server, and --local away from it', async () => {
    const host = program(version);
    const server = await host.serve();
    const token = await host.addUser(server, ANN.email);
    const cli = program(version, { TODO_URL: server.url, TODO_TOKEN: token });
    await cli.todo('add', 'Remote');
    await cli.todo('--local', 'add', 'Local');
    expect(await server.as(token).titles()).toEqual(['Remote']);
    expect(await cli.run(['list'], { env: { TODO_TOKEN: '' } })).toMatchObject({
      code: 1,
      stdout: '',
    });
    expect(await cli.run(['list', '--no-such-flag'])).toMatchObject({ code: 2, stdout: '' });
  });

  test('TZ, EDITOR, VISUAL and TODO_DEBUG', async () => {
    const cli = program(version, { TZ: 'Asia/Tokyo' });
    const { id, dueDate } = await cli.json('add', 'Tea tomorrow 5pm');
    expect(dueDate).toBe('2031-06-12T08:00:00.000Z');
    const editor = (name, from, to) => {
      const path = join(cli.home, name);
      writeFileSync(path, `#!/bin/sh\ntext=$(sed s/${from}/${to}/ "$1") && echo "$text" > "$1"`, {
        mode: 0o755,
      });
      return path;
    };
    const env = { EDITOR: editor('editor', 'Tea', 'Coffee') };
    await cli.run(['edit', id], { env });
    await cli.run(['edit', id], { env: { ...env, VISUAL: editor('visual', 'Coffee', 'Cocoa') } });
    expect((await cli.json('show', id)).title).toBe('Cocoa');
    expect((await cli.run(['list', 'is:nonsense'], { env: { TODO_DEBUG: '1' } })).stderr).toMatch(
      /^ +at /m,
    );
  });

  test('with no settings, a local server is open, and shares nothing with other sites', async () => {
    const { request, query } = await program(version).serve();
    expect(await query('health')).toMatchObject({ status: 'ok', environment: 'development' });
    expect(await query('api/auth/status')).toMatchObject({ accounts: false, signUp: false });
    expect((await request('GET', '/metrics')).status).toBe(404);
    const { headers } = await request('GET', '/health', undefined, {
      origin: 'https://app.example',
    });
    expect(headers).not.toHaveProperty('access-control-allow-origin');
    expect(
      (await request('GET', '/lists', undefined, { 'x-forwarded-for': '192.0.2.1' })).status,
    ).toBe(403);
  });

  test('.env, AUTH=none, NODE_ENV, PUBLIC_URL, REST_ENVELOPE, CORS_ORIGIN, METRICS_TOKEN and STORE_TYPE', async () => {
    const cli = program(version, {
      AUTH: 'none',
      PUBLIC_URL: 'https://todo.example/tasks',
      REST_ENVELOPE: 'true',
      CORS_ORIGIN: 'https://one.example,https://two.example',
      METRICS_TOKEN: 'sixteen-characters',
      STORE_TYPE: 'InMemory',
    });
    writeFileSync(join(cli.home, '.env'), 'NODE_ENV=staging\n');
    const server = await cli.serve();
    expect((await server.query('health')).environment).toBe('staging');
    const { body, headers } = await server.send(
      'POST',
      '/tasks/api/tasks',
      { title: 'One' },
      { origin: 'https://two.example', 'x-forwarded-for': '192.0.2.1' },
    );
    expect(body).toMatchObject({ success: true, data: { title: 'One' } });
    expect(headers).toMatchObject({
      location: `/tasks/api/tasks/${body.data.id}`,
      'access-control-allow-origin': 'https://two.example',
    });
    expect(headers['access-control-expose-headers'].split(', ')).toEqual(
      expect.arrayContaining([
        'Command-Number',
        'ETag',
        'Link',
        'Location',
        'Retry-After',
        'X-Request-Id',
      ]),
    );
    const { text } = await server.as('sixteen-characters').send('GET', '/metrics');
    expect(text).toMatch(/^tickoff_http_requests_total\{/m);
    expect(text).toMatch(/^tickoff_http_request_duration_seconds_bucket\{/m);
    expect(existsSync(join(cli.home, '.local'))).toBe(false);
  });

  test('AUTH=accounts, SIGN_UP and JWT_SECRET', async () => {
    const secret = 'thirty-two characters, or even more';
    const server = await program(version).serve({
      AUTH: 'accounts',
      SIGN_UP: 'open',
      JWT_SECRET: secret,
    });
    expect((await server.request('GET', '/lists')).status).toBe(401);
    const [header, claims, signature] = (
      await server.send('POST', '/api/auth/register', ANN)
    ).body.token.split('.');
    expect(signature).toBe(
      createHmac('sha256', secret).update(`${header}.${claims}`).digest('base64url'),
    );
  });

  test('RATE_LIMIT and TRUST_PROXY', async () => {
    const { request } = await program(version).serve({
      AUTH: 'none',
      RATE_LIMIT: '1/1d',
      TRUST_PROXY: 'true',
    });
    const from = (address) => request('GET', '/lists', undefined, { 'x-forwarded-for': address });
    expect((await from('192.0.2.1')).status).toBe(200);
    expect(await from('192.0.2.1')).toMatchObject({
      status: 429,
      headers: { 'retry-after': expect.stringMatching(/^\d+$/) },
    });
    expect((await from('192.0.2.2')).status).toBe(200);
  });

  test('PORT and LOG_LEVEL', async () => {
    const port = await freePort();
    const { child, stop } = program(version).start(['serve'], {
      PORT: String(port),
      HOST: '127.0.0.1',
      LOG_LEVEL: 'silent',
    });
    let log = '';
    child.stdout.on('data', (chunk) => (log += chunk));
    await expect
      .poll(async () => (await fetch(`http://127.0.0.1:${port}/ready`)).status, { timeout: 60_000 })
      .toBe(200);
    expect(await stop()).toBe(0);
    expect(log).toBe('');
  });
});
