import { expect, test } from 'vitest';
import { testCli } from '../support/cli.ts';
import { terminal } from '../support/terminal.ts';

/** Gives the function that runs a command at a terminal and returns what it printed. */
function atTerminal(cli) {
  const { type, shows, screen } = terminal(cli);
  let count = 0;
  return async (command) => {
    type(`clear; ${command}; echo end-$((${++count}))`, 'Enter');
    await shows(`end-${count}`);
    return screen();
  };
}

test('start dates hide and show todos for a person, and change nothing in a pipe', async () => {
  const cli = testCli();
  await cli.todo('add', '-t', 'Prune', '--start', 'in 3 days');
  await cli.todo('add', '-t', 'Taxes', '--start', 'yesterday');
  await cli.todo('add', 'Bins every week p1');
  const run = atTerminal(cli);
  const list = await run('todo list');
  expect(list).not.toContain('Prune');
  expect(list).toContain('2 todos, and 1 that starts later');
  expect(await run('todo list --later')).toContain('Prune');
  expect(await run('todo today')).toMatch(/Bins.*Taxes.*2 todos/s);
  expect(await run('todo upcoming --days 10')).toMatch(/Prune.*Bins.*1 later occurrence/s);
  expect(await run('todo next')).toMatch(/Bins.*Taxes.*2 todos/s);
  expect(await cli.todo('list')).toContain('Prune');
  expect(await cli.json('today')).toHaveLength(1);
}, 60_000);

test('a person sees numbers in titles in order, and their own days', async () => {
  const cli = testCli({ TZ: 'America/Los_Angeles' });
  await cli.todo('add', '-t', 'Chapter 10', '--due', '2031-01-17');
  await cli.todo('add', '-t', 'Chapter 2', '--due', '2031-01-16 18:00');
  await cli.todo('add', '-t', 'Chapter 1');
  const run = atTerminal(cli);
  expect(await run('todo list -s title')).toMatch(/Chapter 1\b.*Chapter 2.*Chapter 10/s);
  expect(await run('todo list -s dueDate -n 1')).toContain('Chapter 2');
  expect(await cli.todo('list', '-s', 'title')).toMatch(/Chapter 10.*Chapter 2/s);
}, 60_000);

test('the command that is offered gives an eaten word back', async () => {
  const cli = testCli();
  const run = atTerminal(cli);
  const [offered] = /todo keep .*/.exec(await run('todo add Read entertainment weekly'));
  await run(offered);
  expect(await cli.json('list')).toMatchObject([
    { title: 'Read entertainment weekly', dueDate: null, repeat: null },
  ]);
}, 60_000);
