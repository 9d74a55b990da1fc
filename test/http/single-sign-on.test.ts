import { describe, expect, test } from 'vitest';
import { checkProvider } from '../../src/app/accounts/sso/provider.ts';
import { readSettings } from '../../src/cli/settings.ts';
import { signInApi } from '../../src/client/sign-in.ts';
import { cookieJar, testProvider } from '../support/provider.ts';
import { stillServer, turnOnSecondFactor } from '../support/second-factor.ts';
import { PASSWORD, testServer, visitor } from '../support/server.ts';

const OPEN = { OIDC_SIGN_UP: 'open' };
const [DONE, LINKED] = ['/#sso=done', '/#/settings/sign-in/done'];

async function withProvider(settings = {}, people = {}, options = {}) {
  const provider = await testProvider(people);
  const server = await stillServer({ ...provider.settings, ...settings }, options);
  await provider.register(server.url);
  async function signOn(subject, welcome = undefined) {
    const jar = cookieJar(server.url);
    const start = welcome && (await jar.post('/api/auth/oidc', welcome)).url;
    const page = await jar.signOn(subject, start);
    return { page, token: jar.token(), ...visitor(server.url, jar.token()) };
  }
  async function beginLink({ token }, jar) {
    const headers = { authorization: `Bearer ${token}` };
    return (await jar.post('/api/account/oidc', { currentPassword: PASSWORD }, headers)).url;
  }
  async function link(person, subject) {
    const jar = cookieJar(server.url);
    return jar.signOn(subject, await beginLink(person, jar));
  }
  const emails = async () => (await server.accounts.users.list()).map(({ lookup }) => lookup);
  return { ...server, provider, signOn, beginLink, link, emails };
}

describe('linking', () => {
  test.each([
    [{}, 'no-account'],
    [OPEN, 'address-taken'],
  ])('an address gives neither a link nor a twin; its owner links (%j)', async (settings, why) => {
    const { addUser, signOn, link, emails, logLines } = await withProvider(settings);
    const ann = await addUser('ann@example.org');
    await ann.note('Mine');
    expect(await signOn('ann')).toMatchObject({ page: `/#sso=${why}`, token: undefined });
    expect(await emails()).toEqual([ann.email]);
    expect(logLines.join()).toContain('subject \\"ann\\", address ann@example.org');

    expect((await ann.request('POST', '/api/account/oidc', {})).status).toBe(400);
    expect(await link(ann, 'ann')).toBe(LINKED);
    expect(await (await signOn('ann')).titles()).toEqual(['Mine']);
    const bob = await addUser('bob@example.org');
    expect(await link(bob, 'ann')).toBe('/#/settings/sign-in/linked-elsewhere');
    await signInApi(ann.client)('unlink-sso');
    expect((await signOn('ann')).token).toBeUndefined();
  });

  test('it follows the subject, whatever becomes of the address', async () => {
    const people = {};
    const { signOn } = await withProvider(OPEN, people);
    await (await signOn('ann')).note('Mine');
    people.ann = { email: 'renamed@example.org' };
    people.eve = { email: 'ann@example.org' };
    expect(await (await signOn('ann')).titles()).toEqual(['Mine']);
    expect((await signOn('eve')).page).toBe('/#sso=address-taken');
  });

  test('it fails once the sign-in that began it has ended', async () => {
    const { addUser, beginLink, signOn, url } = await withProvider();
    const [ann, jar] = [await addUser('ann@example.org'), cookieJar(url)];
    const start = await beginLink(ann, jar);
    await ann.client.account('logout');
    expect(await jar.signOn('eve', start)).toBe('/#/settings/sign-in/not-begun');
    expect((await signOn('eve')).token).toBeUndefined();
  });

  test('after the provider is replaced, a subject counts only once it is linked again', async () => {
    const old = await withProvider(OPEN);
    const admin = await old.addUser('admin@example.org');
    const { id } = await (await old.signOn('ann')).client.account('account');
    const { signOn, url } = await withProvider({}, {}, { store: old.app.store });
    expect((await signOn('ann')).page).toBe('/#sso=no-account');
    const api = signInApi(visitor(url, admin.token).client);
    await api('link-user', { id, subject: 'u-17' });
    expect((await (await signOn('u-17')).client.account('account')).id).toBe(id);
    await expect(api('link-user', { id: admin.id, subject: 'u-17' })).rejects.toThrow(
      'already linked to ann@example.org',
    );
  });

  test('disabling, a reset password and removal each shut that way in', async () => {
    const { addUser, signOn, link } = await withProvider();
    const { client } = await addUser('admin@example.org');
    const [ann, bob] = [await addUser('ann@example.org'), await addUser('bob@example.org')];
    await link(ann, 'ann');
    await client.account('edit-user', { id: ann.id, disabled: true });
    expect((await signOn('ann')).page).toBe('/#sso=disabled');
    await client.account('edit-user', { id: ann.id, disabled: false, password: PASSWORD });
    expect((await signOn('ann')).page).toBe('/#sso=no-account');
    await link(bob, 'ann');
    await client.account('remove-user', { id: bob.id });
    expect(await link(await addUser('cy@example.org'), 'ann')).toBe(LINKED);
  });
});

