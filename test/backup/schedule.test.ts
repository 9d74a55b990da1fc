import { readdirSync, symlinkSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { backUp } from '../../src/app/backup/backup.ts';
import { restore } from '../../src/app/backup/restore.ts';
import { backupName, deleteOldBackups } from '../../src/app/backup/rotation.ts';
import { backupProblem, backupStateIn, claimBackup } from '../../src/app/backup/schedule.ts';
import { readSettings } from '../../src/cli/settings.ts';
import { memoryStore, scratchFolder } from '../support/app.ts';
import { testCli } from '../support/cli.ts';
import { newPlace } from '../support/stores.ts';

const [MINUTE, HOUR, DAY] = [60_000, 3_600_000, 86_400_000];
const NOON = Date.parse('2031-06-09T12:00:00Z');
const METRICS_TOKEN = 'a-token-for-prometheus';
const soon = (read) => expect.poll(read, { timeout: 120_000 });
const metricsOf = async ({ request }) =>
  (await request('GET', '/metrics', undefined, { authorization: `Bearer ${METRICS_TOKEN}` })).text;

test('one server claims each backup, a dead one is replaced, and a failure is tried again', async () => {
  const { records } = memoryStore();
  const claims = async (now) =>
    (await Promise.all([1, 2, 3].map(() => claimBackup(records, DAY, now)))).filter(Boolean).length;
  const note = async (change) =>
    (await backupStateIn(records).update('schedule', () => ({ busyUntil: 0, ...change }))).data;
  expect([
    await claims(NOON),
    await claims(NOON + MINUTE),
    await claims(NOON + 3 * MINUTE),
  ]).toEqual([1, 0, 1]);

  const done = await note({ last: { at: NOON, file: 'a' } });
  expect([await claims(NOON + 11 * HOUR), await claims(NOON + 12 * HOUR)]).toEqual([0, 1]);
  expect(backupProblem(done, DAY, NOON + DAY)).toBe(null);
  expect(backupProblem(done, DAY, NOON + 3 * DAY)).toMatch(
    /^No backup has been made since 2031-06-09/,
  );

  const at = NOON + 12 * HOUR;
  await note({ failure: { at, reason: 'The disk is full.' } });
  expect([await claims(at + MINUTE), await claims(at + 6 * MINUTE)]).toEqual([0, 1]);

  // Written while the clock was a year ahead.
  await note({
    failure: null,
    last: { at: NOON + 365 * DAY, file: 'b' },
    busyUntil: NOON + 365 * DAY,
  });
  expect(await claims(NOON + 2 * DAY)).toBe(1);
});

test('a restored store is due a backup at once', async () => {
  const [old, restored, file] = [memoryStore(), memoryStore(), join(scratchFolder(), 'file')];
  await claimBackup(old.records, DAY, NOON);
  await backUp(old, file);
  await restore(restored, file);
  expect(await claimBackup(old.records, DAY, NOON)).toBe(null);
  expect(await claimBackup(restored.records, DAY, NOON)).toMatchObject({ data: { last: null } });
});

test("only this store's own older backups are deleted", async () => {
  const [folder, store] = [scratchFolder(), memoryStore()];
  const own = (day) => backupName('ours', 'here', NOON + day * DAY);
  const foreign = [
    'mine.gz',
    `${own(0)}.copy`,
    backupName('theirs', 'here', 0),
    backupName('ours', 'staging', 0),
  ];
  // The newest is own(3), as after a clock was set back.
  for (const name of [...[1, 2, 3, 4, 5].map(own), ...foreign])
    await backUp(store, join(folder, name));
  writeFileSync(join(folder, own(0)), 'not a backup');
  symlinkSync(join(folder, 'mine.gz'), join(folder, own(-1)));
  const [stale, fresh] = [`${own(1)}.0000000a.partial`, `${own(2)}.0000000b.partial`];
  for (const name of [stale, fresh]) writeFileSync(join(folder, name), '');
  utimesSync(join(folder, stale), 1, 1);

  await deleteOldBackups(join(folder, own(3)), 2);
  expect(readdirSync(folder).sort()).toEqual([...[-1, 0, 3, 5].map(own), ...foreign, fresh].sort());
});

test.each([
  [{ BACKUP_KEEP: '3' }, /need BACKUP_DIR/],
  [{ BACKUP_DIR: 'a', BACKUP_KEEP: '0' }, /BACKUP_KEEP must be/],
  [{ BACKUP_DIR: 'a', BACKUP_EVERY: 'daily' }, /BACKUP_EVERY must be/],
  [{ BACKUP_DIR: 'a', STORE_TYPE: 'InMemory' }, /in memory/],
])('%j is refused', (environment, message) => {
  expect(() => readSettings(environment)).toThrow(message);
});

test('two servers on one store take each backup once, keep two, and the last restores', async () => {
  const BACKUP_DIR = join(scratchFolder(), 'new folder');
  const { settings } = await newPlace('Postgres');
  const cli = testCli({
    ...settings,
    BACKUP_DIR,
    BACKUP_EVERY: '1s',
    BACKUP_KEEP: '2',
    METRICS_TOKEN,
  });
  const servers = await Promise.all([cli.serve(), cli.serve()]);
  await servers[0].note('Saved');
  const made = () =>
    servers.flatMap(({ output }) =>
      output.log.flatMap(({ msg }) => /^Backed up to (.*)/.exec(msg)?.[1] ?? []),
    );
  await soon(() => made().length).toBeGreaterThanOrEqual(made().length + 3);
  expect(await metricsOf(servers[1])).toMatch(/^tickoff_backup_ok 1$/m);
  expect(await Promise.all(servers.map(({ stop }) => stop()))).toEqual([0, 0]);

  expect(new Set(made()).size).toBe(made().length);
  const kept = made().sort().slice(-2);
  expect(readdirSync(BACKUP_DIR).map((name) => join(BACKUP_DIR, name))).toEqual(kept);
  expect(await testCli().json('admin', 'restore', kept[1])).toMatchObject({ todos: 1 });
});

test('a backup that fails shows in the log, the metrics and doctor', async () => {
  const obstacle = join(scratchFolder(), 'a file');
  writeFileSync(obstacle, '');
  const cli = testCli({ BACKUP_DIR: join(obstacle, 'backups'), METRICS_TOKEN });
  const server = await cli.serve();
  await soon(() => metricsOf(server)).toMatch(/^tickoff_backup_ok 0$/m);
  await soon(() => JSON.stringify(server.output.log)).toMatch(/scheduled backup failed.*ENOTDIR/);
  await server.note('Still served');
  const { code, stdout } = await cli.run(['admin', 'doctor']);
  expect(code).toBe(1);
  expect(stdout).toMatch(/^fault +backups +The backup of .* failed/m);
  expect(stdout).toMatch(/^fault +disk +Cannot write to .*BACKUP_DIR/m);
});
