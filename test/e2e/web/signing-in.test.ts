import { execFileSync } from 'node:child_process';
import { test } from 'vitest';
import { signInApi } from '../../../src/client/sign-in.ts';
import { testProvider } from '../../support/provider.ts';
import { mailServer } from '../../support/receivers.ts';
import { PASSWORD, visitor } from '../../support/server.ts';
import { checker } from './axe.ts';
import { expect, PHONE, useBrowser, webServer } from './browser.ts';
import { proxy } from './proxy.ts';

const device = useBrowser();
const expectedErrors = [/status of 40[01]/];
const CONTINUE = 'Continue with Example ID';

/** What an authenticator app shows at this instant, by a program that shares no code with ours. */
function codeAt(key, instant) {
  const now = `@${Math.floor(instant / 1000)}`;
  return execFileSync('oathtool', ['--totp', '--base32', '--now', now, key]).toString().trim();
}

async function atProvider({ field, button }, subject) {
  await field('Who').fill(subject);
  await button('Go on').click();
}

test('under a path prefix: linking, a second factor on every way in, and a forgotten password', async () => {
  const { target, url } = await proxy({ prefix: '/apps/tasks', strips: true });
  // Here the provider is on the same site, so our cookies come back with the browser. Below, it is not.
  const [provider, mail] = [await testProvider({}, '127.0.0.1'), await mailServer()];
  const server = await webServer({ ...provider.settings, ...mail.settings, PUBLIC_URL: url });
  target.port = server.port;
  await provider.register(url);
  const { email } = await server.addUser('ada@example.org');
  const app = await (await device({ expectedErrors })).open(url);
  const { page, button, field } = app;
  const check = checker(app, 'desktop');

  await expect(button(CONTINUE)).toBeVisible();
  await check('sign-in-with-provider');
  await button(CONTINUE).click();
  await atProvider(app, 'ada');
  await expect(page.getByRole('alert')).toContainText('link it in Settings');
  await check('provider-refusal');
  await button('Back to signing in').click();
  await app.signIn(email);
  await app.synced();
  await page.goto(`${url}/#/settings/sign-in`);
  const confirmPassword = async () => {
    await page.getByLabel('Current password').fill(PASSWORD);
    await button('Continue').click();
  };
  await button('Link Example ID…').click();
  await confirmPassword();
  await expect(page.getByText(`Linked to Example ID as ${email}.`)).toBeVisible();

  await button('Set up an authenticator app…').click();
  await confirmPassword();
  const key = await field('Key').inputValue();
  const enterCode = async (where, submit) => {
    server.skip(30_000);
    await where.field('Code').fill(codeAt(key, server.app.now()));
    await where.button(submit).click();
  };
  await expect(page.getByRole('img', { name: /^QR code/ }).locator('path[d]')).toBeVisible();
  await check('second-factor-key');
  await enterCode(app, 'Turn on');
  const codes = page.getByRole('list', { name: 'Recovery codes' }).getByRole('listitem');
  await expect(codes).toHaveCount(10);
  const recoveryCode = await codes.first().textContent();
  await check('recovery-codes');
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    app.place('Download').click(),
  ]);
  expect(await download.failure()).toBeNull();
  await button('I have saved them').click();

  const phone = await (await device({ ...PHONE, expectedErrors })).open(`${url}/#/upcoming`);
  await phone.button(CONTINUE).click();
  await atProvider(phone, 'ada');
  await phone.field('Code').fill('12345');
  await phone.button('Continue').click();
  await expect(phone.page.getByRole('alert')).toContainText('The code is wrong');
  await checker(phone, 'phone')('code');
  await enterCode(phone, 'Continue');
  await expect(phone.heading).toHaveText('Upcoming');
  await page.reload();
  await button(/^Sign out Chrome/).click();
  await expect(phone.page.getByText('Your sign-in has ended')).toBeVisible();
  await phone.signIn(email);
  await phone.field('Code').fill(recoveryCode);
  await phone.button('Continue').click();
  await expect(phone.heading).toHaveText('Upcoming');
  await phone.page.goto(`${url}/#/settings/sign-in`);
  await expect(phone.page.getByText('On, with 9 recovery codes left.')).toBeVisible();
  await checker(phone, 'phone')('signing-in');

  await page.goto(`${url}/#/settings`);
  await button('Sign out').click();
  await button('Forgot your password?').click();
  await field('E-mail address').fill(email);
  await button('Send link').click();
  await expect(app.heading).toHaveText('Check your mail');
  await expect.poll(() => mail.received).toHaveLength(1);
  // The link also works in a browser that is still signed in.
  await phone.page.goto(/http\S+/.exec(mail.received[0].text)[0]);
  await phone.page.getByLabel('New password').fill('a brand new password');
  await phone.button('Set password').click();
  await expect(phone.field('Code')).toBeVisible();
  await checker(phone, 'phone')('reset-password');
  await enterCode(phone, 'Set password');
  await expect(phone.heading).toHaveText('Today');
  expect(phone.page.url()).toBe(`${url}/#/today`);
  expect(target.strays).toEqual([]);
});

test('a newcomer lets a terminal in, and sets a first password', async () => {
  const provider = await testProvider();
  const server = await webServer({ ...provider.settings, OIDC_SIGN_UP: 'open' });
  await provider.register(server.url);
  const terminal = signInApi(server.client);
  const { url, userCode, deviceToken } = await terminal('begin-device-login', { name: 'Laptop' });
  await server.addUser('ada@example.org');
  const app = await (await device()).open(url);
  await app.button(CONTINUE).click();
  await atProvider(app, 'grace');
  await expect(app.field('Code from your terminal')).toBeFocused();
  await expect(app.page.getByText('It is your only way in')).toBeVisible();
  await app.type(userCode);
  await app.press('Enter');
  await expect(app.toast).toContainText('Let in “Laptop”');
  await checker(app, 'desktop')('signing-in');
  const { login } = await terminal('finish-device-login', { deviceToken });
  await visitor(server.url, login.token).note('From the terminal', { dueDate: '2031-06-11' });
  await app.place('Today').click();
  await expect(app.titles).toHaveText(['From the terminal']);

  await app.page.goto(`${server.url}/#/settings`);
  await expect(app.page.getByLabel('Zone', { exact: true })).toHaveValue('Europe/Berlin');
  await app.page.getByLabel('New password').fill(PASSWORD);
  await app.button('Set password').click();
  await expect(app.page.getByLabel('Current password')).toBeVisible();
});

test('without passwords, the set-up link and an invitation lead to the provider', async () => {
  const provider = await testProvider();
  const server = await webServer({ ...provider.settings, PASSWORD_SIGN_IN: 'off' });
  await provider.register(server.url);
  const enter = async (link, subject) => {
    const app = await (await device()).open(link);
    await expect(app.button(CONTINUE)).toBeVisible();
    await expect(app.page.getByLabel('Password')).toHaveCount(0);
    await app.button(CONTINUE).click();
    await atProvider(app, subject);
    await app.synced();
    return app;
  };
  const { page } = await enter(server.setupLink, 'ada');
  const invite = await page.request.post(`${server.url}/api/invites`, { data: {} });
  await enter((await invite.json()).url, 'grace');
  await page.goto(`${server.url}/#/settings/users`);
  await expect(page.getByRole('list', { name: 'Users' }).getByRole('listitem')).toHaveCount(2);
});