describe('a newcomer', () => {
  test('gets an address from UserInfo, tokens for CalDAV, and no rank', async () => {
    const { signOn, provider, request, login } = await withProvider(OPEN, { ann: { name: 'Ann' } });
    const { client, page } = await signOn('ann');
    expect([page, provider.paths.at(-1)]).toEqual([DONE, '/me']);
    const email = 'ann@example.org';
    expect(await client.account('account')).toMatchObject({
      email,
      name: 'Ann',
      admin: false,
      hasPassword: false,
    });
    const { token } = await client.account('create-token', { name: 'CalDAV', scope: 'todos' });
    const headers = { authorization: `Basic ${btoa(`${email}:${token}`)}`, depth: '0' };
    expect((await request('PROPFIND', '/dav/', undefined, headers)).status).toBe(207);
    expect((await login(email, undefined, '')).status).toBe(401);
  });

  test('keeps the last way in, and sets a first password without an old one', async () => {
    const { signOn, login, url } = await withProvider(OPEN);
    const { client } = await signOn('ann');
    await expect(signInApi(client)('unlink-sso')).rejects.toThrow('Set a password first');
    const brief = await client.account('create-token', { name: 'Brief', expiresAt: '2999-01-01' });
    const first = { newPassword: PASSWORD };
    await expect(
      visitor(url, brief.token).client.account('change-password', first),
    ).rejects.toThrow('A token that expires');
    const again = visitor(url, (await client.account('change-password', first)).token).client;
    await expect(again.account('change-password', first)).rejects.toThrow('is required');
    await signInApi(again)('unlink-sso');
    expect((await login('ann@example.org')).status).toBe(200);
  });

  test('is refused without a verified address, or if the provider declines', async () => {
    const people = { none: { email: undefined }, unsure: { email_verified: false } };
    const { signOn, emails } = await withProvider(OPEN, people);
    expect((await signOn('none')).page).toBe('/#sso=no-address');
    expect((await signOn('unsure')).page).toBe('/#sso=unverified');
    expect((await signOn('')).page).toBe('/#sso=declined');
    expect(await emails()).toEqual([]);
  });
});

test('in place of passwords, the set-up link and invitations lead through the provider', async () => {
  const server = await withProvider({ PASSWORD_SIGN_IN: 'off', SIGN_UP: 'open' });
  const { signOn, setupLink, request } = server;
  const setupToken = setupLink.split('=')[1];
  const account = { email: 'eve@example.org', password: PASSWORD };
  const refused = async (path, extra = {}) =>
    expect((await request('POST', `/api/auth/${path}`, { ...account, ...extra })).status).toBe(403);
  await refused('setup', { setupToken });
  expect((await signOn('eve', { setupToken: 'guess' })).page).toBe('/#sso=dead-link');
  const { client } = await signOn('ann', { setupToken });
  expect((await client.account('account')).admin).toBe(true);

  const { token: inviteToken } = await client.account('create-invite', {
    email: 'bob@example.org',
  });
  await refused('join', { inviteToken, email: 'bob@example.org' });
  await refused('register');
  expect((await signOn('eve', { inviteToken })).page).toBe('/#sso=dead-link');
  const { id } = await (await signOn('bob', { inviteToken })).client.account('account');

  await client.account('edit-user', { id, password: PASSWORD });
  await refused('login', { email: 'bob@example.org' });
  await expect(signInApi((await signOn('bob')).client)('unlink-sso')).rejects.toThrow('no way in');
});

