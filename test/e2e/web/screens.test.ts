import { test } from 'vitest';
import { checker } from './axe.ts';
import { expect, NETWORK_ERROR, PHONE, useBrowser, webServer } from './browser.ts';
import { addSample } from './sample.ts';

const device = useBrowser();
const SLOW = { timeout: 600_000 };

async function signedIn(options, size) {
  const server = await webServer({ AUTH: 'accounts', SIGN_UP: 'open' });
  const { context, open } = await device({ ...options, expectedErrors: [NETWORK_ERROR] });
  const app = await open(server.url);
  const check = checker(app, size);
  await expect(app.heading).toHaveText('Welcome to Tickoff');
  await check('before-set-up');
  await app.page.goto(server.setupLink);
  await expect(app.button('Create administrator')).toBeVisible();
  await check('set-up');
  const ada = await server.addUser('ada@example.org');
  await server.addUser('grace@example.org');
  await app.page.goto(server.url);
  await expect(app.heading).toHaveText('Sign in to Tickoff');
  await check('sign-in');
  await app.signIn(ada.email);
  await expect(app.page.getByText('Nothing is due today')).toBeVisible();
  await check('empty');
  // The sample turns the clock back, and the sign-in must hold throughout.
  const { token } = await ada.client.account('create-token', { name: 'Scripts' });
  const sample = await addSample(server, token);
  await ada.command('share-list', {
    id: sample.listIds.Home,
    email: 'grace@example.org',
    role: 'editor',
  });
  await expect(app.row('Plan the week in Lisbon')).toContainText('1/3');
  const go = async (hash, heading) => {
    await app.page.goto(`${server.url}/#/${hash}`);
    await expect(app.heading).toHaveText(heading);
  };
  return { app, check, go, context, ...sample };
}

test('axe finds nothing on any screen of a desktop', SLOW, async () => {
  const { app, check, go, context, listIds } = await signedIn({}, 'desktop');
  const { page, button } = app;
  const inDialog = async (name, title, open) => {
    await open();
    await expect(app.dialog(title)).toBeVisible();
    await check(name);
    await app.press('Escape');
  };
  await check('today');
  await app.openTodo('Plan the week in Lisbon');
  await expect(app.details.getByRole('link', { name: 'train times' })).toBeVisible();
  await expect(app.details).toContainText('Description changed');
  await check('details');
  await inDialog('date', 'Due date', () => button(/^Due/).click());
  await inDialog('tags', 'Tags', () => button(/^Tags/).click());
  await inDialog('repeat', 'Repeat', async () => {
    await button(/^Repeat/).click();
    await button('Every 2 weeks').click();
  });
  await button('Close details').click();
  await inDialog('menu', 'Water the tomatoes', () =>
    app.row('Water the tomatoes').click({ button: 'right' }),
  );
  await inDialog('quick-add', 'Add todo', async () => {
    await app.press('q');
    await app.type('Team lunch every friday at noon +work @focus p2');
  });
  await inDialog('palette', 'Command palette', () => app.press('Control+k'));
  await inDialog('shortcuts', 'Keyboard shortcuts', () => app.press('?'));
  await inDialog('new-list', 'New list', () => button('New list').click());

  await go('upcoming', 'Upcoming');
  await app.press('j', 'Shift+j', '3');
  await expect(app.toast).toContainText('low priority');
  await check('upcoming');
  await go(`list/${listIds.Home}`, 'Home');
  await inDialog('sharing', /^Sharing/, async () => {
    await button('More').click();
    await app.choose('Sharing');
  });
  for (const [hash, heading] of [
    ['search/p1 or @errands', 'Search'],
    ['logbook', 'Logbook'],
    ['discarded', 'Discarded'],
    ['settings', 'Settings'],
  ]) {
    await go(hash, heading);
    await check(heading.toLowerCase());
  }
  await app.place('Other apps').click();
  await expect(button('Revoke Scripts')).toBeVisible();
  await check('apps');
  await app.place('Users').click();
  await expect(button('Manage grace@example.org')).toBeVisible();
  await check('users');
  await app.place('Import and export').click();
  await check('transfer');
  const buffer = Buffer.from('title,due\nOrder seeds,2031-07-01\nOil the gate,someday\n');
  await page
    .getByLabel('Drop a file')
    .setInputFiles({ name: 'garden.csv', mimeType: 'text/csv', buffer });
  await expect(button('Import 2 todos')).toBeEnabled();
  await check('import');

  await go('inbox', 'Inbox');
  await context.setOffline(true);
  await app.openTodo('Find a present for Mum');
  await app.field('Title').fill('Socks, '.repeat(150));
  await app.press('Enter');
  await app.tick('Look into a standing desk');
  await inDialog('sync', 'Sync', () => button('Review').click());
});

test('axe finds nothing on the screens of a phone', SLOW, async () => {
  const { app, check, go } = await signedIn(PHONE, 'phone');
  await check('today');
  await app.openTodo('Plan the week in Lisbon');
  await expect(app.details.getByRole('link', { name: 'train times' })).toBeVisible();
  await check('details');
  await app.button(/^Due/).tap();
  await check('date');
  await app.press('Escape');
  await app.button('Close details').tap();
  await app.button('Add todo').tap();
  await app.type('Team lunch every friday at noon +work p2');
  await check('quick-add');
  await app.button('Cancel').tap();
  await app.button('Browse').tap();
  await check('browse');
  await app.place('Logbook').tap();
  await check('logbook');
  await app.place('Upcoming').tap();
  await app.tick('Draft the quarterly report');
  await app.button('Select several').tap();
  await app.openTodo('Book the flights');
  await check('selecting');
  await go('settings', 'Settings');
  await check('settings');
});
