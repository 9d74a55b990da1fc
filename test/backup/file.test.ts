import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { backUp } from '../../src/app/backup/backup.ts';
import { readBackup } from '../../src/app/backup/file.ts';
import { restore } from '../../src/app/backup/restore.ts';
import { hasData } from '../../src/app/backup/tally.ts';
import { altered, contentsOf, furnish, noteAll, recordOf } from '../stores/suite/support.ts';
import { memoryStore, scratchFolder, testApp } from '../support/app.ts';

async function backedUp() {
  const [store, folder] = [memoryStore(), scratchFolder()];
  const path = join(folder, 'backup.gz');
  const { app } = await furnish(store);
  return { app, store, folder, path, tally: await backUp(store, path) };
}

const onText = (change) => (bytes) => gzipSync(change(gunzipSync(bytes).toString()));
const onLines = (change) => onText((text) => change(text.split('\n')).join('\n'));

test('a backup is for its owner alone, and restores packed or unpacked', async () => {
  const { store, path, tally } = await backedUp();
  expect(tally).toMatchObject({ accounts: 1, lists: 2, todos: 6 });
  expect(statSync(path).mode & 0o777).toBe(0o600);
  for (const bytes of [readFileSync(path), gunzipSync(readFileSync(path))]) {
    writeFileSync(path, bytes);
    const target = memoryStore();
    expect(await restore(target, path)).toEqual(tally);
    expect(await contentsOf(target)).toEqual(await contentsOf(store));
  }
});

test.each([
  ['is empty', () => '', /not a Tickoff backup/],
  ['is something else', () => gzipSync('{"todos": []}'), /not a Tickoff backup/],
  ['lacks its second half', (bytes) => bytes.subarray(0, bytes.length / 2), /damaged/],
  ['lacks its last byte', (bytes) => bytes.subarray(0, -1), /damaged/],
  [
    'has a flipped bit',
    (bytes) => bytes.map((byte, index) => (index === 900 ? byte ^ 4 : byte)),
    /damaged/,
  ],
  ['has another word', onText((text) => text.replace('Water', 'Later')), /checksum/],
  ['lacks a line', onLines((lines) => lines.toSpliced(3, 1)), /checksum/],
  ['lacks its last line', onLines((lines) => lines.toSpliced(-2, 1)), /cut short/],
  ['has a broken line', onLines((lines) => lines.with(3, '{')), /line 4 is not JSON/],
  [
    'has a line that is no item',
    onLines((lines) => lines.with(3, 'null')),
    /line 4 is of no known kind/,
  ],
  ['comes twice', (bytes) => Buffer.concat([bytes, bytes]), /more after its end/],
  [
    'is from a newer Tickoff',
    onText((text) => text.replace('"version":2', '"version":3')),
    /newer Tickoff/,
  ],
])('a file that %s is refused and changes nothing', async (_what, change, message) => {
  const { path } = await backedUp();
  writeFileSync(path, change(readFileSync(path)));
  const { store, note, titles } = testApp();
  await note('Here before');
  await expect(restore(store, path)).rejects.toThrow(message);
  expect(await titles()).toEqual(['Here before']);
});

test('a backup that fails leaves the earlier one, and nothing else', async () => {
  const { store, folder, path } = await backedUp();
  const bytes = readFileSync(path);
  async function* snapshot() {
    yield* store.snapshot();
    expect(existsSync(join(folder, 'new.gz'))).toBe(false);
    throw new Error('The store went away');
  }
  for (const target of [path, join(folder, 'new.gz')])
    await expect(backUp(altered(store, { snapshot }), target)).rejects.toThrow('went away');
  await expect(backUp(store, path, { signal: AbortSignal.abort() })).rejects.toThrow(/aborted/);
  expect(readdirSync(folder)).toEqual(['backup.gz']);
  expect(readFileSync(path).equals(bytes)).toBe(true);
});

test('a large backup replaces an earlier one, and is read in batches of bounded size', async () => {
  const { app, store, path } = await backedUp();
  await noteAll(app, Array(40).fill({ title: 'Long', description: 'x'.repeat(99_000) }));
  const seen = new Set();
  await backUp(store, path, { progress: ({ todos }) => seen.add(todos) });
  expect(seen.size).toBe(47);
  const sizes = [];
  for await (const batch of readBackup(path)) sizes.push(JSON.stringify(batch).length);
  expect(sizes.length).toBeGreaterThan(6);
  expect(Math.max(...sizes)).toBeLessThan(1_200_000);
});

test("a server's own secrets are not data, but an account or a todo is", async () => {
  const [first, second] = [testApp(), testApp()];
  await first.store.records.put(recordOf('jwt', { kind: 'secret' }));
  expect(await hasData(first.store.snapshot())).toBe(false);
  await first.store.records.put(recordOf('ann', { kind: 'user' }));
  await second.note('One');
  expect([await hasData(first.store.snapshot()), await hasData(second.store.snapshot())]).toEqual([
    true,
    true,
  ]);
});
