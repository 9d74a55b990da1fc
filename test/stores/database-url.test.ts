import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readSettings } from '../../src/cli/settings.ts';
import { scratchFolder } from '../support/app.ts';
import { testCli } from '../support/cli.ts';
import { newPlace } from '../support/stores.ts';

const DATABASE_URL = 'postgres://ann:hunter2@db.example/tasks';
const read = (more) => readSettings({ TODO_DATA_DIR: scratchFolder(), DATABASE_URL, ...more });

test.each([
  [{}, 'postgres://db.example/tasks, schema tickoff'],
  [{ STORE_TYPE: 'Postgres' }, 'postgres://db.example/tasks, schema tickoff'],
  [{ STORE_OPTIONS: '{"schema": "a", "poolSize": 3}' }, 'postgres://db.example/tasks, schema a'],
  [
    { STORE_TYPE: 'Postgres', STORE_OPTIONS: '{"url": "postgres://b/c"}', DATABASE_URL: 'other' },
    'postgres://b/c, schema tickoff',
  ],
])('DATABASE_URL with %j means %s', (more, location) => {
  expect(read(more)).toMatchObject({ storeType: 'Postgres', store: { location }, warnings: [] });
});

test.each([
  [{ STORE_TYPE: 'Sqlite' }, 'Sqlite'],
  [{ STORE_OPTIONS: '{"path": "a.db"}' }, 'Sqlite'],
  [{ MONGODB_URI: 'mongodb://db.example' }, 'MongoDb'],
  [{ DATABASE_URL: 'mysql://ann:hunter2@db.example/tasks' }, 'Sqlite'],
])('with %j it stays on %s, and warns', (more, storeType) => {
  const settings = read(more);
  expect(settings).toMatchObject({ storeType, warnings: [expect.stringMatching(/^DATABASE_URL/)] });
  expect(settings.warnings[0]).not.toContain('hunter2');
});

test('a wrong DATABASE_URL is refused without quoting it', () => {
  expect(() => read({ DATABASE_URL: 'postgres://ann:hunter2/x@db.example/tasks' })).toThrow(
    /^DATABASE_URL must be (?!.*hunter2)/,
  );
});

async function cliWithDatabaseUrl() {
  const { url, schema } = (await newPlace('Postgres')).options;
  return testCli({ DATABASE_URL: url, STORE_OPTIONS: JSON.stringify({ schema }) });
}

test('a deploy to a new disk keeps the todos', async () => {
  const cli = await cliWithDatabaseUrl();
  await (await cli.serve()).note('Kept');
  expect(existsSync(join(cli.dataDirectory, 'tickoff.db'))).toBe(false);
  expect(await (await cli.serve({ TODO_DATA_DIR: scratchFolder() })).titles()).toEqual(['Kept']);
});

test('an install with todos in SQLite stays there and warns, and an empty file does not count', async () => {
  const cli = await cliWithDatabaseUrl();
  await cli.todo('list');
  expect(readSettings(cli.env).storeType).toBe('Postgres');
  await cli.todo('add', 'Old');
  const server = await cli.serve();
  expect(await server.titles()).toEqual(['Old']);
  await expect
    .poll(() => JSON.stringify(server.output.log))
    .toMatch(/DATABASE_URL is not used.*already has data.*STORE_TYPE=Postgres/);
  for (const args of [['backup', 'move.gz'], ['check'], ['restore', 'move.gz']])
    expect((await cli.run(['admin', ...args])).stderr).toMatch(
      /^warning: DATABASE_URL is not used/,
    );
});

test('MONGODB_URI warns of todos that it leaves behind in SQLite, until a server has run on it', async () => {
  const { url, databaseName } = (await newPlace('MongoDb')).options;
  const cli = testCli({ MONGODB_URI: url, STORE_OPTIONS: JSON.stringify({ databaseName }) });
  const warnings = () => readSettings(cli.env).warnings;
  expect(warnings()).toEqual([]);
  await cli.todo('add', 'Old');
  expect(warnings()).toEqual([expect.stringMatching(/data in .*tickoff.db is not used.*backup/)]);
  expect((await cli.run(['admin', 'backup', 'file'])).stderr).toContain('The store is empty');
  await cli.serve();
  expect(warnings()).toEqual([]);
});

test('"todo add" beside a server on PostgreSQL says so, and does not draw the server away', async () => {
  const cli = await cliWithDatabaseUrl();
  await (await cli.serve()).note('On the server');
  expect((await cli.run(['add', 'Stray'])).stderr).toMatch(
    /server here uses another store, postgres:.*todo login/s,
  );
  expect((await cli.run(['--local', 'list'])).stderr).toBe('');
  expect(await (await cli.serve()).titles()).toEqual(['On the server']);
  await cli.serve({ STORE_TYPE: 'Sqlite', STORE_OPTIONS: '' });
  expect((await cli.run(['list'])).stderr).toBe('');
});
