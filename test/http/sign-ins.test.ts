import { expect, test } from 'vitest';
import { signInApi } from '../../src/client/sign-in.ts';
import { deviceOf } from '../../src/server/http/device.ts';
import { stillServer } from '../support/second-factor.ts';
import { PASSWORD, testServer, visitor } from '../support/server.ts';

const ANN = 'ann@example.org';
const FIREFOX = 'Mozilla/5.0 (X11; Linux x86_64; rv:140.0) Gecko/20100101 Firefox/140.0';

test('people see their sign-ins, and one that they end cannot come back', async () => {
  const { addUser, request, url, wait } = await stillServer();
  const { client } = await addUser(ANN);
  const api = signInApi(client);
  wait(60);
  const credentials = { email: ANN, password: PASSWORD };
  const { body } = await request('POST', '/api/auth/login', credentials, { 'user-agent': FIREFOX });
  wait(60);
  const cli = await client.account('create-token', { name: 'Laptop', endsWithPassword: true });
  const script = await client.account('create-token', { name: 'Script' });
  const signIns = await api('sign-ins');
  expect(signIns).toMatchObject([
    { device: 'Laptop', isCurrent: false },
    { device: 'Firefox on Linux', address: '127.0.0.1', isCurrent: false },
    { isCurrent: true },
  ]);
  await expect(api('end-sign-in', { id: script.id })).rejects.toThrow('There is no sign-in');
  for (const { id } of signIns.slice(0, 2)) await api('end-sign-in', { id });
  for (const { token } of [body, cli])
    expect((await visitor(url, token).request('GET', '/lists')).status).toBe(401);
  const { refreshToken } = body;
  expect((await request('POST', '/api/auth/refresh', { refreshToken })).status).toBe(401);

  const passwords = { currentPassword: PASSWORD, newPassword: PASSWORD };
  const { token } = await client.account('change-password', passwords);
  expect(await signInApi(visitor(url, token).client)('sign-ins')).toHaveLength(1);
});

test.each([
  ['Mozilla/5.0 (Linux; Android 14) Chrome/140.0 Mobile Safari/537.36', 'Chrome on Android'],
  ['Mozilla/5.0 (Windows NT 10.0) Chrome/140.0 Safari/537.36 Edg/140.0', 'Edge on Windows'],
  ['Mozilla/5.0 (iPhone; CPU iPhone OS 18_0 like Mac OS X) Safari/604.1', 'Safari on iOS'],
  ['curl/8.14.1', 'curl'],
  ['<b>', null],
])('%s is %s', (userAgent, device) => expect(deviceOf(userAgent)).toBe(device));

test('a terminal gets one token, from any server, once a signed-in person has entered its code', async () => {
  const { addUser, client, url, wait, app, now } = await stillServer();
  const ann = await addUser(ANN);
  const [terminal, browser] = [signInApi(client), signInApi(ann.client)];
  const second = signInApi((await testServer({}, { store: app.store, now })).client);
  const begin = () => terminal('begin-device-login', { name: 'Laptop', scope: 'todos' });
  const { deviceToken, userCode } = await begin();
  expect(await terminal('finish-device-login', { deviceToken })).toEqual({ login: null });

  const script = await ann.client.account('create-token', { name: 'Script' });
  await expect(
    signInApi(visitor(url, script.token).client)('approve-device-login', { userCode }),
  ).rejects.toThrow('not an API token');
  await browser('approve-device-login', { userCode: userCode.toLowerCase().replace('-', ' ') });
  await expect(browser('approve-device-login', { userCode })).rejects.toThrow('is wrong');
  const { login } = await second('finish-device-login', { deviceToken });
  await expect(terminal('finish-device-login', { deviceToken })).rejects.toThrow('expired');
  const { request } = visitor(url, login.token);
  expect((await request('GET', '/api/account')).body.email).toBe(ANN);
  expect((await request('GET', '/api/tokens')).status).toBe(403);

  const late = await begin();
  wait(600);
  const statuses = new Set();
  for (let guess = 0; guess < 10; guess++) {
    const body = { userCode: late.userCode };
    statuses.add((await ann.request('POST', '/api/account/device', body)).status);
  }
  expect([...statuses]).toEqual([400, 429]);
});
