import { test } from 'vitest';
import { PASSWORD, visitor } from '../../support/server.ts';
import { expect, LAN_HOST, NETWORK_ERROR, useBrowser, webServer } from './browser.ts';

const device = useBrowser();
const ACCOUNTS = { AUTH: 'accounts' };
const HOUR_MS = 3_600_000;

async function signedIn(server, email, options = {}) {
  const { context, open } = await device(options);
  const app = await open(`${server.url}/#/inbox`);
  await app.signIn(email);
  await expect(app.heading).toHaveText('Inbox');
  return { ...app, context, open };
}

test('the first administrator sets up, and manages users, tokens, zone and password', async () => {
  const server = await webServer(ACCOUNTS);
  const app = await (await device({ expectedErrors: [/400/] })).open(server.url);
  const { page, button, field } = app;
  await expect(page.getByText('open the set-up link')).toBeVisible();
  await expect(field('E-mail address')).toBeHidden();
  await page.goto(server.setupLink);
  await app.signIn('ada@example.org', PASSWORD, 'Create administrator');
  await app.place('Settings').click();
  await page.getByLabel('Zone', { exact: true }).selectOption('Asia/Tokyo');
  await expect(app.toast).toContainText('Time zone saved');
  await page.getByLabel('Current password').fill('not the right one');
  await page.getByLabel('New password').fill('a brand new password');
  await button('Change password').click();
  await expect(page.getByRole('alert')).toHaveText('Current password is wrong');
  await page.getByLabel('Current password').fill(PASSWORD);
  await button('Change password').click();
  await expect(app.toast).toContainText('Password changed');
  const login = (email, password) => server.request('POST', '/api/auth/login', { email, password });
  expect((await login('ada@example.org', 'a brand new password')).body.user.timeZone).toBe(
    'Asia/Tokyo',
  );

  await app.place('Other apps').click();
  await expect(field('Server address')).toHaveValue(`${server.url}/dav/`);
  await button('Make a password for CalDAV').click();
  const basic = btoa(`ada@example.org:${await field('CalDAV password').inputValue()}`);
  const headers = { authorization: `Basic ${basic}`, depth: '0' };
  expect((await server.request('PROPFIND', '/dav/', undefined, headers)).status).toBe(207);
  await field('Token name').fill('Scripts');
  await button('Make token').click();
  const script = visitor(server.url, await field('Your new token').inputValue());
  await script.note('From a script');
  await expect(app.place('Inbox')).toHaveText('Inbox1');
  await button('Revoke Scripts').click();
  await button('Revoke').click();
  await expect(button('Revoke Scripts')).toBeHidden();
  await expect(app.dialog(/Revoke/)).toBeHidden();
  expect((await script.request('GET', '/todos')).status).toBe(401);

  await app.place('Users').click();
  await app.signIn('grace@example.org', PASSWORD, 'Add user');
  await button('Manage grace@example.org').click();
  expect((await login('grace@example.org', PASSWORD)).status).toBe(200);
  await app.choose('Disable');
  await expect(page.getByRole('list', { name: 'Users' })).toContainText('Disabled');
  expect((await login('grace@example.org', PASSWORD)).status).toBe(401);
});

test('two people register or sign in, share a list and see each other’s edits live', async () => {
  const server = await webServer({ ...ACCOUNTS, SIGN_UP: 'open' });
  await (await server.addUser('ada@example.org')).createList('Home');
  const ada = await signedIn(server, 'ada@example.org');
  const grace = await (await device()).open(server.url);
  await grace.button('Create an account').click();
  await grace.signIn('grace@example.org', PASSWORD, 'Create account');
  await grace.synced();

  await ada.add('Before sharing');
  await expect(ada.button('Undo')).toBeVisible();
  await ada.place('Home').click();
  await ada.button('More').click();
  await ada.choose('Sharing');
  await ada.field('E-mail address').fill('grace@example.org');
  await ada.button('Share').click();
  await ada.button('Close').click();
  // Sharing puts earlier changes out of reach.
  await expect(ada.toast).toHaveText('Added “Before sharing” to Inbox');
  await grace.place('Home').click();
  await Promise.all([ada.add('Buy bread'), grace.add('Buy jam')]);
  for (const { titles } of [ada, grace]) await expect(titles).toHaveCount(2);
  await grace.tick('Buy bread');
  await expect(ada.titles).toHaveText(['Buy jam']);
  await ada.openTodo('Buy jam');
  await expect(ada.details).toContainText('by grace@example.org');
  await ada.field('Title').fill('Buy plum jam');
  await expect(grace.titles).toHaveText(['Buy plum jam']);

  await ada.button('More').click();
  await ada.choose('Sharing');
  await ada.page.getByLabel('Role of grace@example.org').selectOption('viewer');
  await expect(grace.grid.getByRole('checkbox')).toBeDisabled();
  await grace.press('j', 'e');
  await expect(grace.toast).toContainText('only its owner and editors');
  await ada.button('Remove grace@example.org').click();
  await expect(grace.page.getByText('This list is not here')).toBeVisible();
});

