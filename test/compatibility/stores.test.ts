// Today's program on what earlier releases stored. It must answer as they did.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, inject, test } from 'vitest';
import { FIXTURES, FORMATS, HOUR_MS, MORNING, program } from './support/program.ts';
import { answersOf as answersTo, expectSameAnswers, GAINS_AN_ALARM } from './support/recording.ts';
import { frozenStore, STORES, unpacked } from './support/stores.ts';

const TYPES = inject('storeTypes').map((type) => type.toLowerCase());
const today = (settings = {}) => program('today', settings, MORNING + HOUR_MS);
const frozenAnswers = (format, name) => JSON.parse(unpacked(format, `${name}.answers.json.gz`));

describe.each(FORMATS)('%s', (format) => {
  const answersOf = (name) => frozenAnswers(format, name);

  test.each(TYPES)(
    '%s opens whole: todos, history, cursors, sync tokens, tokens, idempotency keys and undo',
    async (type) => {
      const cli = today((await frozenStore(format, type)).settings);
      const server = await cli.serve();
      await cli.todo('admin', 'check');
      for (const [topic, recording] of Object.entries(answersOf(type)))
        await expectSameAnswers(server, recording, topic, type);
      await cli.todo('admin', 'check');
    },
  );

  test('the CLI opens the data file, and --json has every field that it had', async () => {
    const { settings } = await frozenStore(format, 'sqlite');
    await expectSameAnswers(today(settings), answersOf('cli').cli, 'CLI');
  });

  test('the JSON export imports whole', async () => {
    const path = join(FIXTURES, format, 'export.json');
    const { lists, filters, todos } = JSON.parse(readFileSync(path, 'utf8'));
    const cli = today();
    expect(await cli.json('import', path)).toMatchObject([{ created: todos.length, warnings: [] }]);
    expect(JSON.parse(await cli.todo('export'))).toMatchObject({ lists, filters, todos });
    expect(await cli.json('import', path)).toMatchObject([{ created: 0 }]);
  });
});

test('a client that release 1 had brought up to date is told of the new alarm', async () => {
  const server = await today((await frozenStore('format-1', 'sqlite')).settings).serve();
  const steps = frozenAnswers('format-1', 'sqlite')['sync tokens and ETags'];
  const fetching = steps.find(({ path }) => path.endsWith(GAINS_AN_ALARM));
  const syncing = steps.find(
    ({ path, answer }) => fetching.path === path + GAINS_AN_ALARM && answer.etags?.length === 0,
  );
  const [{ etags }, { etag, lines }] = await answersTo(server, [syncing, fetching]);
  expect(etags).toEqual([`${fetching.path} ${etag}`]);
  expect(etag).not.toBe(fetching.answer.etag);
  expect(lines).toContain('TRIGGER;RELATED=END:PT0S');
});

describe.each(FORMATS.filter((format) => format !== 'format-1'))("%s, a team's work", (format) => {
  test.each(TYPES)('its backup restores whole into %s', async (type) => {
    const cli = today((await STORES[type].create()).settings);
    await cli.todo('admin', 'restore', join(FIXTURES, format, 'team-backup.gz'));
    const topic = 'working together';
    await expectSameAnswers(await cli.serve(), frozenAnswers(format, 'sqlite')[topic], topic, type);
  });

  test('its JSON export imports with sections, comments, files and dependencies', async () => {
    const cli = today();
    await cli.todo('import', join(FIXTURES, format, 'team-export.json'));
    const [{ id, reminders }] = await cli.json('list', 'section:doing is:blocked turquoise');
    expect(reminders).toHaveLength(2);
    expect(await cli.todo('show', id)).toContain('门.txt');
  });
});
