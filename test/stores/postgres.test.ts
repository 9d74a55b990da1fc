import { expect, onTestFinished, test } from 'vitest';
import { runSql } from '../support/databases/postgres.ts';
import { newPlace, opened, placeAt } from '../support/stores.ts';
import { planning } from './suite/planning.ts';
import { ME } from './suite/support.ts';

test('servers that start at once on an empty database make one store', async () => {
  const place = await newPlace('Postgres');
  const stores = await Promise.all(Array.from({ length: 6 }, () => opened(place)));
  const epochs = await Promise.all(stores.map(async (store) => (await store.listsOf([ME])).epoch));
  expect(new Set(epochs).size).toBe(1);
});

test('the schema of a newer Tickoff is refused', async () => {
  const place = await newPlace('Postgres');
  await opened(place);
  await runSql(place.options.url, `UPDATE ${place.options.schema}.tickoff_format SET version = 99`);
  await expect(place.open()).rejects.toThrow(/newer Tickoff \(format 99/);
});

test("another program's tables in the schema are left as they are", async () => {
  const place = await newPlace('Postgres');
  const { url, schema } = place.options;
  await runSql(url, `CREATE SCHEMA ${schema}; CREATE TABLE ${schema}.todos (theirs text)`);
  await expect(place.open()).rejects.toThrow(/another program's tables.*"schema"/);
  expect(
    await runSql(url, `SELECT tablename FROM pg_tables WHERE schemaname = '${schema}'`),
  ).toEqual([{ tablename: 'todos' }]);
});

test('a database that cannot hold every character is refused', async () => {
  const { url, schema: name } = (await newPlace('Postgres')).options;
  await runSql(
    url,
    `CREATE DATABASE ${name} TEMPLATE template0 ENCODING 'LATIN1' LOCALE_PROVIDER libc LOCALE 'C'`,
  );
  onTestFinished(() => runSql(url, `DROP DATABASE ${name}`));
  const place = placeAt('Postgres', { url: new URL(`/${name}`, url).href });
  await expect(place.open()).rejects.toThrow(/encoding LATIN1.*UTF8/);
});

test('a missing database and a missing right each get their own advice', async () => {
  const { url, schema: name } = (await newPlace('Postgres')).options;
  const missing = placeAt('Postgres', { url: new URL(`/${name}`, url).href });
  await expect(missing.open()).rejects.toThrow(/does not exist.*CREATE DATABASE/);
  await runSql(url, `CREATE ROLE ${name} LOGIN PASSWORD 'secret'`);
  onTestFinished(() => runSql(url, `DROP ROLE ${name}`));
  const { href } = Object.assign(new URL(url), { username: name, password: 'secret' });
  await expect(placeAt('Postgres', { url: href, schema: name }).open()).rejects.toThrow(
    /permission denied.*GRANT CREATE/,
  );
});

planning(() => newPlace('Postgres'));
