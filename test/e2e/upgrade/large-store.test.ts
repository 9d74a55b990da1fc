import { afterAll, beforeAll, expect, test } from 'vitest';
import { program } from '../../compatibility/support/program.ts';
import { STORES } from '../../compatibility/support/stores.ts';
import { startPostgres } from '../../support/databases/postgres.ts';

const TODOS = 100_000;
/** More than a migration takes in one batch. */
const LISTS = 250;

let postgres;
beforeAll(async () => void (postgres = await startPostgres()));
afterAll(() => postgres?.remove());

test.each(['sqlite', 'postgres'])(
  '100,000 todos on %s are upgraded under a 256 MB heap',
  { timeout: 600_000 },
  async (type) => {
    const { settings } = STORES[type].create(postgres.url);
    const released = await program('release 1', settings).serve();
    const lines = Array.from(
      { length: TODOS },
      (_, index) => `Todo ${index} +list${Math.floor((index * LISTS) / TODOS)}`,
    );
    await released.send('POST', '/api/import?format=todotxt', lines.join('\n'), {
      'content-type': 'application/octet-stream',
    });
    await released.command('save-filter', { name: 'Last', filter: '+list249 99999' });
    const lists = await released.query('lists');
    await released.stop();

    const server = await program('today', settings).serve({
      NODE_OPTIONS: '--max-old-space-size=256',
    });
    expect(await server.query('stats')).toMatchObject({ pending: TODOS });
    expect(await server.query('lists')).toMatchObject(lists);
    expect(await server.titles({ filter: 'saved:last' })).toEqual(['Todo 99999']);
    await server.command('undo');
    expect(await server.query('saved-filters')).toEqual([]);
    expect(server.output.stderr.match(/\d+ of \d+/g).length).toBeGreaterThan(1);
  },
);
