import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { useEveryFeature, whatIsSeen } from '../household.ts';
import { program } from '../support/program.ts';
import { STORES } from '../support/stores.ts';
import { fixtureFolder, VERSION } from './target.ts';

test('a backup and the data file that it was made from', async () => {
  const { has, save } = await fixtureFolder();
  if (has('backup.gz')) return;
  const store = STORES.sqlite.create();
  const cli = program(VERSION, store.settings, Date.now());
  const server = await cli.serve();
  const held = await useEveryFeature(server.url, async (args, input) =>
    expect(await cli.run(args, { input })).toMatchObject({ code: 0 }),
  );
  const seen = await whatIsSeen(server.url, held);
  await server.stop();
  await cli.todo('admin', 'backup', 'backup.gz');
  save('tickoff.db.gz', store.dump());
  save('expected.json', { frozenAt: new Date().toISOString(), held, seen });
  save('backup.gz', gunzipSync(readFileSync(join(cli.home, 'backup.gz'))));
});
