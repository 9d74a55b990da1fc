import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { furnish } from '../stores/suite/support.ts';
import { scratchFolder } from '../support/app.ts';
import { testCli } from '../support/cli.ts';
import { PASSWORD, visitor } from '../support/server.ts';
import { newPlace, opened } from '../support/stores.ts';

/** Without the first and the last line, which depend on when the backup was made. */
const itemsIn = (path) => gunzipSync(readFileSync(path)).toString().split('\n').slice(1, -2);
const titlesIn = async (cli) => (await cli.json('list')).map(({ title }) => title);

test('a backup goes from SQLite to PostgreSQL to MongoDB and back with the same content', async () => {
  const folder = scratchFolder();
  const [origin, email] = [await newPlace('Sqlite'), 'ann@example.org'];
  const first = testCli(origin.settings);
  await first.run(['admin', 'add-user', '--email', email, '--password-stdin'], { input: PASSWORD });
  const { moved } = await furnish(await opened(origin));
  const { token } = await (
    await first.serve()
  ).client.account('login', { email, password: PASSWORD });
  let file = join(folder, 'origin');
  expect(await first.todo('admin', 'backup', file)).toMatch(
    /^Backed up 6 todos, 2 lists, 2 accounts and 18 log entries from /,
  );
  const items = itemsIn(file);

  for (const type of ['Postgres', 'MongoDb', 'Sqlite']) {
    const cli = testCli((await newPlace(type)).settings);
    await cli.todo('admin', 'restore', file);
    await cli.todo('admin', 'backup', (file = join(folder, type)));
    expect(itemsIn(file), type).toEqual(items);
    const ann = visitor((await cli.serve()).url, token);
    await ann.command('undo');
    expect(await ann.titles({ filter: 'discarded or 東京 @ete' })).toEqual([
      'Café 東京 🎉',
      'Discarded',
    ]);
    expect(JSON.stringify(await ann.query('todo-history', { id: moved }))).toContain('note-todo');
    expect(await cli.todo('admin', 'check')).toMatch(/^No faults/);
  }
}, 120_000);

test.each(['Sqlite', 'Postgres', 'MongoDb'])(
  'on %s, a backup taken under writes is whole, and a running server follows a restore',
  async (type) => {
    const cli = testCli((await newPlace(type)).settings);
    const server = await cli.serve();
    const listId = await server.createList('Other');
    let [isWriting, acknowledged] = [true, 0];
    const writer = (async () => {
      for (; isWriting; acknowledged++)
        await server.command('move-todo', { id: await server.note('Moved'), listId });
    })();
    await expect.poll(() => acknowledged, { timeout: 20_000 }).toBeGreaterThan(3);
    const atLeast = acknowledged;
    const { todos } = await cli.json('admin', 'backup', 'file').finally(() => (isWriting = false));
    await writer;
    expect(todos).toBeGreaterThanOrEqual(atLeast);

    await server.note('After the backup');
    const { cursor } = await server.query('changes', { since: 'now' });
    await cli.todo('admin', 'restore', 'file', '--force');
    expect((await server.request('GET', '/pending-todos')).body).toHaveLength(todos);
    expect((await server.request('GET', `/changes?since=${cursor}`)).status).toBe(410);
    await server.note('After the restore');
    expect(await cli.json('admin', 'check')).toMatchObject({ faults: [], todos: todos + 1 });
  },
);

async function withBackup() {
  const cli = testCli();
  await cli.todo('add', 'Saved');
  await cli.todo('admin', 'backup', 'file');
  await cli.todo('add', 'Later');
  return { ...cli, path: join(cli.dataDirectory, 'tickoff.db') };
}

test('mistakes get one clear line and change nothing', async () => {
  const cli = await withBackup();
  writeFileSync(join(cli.home, 'half'), readFileSync(join(cli.home, 'file')).subarray(0, -20));
  await cli.run(['list'], { env: { TODO_DATA_DIR: 'empty' } });
  const mistakes = [
    [['backup', 'file'], 1, /store is empty, and file is not/, { TODO_DATA_DIR: 'empty' }],
    [['backup', '-'], 2, /not to standard output/],
    [['restore', 'file'], 1, /already has data.*--force/],
    [['restore', 'half', '--force'], 1, /half is damaged.*Nothing was changed/],
    [['restore', 'missing', '--force'], 1, /Cannot read missing: there is no such file/],
    [['restore', cli.path, '--force'], 1, /not a Tickoff backup/],
    [['restore', '.'], 1, /it is a folder/],
    [['backup', cli.path], 1, /exists and is not a Tickoff backup/],
    [['backup', 'missing/file'], 1, /Cannot write missing\/file: there is no such/],
    [['backup', 'file', '--url', 'http://127.0.0.1:9'], 2, /not through --url/],
    [['backup', 'file'], 1, /in-memory/, { STORE_TYPE: 'InMemory' }],
    [['backup', 'file'], 1, /no data file at .*elsewhere/, { TODO_DATA_DIR: 'elsewhere' }],
    [['check'], 1, /no data file at .*elsewhere/, { TODO_DATA_DIR: 'elsewhere' }],
  ];
  for (const [args, code, message, env] of mistakes) {
    const outcome = await cli.run(['admin', ...args], { env });
    expect(outcome).toEqual({ code, stdout: '', stderr: expect.stringMatching(/^error: .*\n$/) });
    expect(outcome.stderr).toMatch(message);
  }
  expect(await titlesIn(cli)).toEqual(['Saved', 'Later']);
});

test.each([
  ['is not a database', () => Buffer.from('Dear diary, '.repeat(1000))],
  ['was cut short', (bytes) => bytes.subarray(0, bytes.length / 2)],
  ['has a page overwritten', (bytes) => Buffer.from(bytes).fill(0xff, 81_920, 86_016)],
])('a forced restore replaces a data file that %s, and keeps it', async (_damage, damage) => {
  const cli = await withBackup();
  const damaged = damage(readFileSync(cli.path));
  writeFileSync(cli.path, damaged);
  expect(await cli.run(['admin', 'check'])).toMatchObject({ code: 1 });
  expect(await cli.run(['admin', 'restore', 'file'])).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('--force'),
  });
  expect(await cli.run(['admin', 'restore', 'file', '--force'])).toMatchObject({
    code: 0,
    stderr: expect.stringContaining('is kept as'),
  });
  expect(await titlesIn(cli)).toEqual(['Saved']);
  const [kept] = readdirSync(cli.dataDirectory).filter((name) => /damaged.*Z$/.test(name));
  expect(readFileSync(join(cli.dataDirectory, kept)).equals(damaged)).toBe(true);
});
