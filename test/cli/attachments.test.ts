import { randomBytes } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { testCli } from '../support/cli.ts';
import { serverWith, shared } from '../support/people.ts';
import { testServer } from '../support/server.ts';

test.each(['the local file', 'a server'])('files go up and come down, on %s', async (place) => {
  const server = place === 'a server' && (await testServer({ REST_ENVELOPE: 'true' }));
  const { home, todo, run } = testCli(server ? { TODO_URL: server.url } : {});
  const bytes = randomBytes(1_200_000);
  writeFileSync(join(home, '中文.txt'), bytes);
  writeFileSync(join(home, 'huge'), Buffer.alloc(25_000_001));
  const [{ id }] = [JSON.parse(await todo('add', 'Taxes', '--json'))].flat();

  expect((await run(['attach', id, '中文.txt', 'huge'])).stderr).toContain(
    'Cannot attach huge. The file is larger than the limit of 25 MB.',
  );
  expect(await todo('attach', id, '中文.txt')).toBe('Attached 中文.txt (1.2 MB) to "Taxes".\n');
  expect((await run(['download', id])).stderr).toContain('it exists already');
  await todo('attach', id, '中文.txt', '--name', '.profile');
  expect((await run(['download', id])).stderr).toMatch(/Say which file[^]*中文.txt[^]*\.profile/);
  await todo('download', id, '.profile');
  expect(readFileSync(join(home, '_profile')).equals(bytes)).toBe(true);
  expect(existsSync(join(home, '.profile'))).toBe(false);
  await todo('detach', id, '.profile');
  expect(await todo('show', id)).toMatch(/Files +中文.txt \(1.2 MB\)\n/);
});

test('erasing leaves none of a file’s bytes in the data folder', async () => {
  const { home, dataDirectory, todo } = testCli();
  const secret = randomBytes(16).toString('hex');
  writeFileSync(join(home, 'secret.txt'), secret.repeat(20_000));
  const [{ id }] = [JSON.parse(await todo('add', 'Taxes', '--json'))].flat();
  const isOnDisk = () =>
    ['tickoff.db', 'tickoff.db-wal']
      .map((name) => join(dataDirectory, name))
      .some((path) => existsSync(path) && readFileSync(path).includes(secret));
  await todo('attach', id, 'secret.txt');
  await todo('detach', id);
  await todo('rm', id);
  expect(isOnDisk()).toBe(true);
  await todo('erase', id, '--yes');
  expect(isOnDisk()).toBe(false);
});

test('notices are printed once, as text, and links are made and revoked', async () => {
  const { server, admin, bob } = await serverWith('bob');
  const { todo } = testCli({ TODO_URL: server.url, TODO_TOKEN: admin.token });
  const id = await bob.note('Bins', { listId: await shared(bob, admin, 'Home') });
  await bob.client.account('edit-account', { name: 'Bob \u001b[31m' });
  await bob.command('comment-on-todo', { id, text: '@admin\n\u001b]0;title\u0007' });
  const printed = await todo('notices');
  expect(printed).toMatch(/shared a list with you[^]*Bob .*mentioned you.*\n.*Bins\n {2}> @admin/);
  expect([printed.includes('\u001b'), await todo('notices')]).toEqual([false, '']);

  const link = await todo('admin', 'invite', '--email', 'cy@example.org', '--url', server.url);
  expect(link).toMatch(new RegExp(`^${server.url}/#invite=\\S+\n$`));
  await todo('admin', 'revoke-invite', 'cy@example.org', '--url', server.url);
  expect(await admin.client.account('invites')).toEqual([]);
});
