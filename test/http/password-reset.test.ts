import { once } from 'node:events';
import { createServer } from 'node:net';
import { expect, onTestFinished, test, vi } from 'vitest';
import { createUser } from '../../src/app/accounts/administration.ts';
import { mailServer } from '../support/receivers.ts';
import { stillServer, turnOnSecondFactor } from '../support/second-factor.ts';
import { visitor } from '../support/server.ts';

const ANN = 'ann@example.org';
const newPassword = 'a brand new password';
const PATIENCE = { timeout: 20_000 };

async function withMail(settings = {}) {
  const mail = await mailServer();
  const server = await stillServer({ ...mail.settings, ...settings });
  const ann = await server.addUser(ANN);
  const forgot = (email, headers = {}) =>
    server.request('POST', '/api/auth/forgot-password', { email }, headers);
  async function nextMail() {
    await expect.poll(() => mail.received.length, PATIENCE).toBeGreaterThan(0);
    return mail.received.shift();
  }
  async function tokenByMail() {
    await forgot(ANN);
    return /#reset=(\S+)/.exec((await nextMail()).text)[1];
  }
  const reset = (resetToken, extra = {}) =>
    server.request('POST', '/api/auth/reset-password', { resetToken, newPassword, ...extra });
  return { ...server, mail, ann, forgot, nextMail, tokenByMail, reset };
}

test('a link sets the password once, and ends what an intruder could have left', async () => {
  const { ann, tokenByMail, reset, login, url, logLines } = await withMail();
  const script = await ann.client.account('create-token', { name: 'Script' });
  const [earlier, token] = [await tokenByMail(), await tokenByMail()];
  for (let guess = 0; guess < 5; guess++) await login(ANN, undefined, 'a guess');
  expect((await reset(token, { newPassword: 'short' })).status).toBe(400);
  expect((await reset(token)).body.user.id).toBe(ann.id);
  for (const used of [token, earlier]) expect((await reset(used)).status).toBe(403);
  for (const ended of [ann.token, script.token])
    expect((await visitor(url, ended).request('GET', '/lists')).status).toBe(401);
  expect((await login(ANN, undefined, newPassword)).status).toBe(200);
  expect(logLines.join()).not.toContain(token);
});

test('it lasts an hour, cannot be altered, and can leave tokens be', async () => {
  const { ann, tokenByMail, reset, wait, url } = await withMail();
  const script = await ann.client.account('create-token', { name: 'Script' });
  const old = await tokenByMail();
  wait(3600);
  const token = await tokenByMail();
  for (const wrong of [old, `${token.split('.')[0]}.${old.split('.')[1]}`, ann.token])
    expect((await reset(wrong)).status).toBe(403);
  expect((await reset(token, { keepAccess: true })).status).toBe(200);
  expect((await visitor(url, script.token).request('GET', '/lists')).status).toBe(200);
});

test('it does not skip the second factor, and changes nothing without the code', async () => {
  const server = await withMail();
  const { ann, tokenByMail, reset, login } = server;
  const { nextCode } = await turnOnSecondFactor(server, ann);
  const token = await tokenByMail();
  expect((await reset(token)).body.code).toBe('code_required');
  expect((await reset(token, { code: '12345' })).status).toBe(401);
  expect((await login(ANN, nextCode())).status).toBe(200);
  expect((await reset(token, { code: nextCode() })).status).toBe(200);
  expect((await login(ANN, undefined, newPassword)).body.code).toBe('code_required');
});

test.each([{}, { PUBLIC_URL: 'https://example.org/tasks' }])(
  'its address comes from the settings %j, whatever the request says',
  async (settings) => {
    const { forgot, nextMail, url } = await withMail({ ...settings, TRUST_PROXY: 'true' });
    await forgot(ANN, { 'x-forwarded-host': 'elsewhere.test', 'x-forwarded-proto': 'https' });
    const { text, recipients } = await nextMail();
    expect(recipients).toEqual([ANN]);
    expect(text).toContain(`\n${settings.PUBLIC_URL ?? url}/#reset=`);
  },
);

test('every address gets the same answers, before anything is looked up or sent', async () => {
  const sockets = [];
  const silent = createServer((socket) => void sockets.push(socket.on('error', () => undefined)));
  await once(silent.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void (silent.close(), sockets.forEach((socket) => socket.destroy())));
  const { forgot, accounts } = await withMail({
    SMTP_URL: `smtp://127.0.0.1:${silent.address().port}`,
  });
  let allow;
  const allowed = new Promise((resolve) => (allow = resolve));
  const lookUp = accounts.users.lookUp.bind(accounts.users);
  vi.spyOn(accounts.users, 'lookUp').mockImplementation((email) =>
    allowed.then(() => lookUp(email)),
  );
  for (const email of [ANN, 'nobody@example.org']) {
    const answers = [];
    for (let time = 0; time < 4; time++) answers.push(await forgot(email));
    expect(answers.map(({ status }) => status)).toEqual([204, 204, 204, 429]);
  }
  allow();
  await expect.poll(() => sockets.length, PATIENCE).toBe(3);
});

test('an account without a password gets advice and no link, and a failure is logged', async () => {
  const { accounts, forgot, nextMail, mail, logLines } = await withMail();
  await createUser(accounts, { email: 'bob@example.org' });
  await forgot('bob@example.org');
  const { text } = await nextMail();
  expect([text.includes('It has no password'), text.includes('#reset')]).toEqual([true, false]);
  mail.refusal = 'The mailbox is full';
  expect((await forgot(ANN)).status).toBe(204);
  await expect.poll(() => logLines.join(), PATIENCE).toContain('The mailbox is full');
});
