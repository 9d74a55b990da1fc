import { once } from 'node:events';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { testCli } from '../support/cli.ts';
import { cookieJar, testProvider } from '../support/provider.ts';
import { codeAt } from '../support/second-factor.ts';
import { PASSWORD } from '../support/server.ts';

const ANN = ['--email', 'ann@example.org'];
const withPassword = ({ run }, ...args) => run([...args, '--password-stdin'], { input: PASSWORD });

test('a second factor holds for todo login and through a backup, until it is reset', async () => {
  const [host, laptop] = [testCli(), testCli()];
  await withPassword(host, 'admin', 'add-user', ...ANN);
  const { url } = await host.serve();
  await withPassword(laptop, 'login', url, ...ANN);
  const key = (await withPassword(laptop, 'account', 'second-factor', 'on')).stdout.trim();
  const code = codeAt(key, Date.now());
  const [recoveryCode] = (
    await laptop.todo('account', 'second-factor', 'on', '--code', code)
  ).split('\n');
  expect(await withPassword(laptop, 'login', url, ...ANN)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('Give it with --code'),
  });
  expect((await withPassword(laptop, 'login', url, ...ANN, '--code', recoveryCode)).code).toBe(0);
  expect(await laptop.todo('account', 'second-factor')).toBe('On, with 9 recovery codes left\n');

  const [backup, restored] = [join(host.home, 'backup'), testCli()];
  await host.todo('admin', 'backup', backup);
  await restored.todo('admin', 'restore', backup);
  expect(await restored.json('account', 'second-factor')).toEqual({
    secondFactor: { recoveryCodesLeft: 9 },
  });

  await host.todo('admin', 'reset-second-factor', ...ANN);
  expect((await withPassword(laptop, 'login', url, ...ANN)).code).toBe(0);
  const [{ id }] = await laptop.json('account', 'sign-ins');
  expect(await laptop.todo('account', 'sign-out', id.slice(0, 6))).toMatch(
    /^Signed out todo login/,
  );
  expect((await laptop.run(['list'])).stderr).toContain('Sign in again');
}, 90_000);

test('a link by an administrator survives a backup, and todo login works through the provider', async () => {
  const provider = await testProvider();
  const [host, laptop] = [testCli({ ...provider.settings, PASSWORD_SIGN_IN: 'off' }), testCli()];
  await withPassword(host, 'admin', 'add-user', ...ANN);
  await host.todo('admin', 'link-user', ...ANN, '--subject', 'u-17');
  await host.todo('admin', 'backup', 'backup');
  await host.todo('admin', 'restore', 'backup', '--force');
  const { url } = await host.serve();
  await provider.register(url);

  const login = laptop.start(['login', url]);
  onTestFinished(() => void login.kill());
  const closed = once(login, 'close');
  const [, userCode] = /enter this code: (\S+)/.exec(await once(login.stderr, 'data'));
  const browser = cookieJar(url);
  await browser.signOn('u-17');
  await browser.post('/api/account/device', { userCode });
  expect(await closed).toEqual([0, null]);
  expect(await laptop.todo('status')).toContain('Signed in as ann@example.org');
  expect((await laptop.run(['account', 'unlink'])).stderr).toContain('no way in');
}, 90_000);
