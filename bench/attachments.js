// What ten uploads of 25 MB at once, and then ten downloads, add to the memory of a fresh server.
import { createHash, randomBytes, randomUUID } from 'node:crypto';
import { inTurns } from './support/figures.js';
import { scratchFolder, startTickoff } from './support/processes.js';

const AT_ONCE = 10;
const ROUNDS = 3;
const FILE = randomBytes(25_000_000);

async function send(url, body, type = 'application/octet-stream') {
  const response = await fetch(url, { method: 'POST', body, headers: { 'content-type': type } });
  if (!response.ok) throw new Error(`${url}: ${await response.text()}`);
  return response;
}

async function requireWhole(url) {
  const hash = createHash('sha256');
  for await (const bytes of (await fetch(url)).body) hash.update(bytes);
  if (hash.digest('hex') !== createHash('sha256').update(FILE).digest('hex'))
    throw new Error(`${url} differs from what was uploaded`);
}

async function round() {
  const server = await startTickoff(scratchFolder());
  const id = randomUUID();
  await send(`${server.url}/note-todo`, JSON.stringify({ id, title: 'Files' }), 'application/json');
  const all = `${server.url}/api/tasks/${id}/attachments`;
  const before = server.residentMb();
  const uploads = await Promise.all(
    Array.from({ length: AT_ONCE }, async () => (await send(`${all}?fileName=a`, FILE)).json()),
  );
  const up = server.peakMb() - before;
  await Promise.all(uploads.map((upload) => requireWhole(`${all}/${upload.id}`)));
  const both = server.peakMb() - before;
  await server.stop();
  return { up, both };
}

export default async function attachments() {
  const [rounds] = await inTurns(ROUNDS, [round]);
  const worst = (name) => Math.max(...rounds.map((each) => each[name]));
  return [
    {
      name: 'Memory added by ten 25 MB uploads at once',
      ours: worst('up'),
      unit: 'MB',
      atMost: 100,
    },
    { name: 'The same, and then ten downloads at once', ours: worst('both'), unit: 'MB' },
  ];
}
