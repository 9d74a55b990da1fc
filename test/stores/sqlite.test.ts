import { mkdirSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { expect, onTestFinished, test } from 'vitest';
import { SORT_FIELDS } from '../../src/domain/filter/sort.ts';
import { SqlStore } from '../../src/stores/sql/store.ts';
import { Connection } from '../../src/stores/sqlite/connection.ts';
import { SqliteDatabase } from '../../src/stores/sqlite/database.ts';
import { MIGRATIONS } from '../../src/stores/sqlite/migrations.ts';
import { openSqlite } from '../../src/stores/sqlite/open.ts';
import { scratchFolder, testApp } from '../support/app.ts';
import { contentsOf, furnish, INBOX, noteAll, queryOf } from './suite/support.ts';

const NEXT = [...MIGRATIONS, (database) => database.exec('CREATE TABLE later (id)')];
const COPY = `tickoff.db.format-${MIGRATIONS.length}`;

async function contentsAt(options) {
  const store = openSqlite(options);
  return contentsOf(store).finally(() => store.close());
}

async function furnishedFile() {
  const folder = scratchFolder();
  const path = join(folder, 'tickoff.db');
  await (await furnish(openSqlite({ path }))).app.close();
  return { folder, path, items: await contentsAt({ path }) };
}

test('a file is copied before it is migrated, and the older Tickoff can open the copy', async () => {
  const { folder, path, items } = await furnishedFile();
  expect(readdirSync(folder)).toEqual(['tickoff.db']);
  expect(await contentsAt({ path, migrations: NEXT })).toEqual(items);
  expect(readdirSync(folder)).toEqual(['tickoff.db', COPY]);
  expect(statSync(join(folder, COPY)).mode & 0o777).toBe(0o600);
  expect(await contentsAt({ path: join(folder, COPY) })).toEqual(items);
});

test('a file that cannot be copied is not migrated', async () => {
  const { folder, path, items } = await furnishedFile();
  mkdirSync(join(folder, COPY));
  expect(() => openSqlite({ path, migrations: NEXT })).toThrow(/cannot be copied first/);
  expect(await contentsAt({ path })).toEqual(items);
  expect(readdirSync(folder)).toEqual(['tickoff.db', COPY]);
});

test('a migration that fails leaves the file in its old format', async () => {
  const { path, items } = await furnishedFile();
  const failing = (database) => database.exec('DELETE FROM todos; SELECT * FROM missing');
  expect(() => openSqlite({ path, migrations: [...MIGRATIONS, failing] })).toThrow(/missing/);
  expect(await contentsAt({ path })).toEqual(items);
});

test.each([
  ['a newer Tickoff', /newer Tickoff.*untouched/, (path) => openSqlite({ path, migrations: NEXT })],
  [
    'another program',
    /another program.*untouched/,
    (path) => new Sqlite(path).exec('CREATE TABLE theirs (id)'),
  ],
])('the file of %s is refused with its bytes untouched', async (_whose, message, create) => {
  const folder = scratchFolder();
  const path = join(folder, 'tickoff.db');
  await create(path).close();
  const bytes = readFileSync(path);
  expect(() => openSqlite({ path })).toThrow(message);
  expect(readFileSync(path).equals(bytes)).toBe(true);
  expect(readdirSync(folder)).toEqual(['tickoff.db']);
});

test('a page over several lists looks at a few todos of many', async () => {
  const path = join(scratchFolder(), 'tickoff.db');
  const { app, createList } = testApp({ store: openSqlite({ path }) });
  const listIds = [INBOX, await createList('One'), await createList('Two')];
  await noteAll(
    app,
    Array.from({ length: 3000 }, (_, index) => ({
      title: `todo ${index}`,
      listId: listIds[index % 3],
      tags: ['usual'],
      completed: index % 5 === 0,
    })),
  );
  await app.close();

  let looks = 0;
  const connection = new Connection(path);
  connection.database.function('counted', (text) => (looks++, text));
  const database = new SqliteDatabase(connection, null);
  onTestFinished(() => database.close());
  database.contains = (column) => `instr(counted(${column}), ?) > 0`;
  const sorts = SORT_FIELDS.flatMap((field) =>
    [false, true].map((descending) => ({ field, descending })),
  );
  for (const condition of [
    { kind: 'text', text: 'todo' },
    { kind: 'tag', tag: 'usual' },
  ]) {
    for (const sort of sorts) {
      looks = 0;
      expect(
        await new SqlStore(database).findTodos(queryOf({ listIds, condition, sort, limit: 20 })),
      ).toHaveLength(20);
      expect
        .soft(looks, JSON.stringify([condition, sort]))
        .toSatisfy((count) => count >= 20 && count < 200);
    }
  }
});

test('the write-ahead log shrinks again after a large restore beside a server', async () => {
  const path = join(scratchFolder(), 'tickoff.db');
  const [server, restorer] = [openSqlite({ path }), openSqlite({ path })];
  onTestFinished(() => server.close());
  const base64 = Buffer.alloc(1_000_000).toString('base64');
  await restorer.replace(
    (async function* () {
      for (let number = 0; number < 50; number++)
        yield [{ chunk: { fileId: 'a', number, base64 } }];
    })(),
  );
  await restorer.close();
  expect(statSync(`${path}-wal`).size).toBeGreaterThan(50_000_000);
  await testApp({ store: server }).note('Next');
  expect(statSync(`${path}-wal`).size).toBeLessThanOrEqual(40_000_000);
});
