// Erasing through the built CLI, looking at the bytes of the data folder afterwards.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { testCli } from '../support/cli.ts';

function filesWith(marker, folder) {
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter(
      (file) => file.isFile() && readFileSync(join(file.parentPath, file.name)).includes(marker),
    )
    .map(({ name }) => name);
}

test.each(['the local file', 'a running server'])(
  'on %s, no file of the data folder keeps the text',
  async (where) => {
    const cli = testCli();
    const server = where === 'a running server' ? await cli.serve() : null;
    const remote = server ? ['--url', server.url] : [];
    const todo = (...args) => cli.todo(...remote, ...args);
    const { id } = await cli.json(
      ...remote,
      'add',
      'xyzzy one @xyzzy +first',
      '-d',
      'xyzzy '.repeat(3000),
    );
    await todo('add', 'Stays');
    await todo('edit', id, '--title', 'xyzzy two', '--list', 'second');
    await todo('rm', id);
    expect(filesWith('xyzzy', cli.dataDirectory)).not.toEqual([]);

    expect(await cli.run([...remote, 'erase', id])).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('--yes'),
    });
    expect(await todo('erase', id, '--yes')).toContain('Erased');
    expect(filesWith('xyzzy', cli.dataDirectory)).toEqual([]);
    await cli.todo('admin', 'check');
    expect((await cli.json(...remote, 'list', 'stays')).map(({ title }) => title)).toEqual([
      'Stays',
    ]);
  },
);
