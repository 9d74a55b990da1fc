import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'vitest';
import { FIXTURES, program } from '../support/program.ts';
import { commandLine, names } from '../surface.ts';

test('the routes, commands and names that are offered', async () => {
  const server = await program('today').serve({ METRICS_TOKEN: 'so-that-its-route-is-there' });
  const offered = {
    openapi: await server.query('openapi.json'),
    cli: commandLine(),
    names: names(),
  };
  for (const [name, value] of Object.entries(offered))
    writeFileSync(join(FIXTURES, `${name}.json`), `${JSON.stringify(value, null, 1)}\n`);
});
