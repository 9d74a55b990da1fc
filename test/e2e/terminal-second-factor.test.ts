import { test } from 'vitest';
import { testCli } from '../support/cli.ts';
import { codeAt } from '../support/second-factor.ts';
import { PASSWORD } from '../support/server.ts';
import { terminal } from '../support/terminal.ts';

test('after a mistyped code, the key that was scanned can still be confirmed', async () => {
  const cli = testCli();
  await cli.run(['admin', 'add-user', '--email', 'ann@example.org', '--password-stdin'], {
    input: PASSWORD,
  });
  const { type, shows, screen } = terminal(cli);
  type('todo account second-factor on', 'Enter');
  await shows('Password:');
  type(PASSWORD, 'Enter');
  await shows('Code from your authenticator app:');
  const [key] = /[A-Z2-7]{32}/.exec(screen('-J'));
  type('12345', 'Enter');
  await shows('clock is right.\nCode from your authenticator app:');
  type(codeAt(key, Date.now()), 'Enter');
  await shows('The second factor is on');
}, 90_000);
