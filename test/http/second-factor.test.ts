import { expect, test } from 'vitest';
import { signInApi } from '../../src/client/sign-in.ts';
import { codeAt, stillServer, turnOnSecondFactor } from '../support/second-factor.ts';
import { PASSWORD, testServer, visitor } from '../support/server.ts';

const ANN = 'ann@example.org';

async function withFactor(settings = {}) {
  const server = await stillServer(settings);
  const admin = await server.addUser('admin@example.org');
  const ann = await server.addUser(ANN);
  const status = async (code) => (await server.login(ANN, code)).status;
  const factor = await turnOnSecondFactor(server, ann);
  return { ...server, ...factor, admin, ann, api: signInApi(ann.client), status };
}

test('it takes the password and a right code to turn on, which ends other sign-ins', async () => {
  const { addUser, login, now, url } = await stillServer();
  const { client } = await addUser(ANN);
  const api = signInApi(client);
  await expect(api('begin-second-factor', { currentPassword: 'a guess' })).rejects.toThrow('wrong');
  const { key, uri } = await api('begin-second-factor', { currentPassword: PASSWORD });
  expect(uri).toMatch(new RegExp(`^otpauth://totp/Tickoff:ann%40example.org\\?.*secret=${key}`));
  await expect(api('confirm-second-factor', { code: '12345' })).rejects.toThrow('is wrong');
  const others = [
    (await login(ANN)).body,
    await client.account('create-token', { name: 'todo login', endsWithPassword: true }),
    await client.account('create-token', { name: 'Script' }),
  ];
  await api('confirm-second-factor', { code: codeAt(key, now()) });
  const answers = others.map(({ token }) => visitor(url, token).request('GET', '/lists'));
  expect((await Promise.all(answers)).map(({ status }) => status)).toEqual([401, 401, 200]);
  await expect(api('begin-second-factor', { currentPassword: PASSWORD })).rejects.toThrow(
    'already on',
  );
});

test('the password alone opens no door, and a wrong one does not show that there is a factor', async () => {
  const { login, request, nextCode, admin } = await withFactor();
  const { body, headers } = await login(ANN);
  expect([body.code, headers.getSetCookie()]).toEqual(['code_required', []]);
  const code = nextCode();
  for (const password of [PASSWORD, PASSWORD + code]) {
    const basic = { authorization: `Basic ${btoa(`${ANN}:${password}`)}` };
    expect((await request('PROPFIND', '/dav/', undefined, basic)).status).toBe(401);
  }
  expect((await login(ANN, code, 'a guess')).body).toEqual(
    (await login(admin.email, undefined, 'a guess')).body,
  );
  expect((await login(ANN, code)).body.user.hasSecondFactor).toBe(true);
  expect((await login(admin.email)).status).toBe(200);
});

test('a code works once however it is spelled, and for half a minute either way', async () => {
  const { status, nextCode, key, now, wait } = await withFactor();
  expect(await status(codeAt(key, now())), 'the code that confirmed it').toBe(401);
  const code = nextCode();
  const spaced = `${code.slice(0, 3)} ${code.slice(3)}`;
  expect(await status(spaced)).toBe(200);
  for (const used of [code, spaced, ` ${code}\n`]) expect(await status(used)).toBe(401);
  wait(600);
  const outcomes = [];
  for (const seconds of [-60, -30, 60, 30, 0])
    outcomes.push(await status(codeAt(key, now() + seconds * 1000)));
  expect(outcomes).toEqual([401, 200, 401, 200, 401]);
});

test('a recovery code works once, is stored as a digest, and ends when new ones are made', async () => {
  const { status, recoveryCodes, api, nextCode, accounts, ann } = await withFactor();
  const [first, second] = recoveryCodes;
  expect(await status(first.toLowerCase().replaceAll('-', ' '))).toBe(200);
  expect(await status(first)).toBe(401);
  expect((await api('sign-in-methods')).secondFactor).toEqual({ recoveryCodesLeft: 9 });
  expect(JSON.stringify(await accounts.users.get(ann.id))).not.toMatch(
    new RegExp(second.replaceAll('-', '-?')),
  );
  const renewed = await api('renew-recovery-codes', { code: nextCode() });
  expect([await status(second), await status(renewed.recoveryCodes[0])]).toEqual([401, 200]);
});

