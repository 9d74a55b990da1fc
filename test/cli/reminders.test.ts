import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { testCli } from '../support/cli.ts';
import { eventually } from '../support/notifying.ts';
import { ALLOW_LOOPBACK, ntfy, receiver } from '../support/receivers.ts';

test('with no server, todo remind prints once what has fallen due, and nothing that was imported late', async () => {
  const cli = testCli();
  const past = new Date(Date.now() - 60_000).toISOString();
  const todos = [
    {
      title: 'Imported',
      dueDate: past,
      createdAt: '2020-01-01T00:00:00.000Z',
      updatedAt: '2020-01-01T00:00:00.000Z',
    },
  ];
  writeFileSync(
    join(cli.home, 'old.json'),
    JSON.stringify({ format: 'tickoff', version: 2, todos }),
  );
  await cli.todo('import', 'old.json');
  const { id } = await cli.json(
    'add',
    'Tea \x1b[31m',
    '--due',
    '2031-06-10 17:00',
    '--remind',
    '2h',
    '--remind',
    '2031-06-09',
  );
  expect(await cli.todo('show', id)).toContain('Reminds    2 hours before, 2031-06-09 09:00');
  expect(await cli.todo('remind')).toBe('');
  await cli.todo('snooze', id, '--until', new Date(Date.now() + 5000).toISOString());
  await eventually(() => cli.todo('remind')).toMatch(
    /^\w+ {2}Tea \ufffd\[31m {2}due 10 Jun 2031 17:00\n$/,
  );
  expect(await cli.todo('remind')).toBe('');
  expect((await cli.json('edit', id, '--remind', 'none'))[0].reminders).toEqual([]);
  expect((await cli.json('edit', id, '--remind', 'usual'))[0].reminders).toBeNull();
  expect((await cli.run(['edit', id, '--remind', 'soonish'])).stderr).toContain(
    'is not a reminder',
  );
});

test('settings are changed and undone', async () => {
  const cli = testCli();
  await cli.todo('reminders', 'mute', 'inbox');
  const set = await cli.json('reminders', 'set', '--usual', '15m', '--summary', '7:30');
  expect(set).toMatchObject({ minutesBefore: [15], summaryAt: '07:30' });
  await cli.todo('undo');
  expect(await cli.todo('reminders')).toMatch(/on time\n.*08:00\n[^]*Muted lists +Inbox/);
});

test('undo names the todo that was snoozed, and not the Inbox that holds snoozes and settings', async () => {
  const cli = testCli();
  const { id } = await cli.json('add', 'Buy paint', '+home');
  await cli.todo('reminders', 'mute', 'home');
  await cli.todo('snooze', id);
  expect(await cli.todo('undo')).toContain('snooze "Buy paint"');
  expect(await cli.todo('undo')).toMatch(/mute list\s*$/);
});

test('a channel, a webhook and a feed take one command each, on the file and on a server', async () => {
  const [cli, phone, hook] = [testCli(ALLOW_LOOPBACK), await ntfy(), await receiver()];
  await cli.todo('channel', 'add', phone.channel.url);
  expect(phone.received).toMatchObject([{ title: 'Test from Tickoff' }]);
  const { url } = await cli.serve();
  const remote = (...args) => cli.json('--url', url, ...args);
  const [channel] = await remote('channel', 'list');
  phone.status = 403;
  const failed = await cli.run(['--url', url, 'channel', 'test', channel.id.slice(0, 4)]);
  expect([failed.code, failed.stderr]).toEqual([1, expect.stringContaining('403 Forbidden')]);

  const { id } = await remote('webhook', 'add', hook.url, '--event', 'todo.created');
  await cli.todo('add', 'Noted on the file tomorrow');
  await eventually(() => cli.todo('webhook', 'log', id)).toMatch(/todo\.created .* 200/);
  const feed = await remote('feed', 'add');
  expect(await (await fetch(feed.url)).text()).toContain('SUMMARY:Noted on the file');
});
