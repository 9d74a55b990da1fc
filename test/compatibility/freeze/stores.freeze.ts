import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { test } from 'vitest';
import { HOUR_MS, MORNING, program } from '../support/program.ts';
import { agreed, answersOf } from '../support/recording.ts';
import { STORES, storeWith } from '../support/stores.ts';
import { useAsFamily } from './family.ts';
import { QUESTIONS_FOR_CLI, questionsForServer } from './questions.ts';
import { fixtureFolder, VERSION } from './target.ts';
import { useAsTeam } from './team.ts';

/** Asks two copies of a store, an hour apart, and keeps what both answer. */
async function record(type, contents, topics, open) {
  const runs = [];
  for (const hours of [1, 2]) {
    const { settings } = await storeWith(type, contents);
    const target = await open(program(VERSION, settings, MORNING + hours * HOUR_MS));
    runs.push(await answersOf(target, Object.values(topics).flat()));
  }
  const answers = agreed(...runs);
  return Object.fromEntries(
    Object.entries(topics).map(([topic, questions]) => [
      topic,
      questions.map((question) => ({ ...question, answer: answers.shift() })),
    ]),
  );
}

test.each(Object.keys(STORES))('%s, with its answers', async (type) => {
  const { has, save } = await fixtureFolder();
  if (has(STORES[type].file)) return;
  const store = await STORES[type].create();
  const cli = program(VERSION, store.settings);
  const server = await cli.serve({ OUTBOUND_ALLOW: '127.0.0.1' });
  const held = await useAsFamily(cli, server);
  const team = VERSION === 'release 1' ? null : await useAsTeam(cli, server);
  const questions = { ...team?.questions, ...(await questionsForServer(server, held)) };
  const teamExport = team && (await server.as(team.token).send('GET', '/api/export'));
  const exported = await server.as(held.tokens.ann).send('GET', '/api/export');
  await server.stop();
  const contents = await store.dump();

  const answers = await record(type, contents, questions, ({ serve }) => serve());
  if (type === 'sqlite') {
    save(
      'cli.answers.json.gz',
      await record(type, contents, { cli: QUESTIONS_FOR_CLI }, (cli) => cli),
    );
    save('export.json', exported.text);
    if (team) {
      save('team-export.json', teamExport.text);
      await cli.todo('admin', 'backup', 'backup.gz');
      save('team-backup.gz', gunzipSync(readFileSync(join(cli.home, 'backup.gz'))));
    }
  }
  save(`${type}.answers.json.gz`, answers);
  save(STORES[type].file, contents);
});
