// PostgreSQL as it is hosted: an older version, a transaction pooler, limited roles and TLS.
import { execFileSync } from 'node:child_process';
import { chmodSync, chownSync } from 'node:fs';
import { join } from 'node:path';
import pg from 'pg';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { check } from '../../../src/app/backup/check.ts';
import { Pool } from '../../../src/stores/postgres/pool.ts';
import { planning } from '../../stores/suite/planning.ts';
import { storeSuite } from '../../stores/suite/suite.ts';
import { contentsOf, furnish } from '../../stores/suite/support.ts';
import { testApp } from '../../support/app.ts';
import { testCli } from '../../support/cli.ts';
import { startPgbouncer } from '../../support/databases/pgbouncer.ts';
import { NOBODY, runSql, startPostgres } from '../../support/databases/postgres.ts';
import { receiver } from '../../support/receivers.ts';
import { newPlace, opened, placeAt } from '../../support/stores.ts';

const direct = { postgresUrl: '' };
const pooled = { postgresUrl: '' };
let database, pooler, certificate;

function withSelfSignedCertificate(folder) {
  const key = join(folder, 'key.pem');
  certificate = join(folder, 'certificate.pem');
  const request =
    'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=localhost -addext subjectAltName=IP:127.0.0.1,DNS:localhost';
  execFileSync('openssl', [...request.split(' '), '-keyout', key, '-out', certificate], {
    stdio: 'pipe',
  });
  chmodSync(certificate, 0o644);
  if (process.getuid() === 0) chownSync(key, NOBODY, NOBODY);
  return ['ssl=on', `ssl_key_file=${key}`, `ssl_cert_file=${certificate}`];
}

beforeAll(async () => {
  const bin = '/usr/lib/postgresql/15/bin';
  database = await startPostgres({ bin, prepare: withSelfSignedCertificate });
  pooler = await startPgbouncer(database.url);
  [direct.postgresUrl, pooled.postgresUrl] = [database.url, pooler.url];
});
afterAll(async () => {
  await pooler?.remove();
  await database?.remove();
});

storeSuite('PostgreSQL 15', 'Postgres', direct);
storeSuite('PostgreSQL 15 behind pgbouncer', 'Postgres', pooled);
describe('PostgreSQL 15', () => planning(() => newPlace('Postgres', direct)));

test('two servers behind pgbouncer serve eight clients, stream events and send each webhook once', async () => {
  const hook = await receiver();
  const cli = testCli({ DATABASE_URL: pooler.url, OUTBOUND_ALLOW: '127.0.0.1' });
  const servers = await Promise.all([cli.serve(), cli.serve()]);
  const made = await servers[0].request('POST', '/api/webhooks', { url: hook.url });
  expect(made.status).toBe(201);

  const stop = new AbortController();
  onTestFinished(() => stop.abort());
  let firstEvent;
  await new Promise((onAlive) => {
    firstEvent = servers[1].client.events({ signal: stop.signal, onAlive }).next();
  });
  const id = await servers[0].note('Live');
  expect((await firstEvent).value.todos).toMatchObject([{ id }]);

  const statuses = new Set();
  const client = async (_, number) => {
    const { request } = servers[number % 2];
    for (let index = 0; index < 10; index++) {
      statuses.add((await request('POST', '/note-todo', { title: `${number}.${index}` })).status);
      statuses.add((await request('GET', '/pending-todos')).status);
    }
  };
  await Promise.all(Array.from({ length: 8 }, client));
  expect(statuses).toEqual(new Set([200]));

  const titles = () => hook.requests.map(({ body }) => JSON.parse(body).data.todo.title);
  await expect.poll(() => titles().length, { timeout: 40_000 }).toBe(81);
  // The first server made the webhook, so it holds the lease, which the other now takes over.
  await servers[0].stop();
  await servers[1].note('Taken over');
  await expect.poll(titles, { timeout: 40_000 }).toContain('Taken over');
  expect(new Set(titles()).size).toBe(titles().length);

  await cli.todo('admin', 'backup', 'backup.gz');
  await cli.todo('admin', 'restore', 'backup.gz', '--force');
  expect(await cli.json('admin', 'check')).toMatchObject({ faults: [], todos: 82 });
}, 120_000);

test('another program that shares a pooled connection finds no setting or statement of ours', async () => {
  const single = await startPgbouncer(database.url, { connections: 1 });
  onTestFinished(() => single.remove());
  const state = async () => [
    await runSql(
      single.url,
      "SELECT name, setting FROM pg_settings WHERE name <> 'application_name'",
    ),
    await runSql(single.url, 'SELECT name FROM pg_prepared_statements'),
    await runSql(single.url, 'SELECT name FROM pg_cursors'),
    await runSql(single.url, "SELECT objid FROM pg_locks WHERE locktype = 'advisory'"),
  ];
  const before = await state();
  const store = await opened(await newPlace('Postgres', { postgresUrl: single.url }));
  await furnish(store);
  expect(await check(store)).toMatchObject({ faults: [] });
  expect(await state()).toEqual(before);
});

test('a query that takes too long is ended in the database too, and is named as the cause', async () => {
  const pool = new Pool({ url: pooler.url, schema: 'none' });
  onTestFinished(() => pool.close());
  await expect(pool.read({ text: 'SELECT pg_sleep(60)' })).rejects.toThrow(/took too long/);
  expect(
    await runSql(
      database.url,
      "SELECT pid FROM pg_stat_activity WHERE state = 'active' AND query LIKE 'SELECT pg_sleep%'",
    ),
  ).toEqual([]);
});

async function placeOfRole(name, limits, options = {}) {
  await runSql(
    database.url,
    `CREATE ROLE ${name} LOGIN PASSWORD 'secret'; ALTER ROLE ${name} ${limits};
     CREATE SCHEMA ${name} AUTHORIZATION ${name}`,
  );
  const url = Object.assign(new URL(database.url), { username: name, password: 'secret' }).href;
  return placeAt('Postgres', { url, schema: name, ...options });
}

test('a role with three connections is served by a pool of three', async () => {
  const place = await placeOfRole('few', 'CONNECTION LIMIT 3', { poolSize: 3 });
  const { note, titles } = testApp({ store: await opened(place) });
  await note('One');
  expect(await Promise.all(Array.from({ length: 40 }, () => titles()))).toEqual(
    Array(40).fill(['One']),
  );
  await expect(place.open()).rejects.toThrow(/too many connections.*"poolSize"/);
});

test("a restore outlasts a role's own statement_timeout", async () => {
  const store = await opened(await placeOfRole('hasty', "SET statement_timeout = '1s'"));
  await furnish(store);
  const pieces = await contentsOf(store);
  const blocker = new pg.Client(database.url);
  await blocker.connect();
  await blocker.query('BEGIN; LOCK TABLE hasty.todos IN ROW EXCLUSIVE MODE');
  const blocking = blocker.query('SELECT pg_sleep(2)').finally(() => blocker.end());
  await store.replace(
    (async function* () {
      yield pieces;
    })(),
  );
  await blocking;
  expect(await contentsOf(store)).toEqual(pieces);
});

test('a self-signed certificate is named as the cause, and both remedies work', async () => {
  const run = (query) =>
    testCli({ DATABASE_URL: `${database.url}?${query}` }).run(['admin', 'check']);
  expect((await run('sslmode=require')).stderr).toMatch(
    /self-signed certificate.*sslrootcert=.*sslmode=no-verify/,
  );
  for (const query of ['sslmode=no-verify', `sslmode=verify-full&sslrootcert=${certificate}`])
    expect(await run(query)).toMatchObject({ code: 0, stderr: '' });
});
