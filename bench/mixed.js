// 100 accounts, 100,000 todos, nine reads to one write, and 1,000 open event streams.
import { once } from 'node:events';
import { cpSync } from 'node:fs';
import { connect } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { fill, register, titleOf, WITH_ACCOUNTS } from './support/data.js';
import { inTurns, median, percentile } from './support/figures.js';
import { load, rawRequest } from './support/load.js';
import { scratchFolder, startTickoff } from './support/processes.js';

const ACCOUNTS = 100;
const STREAMS_EACH = 10;
const ROUNDS = 3;

const READS = [
  (turn) => `/todos?limit=50&filter=@tag${turn % 100}`,
  (turn) => `/todos?limit=50&filter=@tag${turn % 97}+or+p1`,
  () => '/todos?limit=50&search=passport',
  (turn) => `/todos?limit=50&search=${100 + (turn % 900)}`,
  () => '/todos?limit=50&sort=order',
  () => '/todos?limit=50&filter=today+or+overdue',
  () => '/pending-todos',
  () => '/lists',
  () => '/tags',
];

/** Release 1 stores the data, so that both servers start from the same. */
export async function prepare(folder) {
  const server = await startTickoff(folder, WITH_ACCOUNTS, 'release 1');
  const tokens = [];
  while (tokens.length < ACCOUNTS) {
    const pair = await Promise.all(
      [0, 1].map((offset) => register(server, `user${tokens.length + offset}@example.org`)),
    );
    for (const token of pair) await fill({ ...server, token }, 1000);
    tokens.push(...pair);
  }
  await server.stop();
  return tokens;
}

/** Starts a server on a copy of the data, and opens its streams. */
export async function contestant(version, data, tokens) {
  const folder = scratchFolder();
  cpSync(data, folder, { recursive: true });
  const server = await startTickoff(folder, WITH_ACCOUNTS, version);

  const streams = [];
  for (const token of tokens.flatMap((each) => Array(STREAMS_EACH).fill(each))) {
    const stream = { socket: connect(server.port, '127.0.0.1'), hasHeard: false };
    stream.socket.write(rawRequest('GET', '/events', { token }));
    await once(stream.socket, 'data');
    stream.socket.on('data', (chunk) => (stream.hasHeard ||= chunk.includes('data: ')));
    streams.push(stream);
  }

  // Each account's own write comes every ten of its requests, so no answer is the same twice.
  let turn = 0;
  const next = () => {
    const token = tokens[++turn % ACCOUNTS];
    const read = READS[(turn + Math.floor(turn / ACCOUNTS)) % 10];
    return read
      ? rawRequest('GET', read(turn), { token })
      : rawRequest('POST', '/note-todo', { token, json: { title: titleOf(turn) } });
  };
  return {
    server,
    round: () => load(server.port, next, { seconds: 6 }),
    async finish() {
      await sleep(500);
      const silent = streams.filter(({ hasHeard }) => !hasHeard).length;
      const peakMb = server.peakMb();
      await server.stop();
      if (silent > 0) throw new Error(`${silent} event streams heard of no change`);
      return peakMb;
    },
  };
}

export default async function run() {
  const data = scratchFolder();
  const tokens = await prepare(data);
  const today = await contestant('today', data, tokens);
  const released = await contestant('release 1', data, tokens);
  const results = await inTurns(ROUNDS + 1, [today.round, released.round]);
  const peakMb = await today.finish();
  await released.finish();
  // The first round warms them up.
  const [ours, theirs] = results.map(([, ...rounds]) => {
    const latencies = rounds.flatMap((round) => round.latencies);
    const rate = median(rounds.map((round) => round.rate));
    return { rate, latencies, p99: percentile(latencies, 0.99) };
  });
  const { rate, latencies, p99 } = ours;
  return [
    {
      name: 'Mixed load',
      ours: rate,
      unit: 'req/s',
      peer: ['release 1', theirs.rate],
      atLeast: 3,
      latencies,
    },
    {
      name: 'Mixed load: p99',
      ours: p99,
      unit: 'ms',
      peer: ['release 1', theirs.p99],
      atMost: 1 / 3,
    },
    { name: 'Mixed load: memory', ours: peakMb, unit: 'MB', atMost: 300 },
  ];
}
