import { test } from 'vitest';
import { program } from '../support/program.ts';
import { commandLine, names } from '../surface.ts';
import { fixtureFolder } from './target.ts';

test('the routes, commands and names that are offered', async () => {
  const { has, save } = await fixtureFolder();
  const server = await program('today').serve({ METRICS_TOKEN: 'so-that-its-route-is-there' });
  const offered = {
    openapi: await server.query('openapi.json'),
    cli: commandLine(),
    names: names(),
  };
  // A format can last for several releases, and each adds a file.
  let number = 1;
  while (has(`surface-${number}.json.gz`)) number++;
  save(`surface-${number}.json.gz`, offered);
});
