// The longest that one account waits while another does the heaviest things that the limits allow.
import { randomUUID } from 'node:crypto';
import { connect } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { TickoffClient } from '../dist/client.js';
import { register, WITH_ACCOUNTS } from './support/data.js';
import { rawRequest } from './support/load.js';
import { scratchFolder, startTickoff } from './support/processes.js';

const TARGET_MS = 250;
const LONG = 'long '.repeat(19_990);
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const step = (name, body) => ({ name, body });

async function newUser(server) {
  const token = await register(server, `${randomUUID()}@example.org`);
  const client = new TickoffClient({ url: server.url, token });
  /** Throws the answer away as it comes, so that this process stays free to time the bystander. */
  async function send(path, body, expected = 200) {
    const response = await fetch(server.url + path, {
      method: body === undefined ? 'GET' : 'POST',
      headers: {
        authorization: `Bearer ${token}`,
        'content-type': 'application/json',
        'accept-encoding': 'identity',
      },
      body: Buffer.isBuffer(body) ? body : JSON.stringify(body),
    });
    await response.body?.pipeTo(new WritableStream());
    if (response.status !== expected) throw new Error(`${path} gave ${response.status}`);
  }
  async function runAll(steps, atOnce) {
    for (let first = 0; first < steps.length; first += atOnce)
      await send('/run-commands', { commands: steps.slice(first, first + atOnce) });
  }
  return { token, client, send, runAll };
}

/** Each prepares an account, and gives the pieces of work to time. */
const SCENES = [
  async function family({ send, runAll }) {
    const [id, ...lists] = times(3, () => randomUUID());
    for (const listId of lists) await send('/create-list', { id: listId, name: listId });
    await send('/note-todo', { id, title: 'Parent', listId: lists[0] });
    await runAll(
      times(5000, (index) => step('note-todo', { title: `${index}`, parentId: id })),
      1000,
    );
    const commands = times(100, (index) =>
      step('move-todo', { id, listId: lists[(index + 1) % 2] }),
    );
    const notes = times(200, () => step('note-todo', { title: 'Backlog' }));
    return {
      '100 moves of 5,000 subtasks, refused': () => send('/run-commands', { commands }, 413),
      'one move of 5,000 subtasks': () => send('/move-todo', { id, listId: lists[1] }),
      'its undo': () => send('/undo', {}),
      'a backlog of 100 requests of 200 todos': () =>
        Promise.all(times(100, () => send('/run-commands', { commands: notes }))),
    };
  },
  async function longTexts({ token, client, send, runAll }, { port }) {
    const { cursor } = await client.query('changes', { since: 'now' });
    const id = randomUUID();
    await send('/note-todo', { id, title: 'Edited' });
    await runAll(
      times(300, () => step('note-todo', { title: 'Long', description: LONG })),
      14,
    );
    await runAll(
      times(2000, (index) => step('describe-todo', { id, description: LONG + index })),
      14,
    );
    const filter = times(98, (index) => `long${index}`).join('+or+');
    return {
      'a history of 400 MB': () => send(`/todo-history?id=${id}`),
      '98 terms over 30 MB of text': () => send(`/todos?filter=${filter}`),
      async '100 event streams that are not read'() {
        const sockets = times(100, () => connect(port, '127.0.0.1').on('error', () => undefined));
        for (const socket of sockets)
          socket.pause().write(rawRequest('GET', `/events?since=${cursor}`, { token }));
        await sleep(3000);
        for (const socket of sockets) socket.destroy();
      },
    };
  },
  function largeFile({ send }) {
    const rows = times(240_000, (index) => `Todo ${index},${'word '.repeat(76)}\n`);
    const file = Buffer.from(`Title,Description\n${rows.join('')}`);
    return { 'a dry run of 94 MB': () => send('/api/import?dryRun=true', file) };
  },
];

async function waitsDuring(working, ask) {
  let isDone = false;
  const stop = () => (isDone = true);
  working.then(stop, stop);
  const waits = [];
  do {
    const start = performance.now();
    await ask();
    waits.push(performance.now() - start);
    await sleep(5);
  } while (!isDone);
  return waits;
}

export default async function run() {
  const settings = { ...WITH_ACCOUNTS, NODE_OPTIONS: '--max-old-space-size=256' };
  const server = await startTickoff(scratchFolder(), settings);
  const bystander = await newUser(server);
  const rows = [];
  for (const scene of SCENES) {
    for (const [name, work] of Object.entries(await scene(await newUser(server), server))) {
      const working = work();
      const [reads, writes] = await Promise.all([
        waitsDuring(working, () => bystander.send('/todos?limit=10')),
        waitsDuring(working, () => bystander.send('/note-todo', { title: 'Meanwhile' })),
        working,
      ]);
      for (const [kind, latencies] of Object.entries({ read: reads, write: writes })) {
        const ours = Math.max(...latencies);
        rows.push({
          name: `Longest ${kind} beside ${name}`,
          ours,
          unit: 'ms',
          atMost: TARGET_MS,
          latencies,
        });
      }
    }
  }
  await server.stop();
  return rows;
}
