// PostgreSQL beside SQLite: writes on one server and on two, reads of one list and of a hundred, and idle devices.
import { once } from 'node:events';
import { connect } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import pg from 'pg';
import { TickoffClient } from '../dist/client.js';
import { register, titleOf, WITH_ACCOUNTS } from './support/data.js';
import { inTurns, median } from './support/figures.js';
import { rawRequest } from './support/load.js';
import { startPostgres } from './support/postgres.js';
import { requireProgram, scratchFolder, startTickoff } from './support/processes.js';
import { wrk } from './support/wrk.js';

const ROUNDS = 3;
/** Too many for the server to answer from its memory. */
const TODOS = 20_000;
const DEVICES = 1000;
const DEVICES_EACH = 50;
const IDLE_SECONDS = 10;
const BODIES = Array.from({ length: 5000 }, (_, index) => ({ title: titleOf(index) }));

/** An account whose todos are dealt out to its lists in turn, so that each page draws on all. */
async function accountWith(server, listCount) {
  const token = await register(server, `lists-${listCount}@example.org`);
  const client = new TickoffClient({ url: server.url, token });
  for (let index = 1; index < listCount; index++)
    await client.command('create-list', { name: `List ${index}` });
  const lists = await client.query('lists', {});
  for (let first = 0; first < TODOS; first += 1000) {
    const commands = Array.from({ length: 1000 }, (_, offset) => ({
      name: 'note-todo',
      body: { title: titleOf(first + offset), listId: lists[offset % listCount].id },
    }));
    await client.command('run-commands', { commands });
  }
  return token;
}

/** For each load, the median rate and processor time for one request. A first round warms up. */
async function race(loads, seconds) {
  const measure = async ({ processes, targets, ...options }) => {
    const cpuMs = () => processes.reduce((sum, each) => sum + each.cpuSeconds(), 0) * 1000;
    const before = cpuMs();
    const runs = await Promise.all(
      targets.map(([url, token]) => wrk(url, { ...options, token, seconds })),
    );
    const total = (name) => runs.reduce((sum, run) => sum + run[name], 0);
    return { rate: total('rate'), cpuMs: (cpuMs() - before) / total('requests') };
  };
  const results = await inTurns(
    ROUNDS + 1,
    loads.map((load) => () => measure(load)),
  );
  return results.map(([, ...rounds]) => ({
    rate: median(rounds.map(({ rate }) => rate)),
    cpuMs: median(rounds.map(({ cpuMs }) => cpuMs)),
  }));
}

async function reads(database, server, sqlite) {
  const accounts = [];
  for (const [on, listCount] of [
    [server, 1],
    [server, 100],
    [sqlite, 100],
  ])
    accounts.push([on, await accountWith(on, listCount)]);
  // As autovacuum would within a minute.
  const client = new pg.Client(database.url);
  await client.connect();
  await client.query('VACUUM ANALYZE').finally(() => client.end());

  const rows = [];
  for (const [name, path, atMost] of [
    ['page of 100', '/todos', 2],
    ['page of 1,000', '/todos?limit=1000', 2],
    ['list-counts', '/list-counts', 2],
  ]) {
    const loads = accounts.map(([on, token]) => ({
      processes: on === sqlite ? [on] : [on, database],
      targets: [[on.url + path, token]],
      connections: 2,
    }));
    const [one, hundred, onSqlite] = await race(loads, 1);
    const row = { name: `PostgreSQL, 100 lists, ${name}`, ours: hundred.cpuMs, unit: 'CPU ms' };
    rows.push(
      { ...row, peer: ['1 list', one.cpuMs], atMost },
      { ...row, peer: ['SQLite', onSqlite.cpuMs] },
    );
  }
  return rows;
}

async function writes(database, servers, sqlite) {
  const [ann, bob] = [
    await register(servers[0], 'ann@example.org'),
    await register(servers[0], 'bob@example.org'),
  ];
  const noting = (processes, ...targets) => ({
    processes,
    targets: targets.map(([{ url }, token]) => [`${url}/note-todo`, token]),
    connections: 64 / targets.length,
    bodies: BODIES,
  });
  const [first, second] = servers;
  const [onSqlite, one, apart, together] = await race(
    [
      noting([sqlite], [sqlite, await register(sqlite, 'ann@example.org')]),
      noting([first, database], [first, ann]),
      noting([...servers, database], [first, ann], [second, bob]),
      noting([...servers, database], [first, ann], [second, ann]),
    ],
    2,
  );
  const rate = (name, { rate: ours }, peer) => ({
    name: `PostgreSQL, note-todo, ${name}`,
    ours,
    unit: 'req/s',
    peer,
  });
  return [
    { ...rate('1 server', one, ['SQLite', onSqlite.rate]), atLeast: 0.6 },
    { ...rate('1 server', one, ['SQLite', onSqlite.cpuMs]), ours: one.cpuMs, unit: 'CPU ms' },
    rate('2 servers, 2 lists', apart, ['1 server', one.rate]),
    rate('2 servers, 1 list', together, ['1 server', one.rate]),
  ];
}

/** The server checks each one's sign-in every second, whether or not anything happens. */
async function idleDevices(database, server) {
  const sockets = [];
  while (sockets.length < DEVICES) {
    const own = await register(server, `devices-${sockets.length}@example.org`);
    const client = new TickoffClient({ url: server.url, token: own });
    for (let index = 0; index < DEVICES_EACH; index++) {
      const { token } = await client.account('create-token', { name: `Device ${index}` });
      sockets.push(connect(server.port, '127.0.0.1'));
      sockets.at(-1).write(rawRequest('GET', '/events', { token }));
      const [head] = await once(sockets.at(-1), 'data');
      if (!String(head).startsWith('HTTP/1.1 200')) throw new Error(String(head));
    }
  }
  const before = [server.cpuSeconds(), database.cpuSeconds()];
  await sleep(IDLE_SECONDS * 1000);
  const rows = Object.entries({ server, database }).map(([name, each], index) => ({
    name: `PostgreSQL, 1,000 idle devices: ${name}`,
    ours: (100 * (each.cpuSeconds() - before[index])) / IDLE_SECONDS,
    unit: '% of a core',
  }));
  if (sockets.some(({ destroyed }) => destroyed)) throw new Error('An event stream was cut');
  for (const socket of sockets) socket.destroy();
  return rows;
}

export default async function run() {
  requireProgram('wrk', 'wrk');
  const database = await startPostgres();
  const settings = { ...WITH_ACCOUNTS, DATABASE_URL: database.url };
  const servers = [
    await startTickoff(scratchFolder(), settings),
    await startTickoff(scratchFolder(), settings),
  ];
  const sqlite = await startTickoff(scratchFolder(), WITH_ACCOUNTS);
  const rows = [
    ...(await reads(database, servers[0], sqlite)),
    ...(await writes(database, servers, sqlite)),
    ...(await idleDevices(database, servers[0])),
  ];
  await Promise.all([...servers, sqlite].map((server) => server.stop()));
  await database.stop();
  return rows;
}