test('a callback counts only in the browser that began it, in time, and once', async () => {
  const { url, wait, emails, request } = await withProvider(OPEN);
  const [own, fresh, busy, slow] = Array.from({ length: 4 }, () => cookieJar(url));
  const callback = await own.visitProvider('eve');
  const other = await busy.visitProvider('ann');
  for (const jar of [fresh, busy])
    expect([await jar.next(callback), jar.token()]).toEqual(['/#sso=not-begun', undefined]);
  expect((await request('GET', callback.slice(url.length))).status).toBe(403);
  expect(await emails()).toEqual([]);

  // A stolen code under this browser's own state fails on PKCE.
  const forged = new URL(other);
  forged.searchParams.set(
    'code',
    new URL(await slow.visitProvider('eve')).searchParams.get('code'),
  );
  expect(await busy.next(forged)).toBe('/#sso=failed');
  expect([await own.next(callback), await own.next(callback)]).toEqual([DONE, '/#sso=not-begun']);
  const late = await fresh.visitProvider('bob');
  wait(901);
  expect(await fresh.next(late)).toBe('/#sso=not-begun');
});

test('the provider does not stand in for the second factor', async () => {
  const server = await withProvider();
  const ann = await server.addUser('ann@example.org');
  await server.link(ann, 'ann');
  const { nextCode } = await turnOnSecondFactor(server, ann);
  const { page, token } = await server.signOn('ann');
  const [, ticket] = page.split('/#code=');
  expect(token).toBeUndefined();
  expect((await visitor(server.url, ticket).request('GET', '/lists')).status).toBe(401);
  const finish = (code) => server.request('POST', '/api/auth/oidc/code', { ticket, code });
  for (const code of ['', '12345']) expect((await finish(code)).status).toBe(401);
  expect((await finish(nextCode())).body.user.id).toBe(ann.id);
  server.wait(300);
  expect((await finish(nextCode())).status).toBe(403);
});

test('one server can finish what another began', async () => {
  const { url, provider, app } = await withProvider(OPEN);
  const settings = { ...provider.settings, ...OPEN, PUBLIC_URL: url };
  const second = await testServer(settings, { store: app.store });
  const jar = cookieJar(url);
  expect(await jar.next((await jar.visitProvider('ann')).replace(url, second.url))).toBe(DONE);
  expect((await visitor(url, jar.token()).client.account('account')).email).toBe('ann@example.org');
});

test('a provider that is away stops nothing else, and is used once it is back', async () => {
  const provider = await testProvider();
  const { url, addUser, request } = await testServer({ ...provider.settings, ...OPEN });
  await (await addUser('ann@example.org')).note('Still works');
  expect(provider.paths).toEqual([]);
  expect((await request('GET', '/api/auth/oidc')).status).toBe(503);
  expect(await cookieJar(url).next('/api/auth/oidc')).toBe('/#sso=unreachable');
  const check = (settings) =>
    checkProvider(readSettings({ ...provider.settings, ...settings }).sso);
  expect(await check()).toMatch(/openid-configuration could not be read: the answer was 503/);

  await provider.register(url);
  expect(await cookieJar(url).signOn('bob')).toBe(DONE);
  expect(await check()).toBeNull();
  expect(await check({ OIDC_ISSUER: provider.issuer.replace('localhost', '127.0.0.1') })).toContain(
    `calls itself ${provider.issuer},`,
  );
});

test('a wrong client secret is named in the log', async () => {
  const { signOn, logLines } = await withProvider({ OIDC_CLIENT_SECRET: 'not the one' });
  expect((await signOn('ann')).page).toBe('/#sso=failed');
  expect(logLines.join()).toContain('OIDC_CLIENT_SECRET');
  expect(logLines.join()).not.toContain('not the one');
});

test.each([
  [{ OIDC_ISSUER: 'https://id.example.org' }, 'needs OIDC_CLIENT_ID'],
  [{ OIDC_CLIENT_ID: 'tickoff' }, 'needs OIDC_ISSUER'],
  [{ PASSWORD_SIGN_IN: 'off' }, 'nobody could sign in'],
  [{ OIDC_ISSUER: 'http://id.example.org', OIDC_CLIENT_ID: 'a' }, 'an https:// address'],
  [{ OIDC_ISSUER: 'https://id.example.org/.well-known/x', OIDC_CLIENT_ID: 'a' }, 'without /.well'],
  [{ OIDC_ISSUER: 'https://id.example.org', OIDC_CLIENT_ID: 'a', AUTH: 'none' }, 'cannot be none'],
])('the settings %j are refused', (settings, why) => {
  expect(() => readSettings(settings)).toThrow(why);
});
