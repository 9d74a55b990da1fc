// A file gives the same ids each time, which is why importing it again adds nothing.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { FIXTURES, program } from '../support/program.ts';
import { STORES } from '../support/stores.ts';

const FILES = join(FIXTURES, 'format-1/imports');

async function importAll({ send }, options) {
  const reports = {};
  for (const fileName of readdirSync(FILES)) {
    const path = `/api/import?${new URLSearchParams({ fileName, ...options })}`;
    const headers = { 'content-type': 'application/octet-stream', 'time-zone': 'Europe/Berlin' };
    reports[fileName] = (
      await send('POST', path, readFileSync(join(FILES, fileName)), headers)
    ).body;
  }
  return reports;
}

test.each([{}, { list: 'One list' }])(
  'what release 1 imported with %j is not imported again',
  async (options) => {
    const { settings } = STORES.sqlite.create();
    const released = await program('release 1', settings).serve();
    const first = await importAll(released, options);
    await released.stop();
    expect(new Set(Object.values(first).map(({ format }) => format)).size).toBe(9);

    const second = await importAll(await program('today', settings).serve(), options);
    for (const [name, { format, created, existing }] of Object.entries(first)) {
      expect(created + existing, name).toBeGreaterThan(1);
      expect
        .soft(second[name], name)
        .toMatchObject({ format, created: 0, existing: created + existing });
    }
  },
);
