import { test } from 'vitest';
import { addAnn, leaveWorkUnsent, releasedTab } from '../../e2e/upgrade/unsent-work.ts';
import { useBrowser } from '../../e2e/web/browser.ts';
import { program } from '../support/program.ts';
import { STORES } from '../support/stores.ts';
import { fixtureFolder, VERSION } from './target.ts';

const device = useBrowser();

test("a browser's copy with unsent changes, and its server's data file", async () => {
  const { has, save } = await fixtureFolder();
  if (has('browser.json.gz')) return;
  const store = STORES.sqlite.create();
  const cli = program(VERSION, store.settings);
  const server = await cli.serve();
  const token = await addAnn(cli, server);
  const { context, open } = await device({ expectedErrors: [/net::ERR_/, /40[14]/] });
  await leaveWorkUnsent(releasedTab((await open(server.url)).page), server.as(token));
  const storage = await context.storageState({ indexedDB: true });
  await server.stop();
  save('browser-server.db.gz', store.dump());
  save('browser.json.gz', { token, storage });
});