test('over plain HTTP, two tabs renew an expired sign-in together and both stay signed in', async () => {
  const server = await webServer(ACCOUNTS);
  const ada = await server.addUser('ada@example.org');
  const { token } = await ada.client.account('create-token', { name: 'test' });
  const url = `http://${LAN_HOST}:${server.port}`;
  const first = await signedIn({ url }, ada.email, { expectedErrors: [/401/] });
  expect(await first.page.evaluate(() => isSecureContext)).toBe(false);
  const second = await first.open(`${url}/#/inbox`);
  await second.synced();
  server.skip(2 * HOUR_MS);
  await Promise.all([first.add('From one tab'), second.add('From the other')]);
  await expect.poll(() => visitor(server.url, token).titles()).toHaveLength(2);
  for (const tab of [first, second]) {
    await tab.synced();
    await expect(tab.titles).toHaveCount(2);
  }
  await first.place('Settings').click();
  await first.place('Other apps').click();
  await first.button('Copy: Server address').click();
  await expect(first.button('Copied')).toBeVisible();
});

test('when a sign-in ends, what was unsent waits for the same person to come back', async () => {
  const server = await webServer(ACCOUNTS);
  const [ada, grace] = [
    await server.addUser('ada@example.org'),
    await server.addUser('grace@example.org'),
  ];
  const app = await signedIn(server, ada.email, { expectedErrors: [NETWORK_ERROR, /401/] });
  await app.installed();
  await app.context.setOffline(true);
  await app.add('Written on the train');
  await expect(app.button('Offline, 1 unsent')).toBeVisible();
  await app.context.clearCookies();
  await app.context.setOffline(false);
  await expect(app.page.getByText('Your sign-in has ended')).toBeVisible();

  await app.signIn(grace.email);
  await app.synced();
  await expect(app.page.getByText('Your Inbox is clear')).toBeVisible();
  await app.place('Settings').click();
  await expect(app.button('Sign out')).toBeVisible();
  await expect(app.place('Users')).toBeHidden();
  await app.button('Sign out').click();
  await app.signIn(ada.email);
  await expect.poll(() => ada.titles()).toEqual(['Written on the train']);
  expect(await grace.titles()).toEqual([]);
});

test('signing out warns of what is unsent, then clears the device in every tab', async () => {
  const server = await webServer(ACCOUNTS);
  const ada = await server.addUser('ada@example.org');
  const app = await signedIn(server, ada.email, {
    expectedErrors: [NETWORK_ERROR, /401/],
    serviceWorkers: 'block',
  });
  const other = await app.open(server.url);
  await other.synced();
  await app.context.route('**/run-commands', (route) => route.abort());
  await app.add('Never sent');
  await app.place('Settings').click();
  await app.button('Sign out').click();
  await expect(app.dialog(/lose changes/)).toContainText('Never sent');
  await app.button('Sign out anyway').click();
  for (const { heading } of [app, other]) await expect(heading).toHaveText('Sign in to Tickoff');
  const kept = () =>
    app.page.evaluate(async () => [...(await indexedDB.databases()), ...Object.keys(localStorage)]);
  await expect.poll(kept).toEqual([]);
  expect(await app.context.cookies()).toEqual([]);
  await expect(app.button('Create an account')).toBeHidden();
});

test('a server without accounts shows nothing about them', async () => {
  const server = await webServer();
  const listId = await server.createList('Home');
  const app = await (await device()).open(`${server.url}/#/list/${listId}`);
  await app.button('More').click();
  await expect(app.page.getByRole('menuitem')).toHaveText([
    /^Show as a board/,
    'Add a section…',
    'Edit list…',
    'Activity…',
    'Show completed',
    'Duplicate list',
    'Discard list',
  ]);
  await app.press('Escape');
  await app.goTo('s');
  const sections = app.page.getByRole('heading', { level: 2 });
  await expect(sections).toHaveText(['Appearance', 'Dates and times']);
  await app.button('Dark').click();
  await app.place('Other apps').click();
  await expect(sections).toHaveText(['CalDAV', 'Assistants', 'Calendar feeds', 'Webhooks']);
  await expect(app.place('Users')).toBeHidden();
  await app.page.reload();
  await expect(app.page.locator('html')).toHaveCSS('color-scheme', 'dark');
});
