// The background worker: idle among 100,000 reminders, with 1,000 due at once, and beside a webhook that hangs.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { json } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { notifyApi, TickoffClient } from '../dist/client.js';
import { titleOf } from './support/data.js';
import { inTurns, median } from './support/figures.js';
import { load, rawRequest } from './support/load.js';
import { scratchFolder, startTickoff } from './support/processes.js';

const SETTINGS = { OUTBOUND_ALLOW: '127.0.0.1' };
const IDLE_SECONDS = 30;
const AT_ONCE = 1000;

async function endpoint(handle) {
  const server = createServer(handle).listen(0, '127.0.0.1').unref();
  await once(server, 'listening');
  return `http://127.0.0.1:${server.address().port}`;
}

/** Every other one has a reminder of its own, so that both indexes are full. */
async function note(client, count, dueOf) {
  for (let first = 0; first < count; first += 1000) {
    const commands = Array.from({ length: 1000 }, (_, offset) => ({
      name: 'note-todo',
      body: {
        title: titleOf(first + offset),
        dueDate: new Date(dueOf(first + offset)).toISOString(),
        reminders: offset % 2 ? [{ minutesBefore: 0 }] : null,
      },
    }));
    await client.command('run-commands', { commands });
  }
}

async function idleAndBurst() {
  const folder = scratchFolder();
  const filling = await startTickoff(folder);
  await note(
    new TickoffClient(filling),
    100_000,
    (index) => Date.now() + 3_600_000 + index * 60_000,
  );
  await filling.stop();

  const arrivals = { channel: [], webhook: [] };
  const url = await endpoint(async (request, response) => {
    arrivals[(await json(request)).topic ? 'channel' : 'webhook'].push(Date.now());
    response.end();
  });
  const server = await startTickoff(folder, SETTINGS);
  const client = new TickoffClient(server);
  await notifyApi(client)('add-channel', { kind: 'ntfy', url: `${url}/topic` });
  await notifyApi(client)('add-webhook', { url, events: ['reminder.due'] });
  await sleep(15_000);
  const before = server.cpuSeconds();
  await sleep(IDLE_SECONDS * 1000);
  const idle = ((server.cpuSeconds() - before) / IDLE_SECONDS) * 100;

  // All at one instant, which is the hardest way to fall due within a minute.
  const due = Date.now() + 8000;
  await note(client, AT_ONCE, () => due);
  while (arrivals.webhook.length < AT_ONCE || arrivals.channel.length === 0) {
    if (Date.now() > due + 120_000) throw new Error('Not every reminder arrived');
    await sleep(100);
  }
  await server.stop();
  const late = (times) => (times.at(-1) - due) / 1000;
  return [
    { name: 'Idle with 100,000 reminders', ours: idle, unit: '% of a core', atMost: 1 },
    {
      name: '1,000 reminders, grouped to ntfy',
      ours: late(arrivals.channel),
      unit: 's',
      atMost: 5,
    },
    {
      name: '1,000 reminders, each to a webhook',
      ours: late(arrivals.webhook),
      unit: 's',
      atMost: 5,
    },
  ];
}

async function besideHangingWebhook() {
  const servers = [
    await startTickoff(scratchFolder(), SETTINGS),
    await startTickoff(scratchFolder()),
  ];
  let requests = 0;
  const url = await endpoint(() => requests++);
  await notifyApi(new TickoffClient(servers[0]))('add-webhook', { url });
  let turn = 0;
  const next = () => rawRequest('POST', '/note-todo', { json: { title: titleOf(turn++) } });
  const rates = await inTurns(
    7,
    servers.map(
      ({ port }) =>
        async () =>
          (await load(port, next)).rate,
    ),
  );
  for (const server of servers) await server.stop();
  if (requests === 0) throw new Error('The webhook was never called');
  const [ours, alone] = rates.map(median);
  return {
    name: 'note-todo, a webhook hanging',
    ours,
    unit: 'req/s',
    peer: ['no webhook', alone],
    atLeast: 0.9,
  };
}

export default async function run() {
  return [...(await idleAndBurst()), await besideHangingWebhook()];
}
