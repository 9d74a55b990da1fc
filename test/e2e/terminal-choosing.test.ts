import { expect, test } from 'vitest';
import { testCli } from '../support/cli.ts';
import { testServer } from '../support/server.ts';
import { terminal } from '../support/terminal.ts';

async function atTerminal(...texts) {
  const server = await testServer();
  for (const [index, text] of texts.entries()) {
    const id = `${index + 1}0000000-0000-4000-8000-000000000000`;
    await server.command('quick-add-todo', { id, text });
  }
  const shell = terminal(testCli({ TODO_URL: server.url }));
  async function enter(line, expected) {
    shell.type(line, 'Enter');
    await shell.shows(expected);
  }
  return { ...shell, server, enter };
}

test('a short id and --where ask first, and titles and the picker offer a choice', async () => {
  const { enter, type, shows, screen, server } = await atTerminal(
    'Buy milk',
    'Buy bread',
    'Report +work',
    'Slides +work',
    'Book the cafe',
  );
  await enter('todo done 2', 'do you mean 20000000 "Buy bread"? [y/N]');
  await enter('', 'Nothing was changed');
  await enter('todo show 2', 'Status');
  await enter('clear; todo done buy', '1 of 2');
  type('', 'Down', 'Enter');
  await shows('Done 20000000 Buy bread');

  await enter('clear; todo done', 'Tick off which todo?');
  type('mil');
  await shows('1 of 1');
  await enter('', 'Done 10000000 Buy milk');
  expect(screen()).not.toContain('Type to narrow');
  await enter('todo edit', 'Edit which todo?');
  type('', 'Escape');
  await shows('Cancelled');
  await enter('todo done cafe', 'Done 50000000');

  await enter("clear; todo edit --where '+work' --tag q4", 'Edit 2 todos? [y/N]');
  expect(await server.titles({ filter: '@q4' })).toEqual([]);
  await enter('y', 'Slides +work @q4');
  await enter('todo rm --where @q4 --yes', 'Discarded 40000000');
});

test('a context narrows what a terminal shows, says so, and can be switched', async () => {
  const { enter, shows, screen, server } = await atTerminal('Report today +work', 'Cook today');
  await server.command('save-filter', { name: 'My home', filter: 'not +work' });
  await enter('todo context +work', 'now show only +work');
  for (const command of ['list', 'today', 'next']) {
    await enter(`clear; todo ${command}; echo ${command}' 'ended`, `${command} ended`);
    expect(screen()).toMatch(/^Context: \+work[^]*Report[^]*1 todo/);
  }
  await enter('todo list --no-context', '2 todos');
  await enter('todo add Bake', 'outside the context +work');
  await enter('clear; todo context my-home; todo done --where today', 'Tick off 1 todo?');
  await shows('Context: My home');
  await enter('n', 'Nothing was changed');
  await enter('todo filters rm my-home; todo list', '"todo context none" turns it off');
  await enter('clear; todo context none; todo list', '3 todos');
  expect(screen()).not.toContain('Context:');
});

test('a long message is wrapped between words', async () => {
  const { enter, screen } = await atTerminal();
  await enter('clear; todo add Milk --due someday-or-other-perhaps-not', 'or none.');
  expect(screen()).toContain('Try 2031-06-10,\n"tomorrow 5pm"');
});
