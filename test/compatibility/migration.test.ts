// Upgrades of release 1's stores that do not go smoothly.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { HOUR_MS, MORNING, program, uuid } from './support/program.ts';
import { expectSameAnswers } from './support/recording.ts';
import { frozenStore, STORES, storeOnStandIn, storeWith, unpacked } from './support/stores.ts';

const LATER = MORNING + HOUR_MS;
/** Opens the store, which upgrades it, and does little else. */
const OPEN = ['admin', 'users'];
const DIE_AT_LINE = `--require ${JSON.stringify(join(import.meta.dirname, 'support/die-at-line.cjs'))}`;

/** Asks each member for their lists, saved filters, todos and next undo. */
async function expectWhole(type, server) {
  const { 'todos, lists and history': recording } = JSON.parse(
    unpacked('format-1', `${type}.answers.json.gz`),
  );
  const state = recording.filter(({ path }) =>
    /^\/(lists|saved-filters|todos|next-undo)\?/.test(path),
  );
  await expectSameAnswers(server, state, type);
}

async function expectWholeAtNextStart(type, { settings }) {
  const cli = program('today', settings, LATER);
  const server = await cli.serve();
  await expectWhole(type, server);
  await server.stop();
  const { code, stderr } = await cli.run(['admin', 'check']);
  expect(code, stderr).toBe(0);
  expect(stderr).not.toContain('Upgrad');
}

test.each(Object.keys(STORES))(
  '%s shows its progress, and is upgraded once if two servers start together',
  async (type) => {
    const cli = program('today', (await frozenStore('format-1', type)).settings, LATER);
    const servers = await Promise.all([cli.serve(), cli.serve()]);
    for (const server of servers) await expectWhole(type, server);
    const messages = servers.map(({ output }) => output.stderr).join('');
    expect(messages).toMatch(/from format 1 to format \d+.*\b(\d+) of \1 .*Upgraded to format/s);
    await cli.todo('admin', 'check');
  },
);

test.each(['sqlite', 'postgres'])(
  '%s is killed at each step that it reports, and loses nothing',
  async (type) => {
    const messages = [];
    while (!messages.at(-1)?.startsWith('Upgraded')) {
      const store = await frozenStore('format-1', type);
      const env = { NODE_OPTIONS: DIE_AT_LINE, TEST_DIE_AT_LINE: String(messages.length + 1) };
      const { code, stderr } = await program('today', store.settings, LATER).run(OPEN, { env });
      expect(code, `killed after: ${stderr}`).toBeNull();
      messages.push(stderr.trim().split('\n').at(-1));
      await expectWholeAtNextStart(type, store);
    }
    // This one comes when rows have been rewritten, but not yet committed.
    expect(messages).toContainEqual(expect.stringMatching(/\d+ of \d+/));
  },
);

test('mongodb is killed after each of its writes, and loses nothing', async () => {
  let kills = 0;
  for (; ; kills++) {
    const store = await storeOnStandIn();
    await store.load(unpacked('format-1', STORES.mongodb.file));
    const { child, ended } = program('today', store.settings, LATER).start(OPEN);
    let writes = 0;
    store.standIn.intercept = async (command, run) => {
      if (child.killed) throw new Error('Its sender is dead');
      const reply = run();
      const isWrite = command.insert ?? command.update ?? command.delete ?? command.drop;
      if (isWrite && writes++ === kills) await (child.kill('SIGKILL'), ended);
      return reply;
    };
    const code = await ended;
    if (code === 0) break;
    expect(code).toBeNull();
    store.standIn.intercept = (_command, run) => run();
    await expectWholeAtNextStart('mongodb', store);
  }
  expect(kills).toBeGreaterThan(2);
});

test('a commit that release 1 left unapplied on mongodb is applied, and can be undone', async () => {
  const { standIn, settings } = await storeOnStandIn();
  const released = await program('release 1', settings).serve();
  await released.command('create-list', { id: uuid(1), name: 'Work' });
  await released.command('save-filter', { name: 'Office', filter: '+work' });
  standIn.intercept = async (command, run) => {
    const reply = run();
    if (command.insert?.endsWith('_journal')) await released.stop('SIGKILL');
    return reply;
  };
  const commands = [
    { name: 'rename-list', body: { id: uuid(1), name: 'Job' } },
    { name: 'save-filter', body: { name: 'Urgent', filter: 'p1' } },
    {
      name: 'note-todo',
      body: { title: 'Rent', dueDate: '2031-07-31', repeat: { rule: 'FREQ=MONTHLY' } },
    },
  ];
  const send = (server) =>
    server.command('run-commands', { commands }, { 'idempotency-key': 'once' });
  await expect(send(released)).rejects.toThrow('fetch failed');
  standIn.intercept = (_command, run) => run();

  const cli = program('today', settings, LATER);
  const server = await cli.serve();
  expect(await server.query('saved-filters')).toMatchObject([
    { filter: 'list:Job' },
    { filter: 'p1' },
  ]);
  await send(server);
  expect(await server.titles()).toEqual(['Rent']);
  await cli.todo('admin', 'check');
  await server.command('undo');
  expect(await server.query('saved-filters')).toMatchObject([{ filter: '+work' }]);
  expect(await server.titles()).toEqual([]);
});

test('release 1 refuses an upgraded data file, and opens the copy that was left beside it', async () => {
  const { settings, path } = await frozenStore('format-1', 'sqlite');
  await program('today', settings, LATER).todo('list');
  expect(await program('release 1', settings).run(['list'])).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('newer'),
  });
  const copy = await storeWith('sqlite', readFileSync(`${path}.format-1`));
  await expectWhole('sqlite', await program('release 1', copy.settings, LATER).serve());
});