test('guesses wait longer and longer, though the password is right, in every door', async () => {
  const { status, login, ann, wait, key, now } = await withFactor();
  wait(30);
  for (let guess = 0; guess < 5; guess++) expect(await status('12345')).toBe(401);
  for (const seconds of [1, 2, 4]) {
    const { headers } = await login(ANN, codeAt(key, now()));
    expect(headers.get('retry-after')).toBe(String(seconds));
    const removal = await ann.request('POST', '/api/account/totp/remove', { code: '12345' });
    expect(removal.status).toBe(429);
    wait(seconds);
    expect(await status('12345')).toBe(401);
  }
  wait(8);
  expect(await status(codeAt(key, now()))).toBe(200);
});

test('two servers take a code once between them, and a burst gets no more guesses', async () => {
  const first = await withFactor();
  const second = await testServer({}, { store: first.app.store, now: first.now });
  async function burst(size, code) {
    const body = { email: ANN, password: PASSWORD, code };
    const answers = Array.from({ length: size }, (_, index) =>
      [first, second][index % 2].request('POST', '/api/auth/login', body),
    );
    return (await Promise.all(answers)).map(({ status }) => status).sort();
  }
  for (const code of [first.nextCode(), first.recoveryCodes[0]]) {
    expect(await burst(4, code)).toEqual([200, 401, 401, 401]);
    // A right code clears the count.
    expect(await first.status(first.recoveryCodes.pop())).toBe(200);
  }
  expect(await burst(8, '12345')).toEqual([401, 401, 401, 401, 401, 429, 429, 429]);
});

test('its owner turns it off with a code, and an administrator only on purpose', async () => {
  const server = await withFactor();
  const { status, api, admin, ann, nextCode } = server;
  await expect(api('remove-second-factor', { code: '12345' })).rejects.toThrow('is wrong');
  await api('remove-second-factor', { code: nextCode() });
  expect(await status()).toBe(200);

  await turnOnSecondFactor(server, ann);
  await admin.client.account('edit-user', { id: ann.id, password: PASSWORD });
  expect(await status()).toBe(401);
  await signInApi(admin.client)('reset-second-factor', { id: ann.id });
  expect(await status()).toBe(200);
});

test('a token that expires and the password do not add up to a sign-in without a code', async () => {
  const { ann, url } = await withFactor();
  const { token } = await ann.client.account('create-token', {
    name: 'Guest',
    expiresAt: '2999-01-01',
  });
  const passwords = { currentPassword: PASSWORD, newPassword: 'the new password' };
  await expect(visitor(url, token).client.account('change-password', passwords)).rejects.toThrow(
    'A token that expires',
  );
  expect(await ann.client.account('change-password', passwords)).toHaveProperty('token');
});

test('a key that was shown under the old password cannot be confirmed under the new one', async () => {
  const { addUser, login, now, url } = await stillServer();
  const admin = await addUser('admin@example.org');
  const { id } = await (await addUser(ANN)).client.account('account');
  const signIn = async () => visitor(url, (await login(ANN)).body.token).client;
  for (const change of [
    (client) =>
      client.account('change-password', { currentPassword: PASSWORD, newPassword: PASSWORD }),
    () => admin.client.account('edit-user', { id, password: PASSWORD }),
  ]) {
    const client = await signIn();
    const { key } = await signInApi(client)('begin-second-factor', { currentPassword: PASSWORD });
    await change(client);
    await expect(
      signInApi(await signIn())('confirm-second-factor', { code: codeAt(key, now()) }),
    ).rejects.toThrow('confirms nothing');
  }
});

test('a terminal that was let in before the factor was on cannot fetch its token after it', async () => {
  const server = await stillServer();
  const ann = await server.addUser(ANN);
  const terminal = signInApi(server.client);
  const { deviceToken, userCode } = await terminal('begin-device-login', { name: 'Laptop' });
  const { token } = (await server.login(ANN)).body;
  await signInApi(visitor(server.url, token).client)('approve-device-login', { userCode });
  await turnOnSecondFactor(server, ann);
  await expect(terminal('finish-device-login', { deviceToken })).rejects.toThrow('expired');
});
