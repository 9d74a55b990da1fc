import { test } from 'vitest';
import { expect, NETWORK_ERROR, NOW, useBrowser, webServer } from './browser.ts';
import { proxy } from './proxy.ts';

const device = useBrowser();
const OFFLINE = { expectedErrors: [NETWORK_ERROR] };
const DAY_MS = 86_400_000;

async function commandsOn(api, id) {
  return (await api.query('todo-history', { id })).map(({ command }) => command);
}

test('offline: add, tick off, reload, reconnect, and each takes effect once', async () => {
  const server = await webServer();
  const daily = await server.note('Stretch', {
    dueDate: '2031-06-11',
    repeat: { rule: 'FREQ=DAILY' },
  });
  const once = await server.note('Post the letter');
  const { url, setOffline } = await proxy(server);
  const { context, open } = await device(OFFLINE);
  const first = await open(`${url}/#/inbox`);
  await expect(first.titles).toHaveCount(2);
  await first.installed();

  await first.synced();
  await setOffline(context, true);
  const second = await open(`${url}/#/inbox`);
  await first.add('Buy milk tomorrow');
  await second.tick('Stretch');
  await second.tick('Post the letter');
  await second.add('A slip of the finger');
  await second.press('Control+z');
  await expect(first.button('Offline, 5 unsent')).toBeVisible();
  await first.page.reload();
  for (const tab of [first, second]) {
    await expect(tab.titles).toHaveText(['Stretch', 'Buy milk']);
    await expect(tab.row('Stretch')).toContainText('Tomorrow');
  }
  await first.place('Settings').click();
  await expect(first.page.getByText('Appearance')).toBeVisible();
  expect(await server.titles()).toEqual(['Stretch', 'Post the letter']);

  // "Tomorrow" was typed on the 11th, and must stay the 12th.
  server.skip(DAY_MS);
  await setOffline(context, false);
  await first.synced();
  await second.synced();
  expect((await server.query('todos')).todos).toMatchObject([
    { title: 'Stretch', dueDate: '2031-06-12' },
    { title: 'Buy milk', dueDate: '2031-06-12' },
  ]);
  for (const id of [daily, once])
    expect(await commandsOn(server, id)).toEqual(['note-todo', 'tick-off-todo']);
  await expect(second.page.getByRole('alert')).toBeHidden();
});

test('a command whose reply is lost is sent again and takes effect once', async () => {
  const server = await webServer();
  const { context, open } = await device({ ...OFFLINE, serviceWorkers: 'block' });
  const keys = [];
  await context.route('**/run-commands', async (route) => {
    keys.push(route.request().headers()['idempotency-key']);
    if (keys.length > 1) return route.continue();
    await route.fetch();
    await route.abort();
  });
  const app = await open(`${server.url}/#/inbox`);
  await app.add('Only once');
  await expect.poll(() => keys.length).toBe(2);
  await app.synced();
  expect(keys[1]).toBe(keys[0]);
  expect(await server.titles()).toEqual(['Only once']);
  await expect(app.titles).toHaveText(['Only once']);
  await expect(app.page.getByRole('alert')).toBeHidden();
});

test('two devices that tick off the same todos advance a repeat once, and neither complains', async () => {
  const server = await webServer();
  const id = await server.note('Stretch', {
    dueDate: '2031-06-11',
    repeat: { rule: 'FREQ=DAILY' },
  });
  const once = await server.note('Post the letter');
  const { context, open } = await device({ expectedErrors: [NETWORK_ERROR, /404/] });
  const app = await open(`${server.url}/#/inbox`);
  await expect(app.titles).toHaveCount(2);
  await context.setOffline(true);
  await app.tick('Stretch');
  await app.tick('Post the letter');
  await server.command('tick-off-todo', { id });
  await server.command('tick-off-todo', { id: once });
  await context.setOffline(false);
  await app.synced();
  expect((await server.todo(id)).dueDate).toBe('2031-06-12');
  await expect(app.page.getByRole('alert')).toBeHidden();
});

test('undo never reverses what another device did afterwards', async () => {
  const server = await webServer();
  const app = await (await device({ expectedErrors: [/409/] })).open(`${server.url}/#/inbox`);
  await app.add('From the browser');
  await app.synced();
  await server.note('From the terminal');
  await app.press('Control+z');
  await app.button('Review').click();
  await expect(app.dialog('Sync')).toContainText('no longer your last command');
  await expect(app.titles).toHaveText(['From the browser', 'From the terminal']);
});

test('a refused command keeps its text across reloads, and holds nothing else up', async () => {
  const server = await webServer();
  const listId = await server.createList('Garden');
  const { context, open } = await device({ expectedErrors: [NETWORK_ERROR, /404/] });
  const app = await open(server.url);
  await expect(app.place('Garden')).toBeVisible();
  await context.setOffline(true);
  await app.button('Add todo').click();
  await app.field('Description').fill('The blue ones');
  await app.field('New todo').fill('Plant the irises +garden');
  await app.press('Enter');
  await app.add('Feed the cat');
  await server.command('discard-list', { id: listId });
  await context.setOffline(false);
  await app.settled();
  expect(await server.titles()).toEqual(['Feed the cat']);

  await app.page.reload();
  await expect(app.page.getByRole('alert')).toContainText('Plant the irises');
  await app.button('Review').click();
  await expect(app.dialog('Sync')).toContainText('The blue ones');
  await expect(app.dialog('Sync')).toContainText('There is no list');
  await server.command('restore-list', { id: listId });
  await app.button('Try again').click();
  await expect(app.titles).toHaveText(['Feed the cat', 'Plant the irises']);
  await expect.poll(() => server.titles({ list: 'Garden' })).toEqual(['Plant the irises']);
});

test('a server that no longer knows the cursor is read afresh, and unsent commands survive', async () => {
  const [before, after] = [await webServer(), await webServer()];
  await before.note('Lost in the restore');
  await after.note('From the backup');
  const { url, target, setOffline } = await proxy(before);
  const { context, open } = await device({ expectedErrors: [NETWORK_ERROR, /410/] });
  const app = await open(`${url}/#/inbox`);
  await expect(app.titles).toHaveText(['Lost in the restore']);
  await setOffline(context, true);
  await app.add('Still to be sent');
  target.port = after.port;
  await setOffline(context, false);
  await expect(app.titles).toHaveText(['From the backup', 'Still to be sent']);
  await app.synced();
  expect(await after.titles()).toEqual(['From the backup', 'Still to be sent']);
});

test('an edit from elsewhere arrives live, but not over what is being typed', async () => {
  const server = await webServer();
  const id = await server.note('Draft');
  const app = await (await device()).open(`${server.url}/#/inbox?todo=${id}`);
  await app.field('Title').fill('My own');
  await expect.poll(async () => (await server.todo(id)).title).toBe('My own');
  await server.command('edit-todo', { id, title: 'Theirs', description: 'Their note' });
  await expect(app.details).toContainText('Their note');
  await app.type(' words');
  await expect(app.field('Title')).toHaveValue('My own words');
  await app.press('Enter');
  await app.synced();
  expect(await server.todo(id)).toMatchObject({ title: 'My own words', description: 'Their note' });
});

test('due today with no time is not overdue until midnight in New York', async () => {
  const server = await webServer();
  await server.note('File the form', { dueDate: '2031-06-11' });
  const { context, open } = await device({ timezoneId: 'America/New_York' });
  await context.clock.setSystemTime(NOW + 20 * 3_600_000);
  const app = await open(server.url);
  await expect(app.titles).toHaveText(['File the form']);
  await expect(app.grid).not.toContainText('Overdue');
  await context.clock.fastForward('01:00:00');
  await expect(app.grid).toContainText('Overdue');
});
