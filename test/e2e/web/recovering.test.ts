import { test } from 'vitest';
import { expect, NETWORK_ERROR, useBrowser, webServer } from './browser.ts';
import { checker } from './axe.ts';

const device = useBrowser();

test('a todo that was discarded elsewhere, and a replaced description, come back', async () => {
  const server = await webServer();
  const id = await server.note('Call Rita', { description: 'The first text' });
  await server.command('describe-todo', { id, description: 'The second text' });
  await server.command('reschedule-todo', { id, dueDate: '2031-06-20' });
  const { context, open } = await device({ expectedErrors: [NETWORK_ERROR, /status of 4/] });
  const app = await open(`${server.url}/#/inbox?todo=${id}`);
  await expect(app.details).toContainText('Due none → Fri 20 Jun');
  await app.button('Earlier text').click();
  await expect(app.dialog('Earlier description')).toContainText('The first text');
  await app.button('Restore').click();
  await expect.poll(() => server.todo(id)).toMatchObject({ description: 'The first text' });

  await context.route('**/*', (route) =>
    route.request().method() === 'GET' ? route.continue() : route.abort(),
  );
  await app.tick('Call Rita');
  await server.command('discard-todo', { id });
  await context.unrouteAll();
  await app.button('Review').click();
  await expect(app.dialog('Sync')).toContainText('You discarded “Call Rita”');
  await app.button('Restore and apply').click();
  await expect.poll(() => server.todo(id)).toMatchObject({ completed: true });
});

test('Ctrl+Z undoes an import', async () => {
  const server = await webServer();
  const app = await (await device()).open(`${server.url}/#/settings/transfer`);
  const file = {
    name: 'garden.csv',
    mimeType: 'text/csv',
    buffer: Buffer.from('title,due\nSow,\n'),
  };
  await app.page.getByLabel('Drop a file').setInputFiles(file);
  await app.button('Import 1 todo').click();
  await expect(app.button('Undo the import')).toBeVisible();
  await app.press('Control+z');
  await expect(app.toast).toContainText('Undone: the import');
  expect(await server.titles()).toEqual([]);
});

test('a description that was written offline does not replace a newer one unremarked', async () => {
  const server = await webServer();
  const id = await server.note('Call Rita');
  const { context, open } = await device({ expectedErrors: [NETWORK_ERROR] });
  const app = await open(`${server.url}/#/inbox?todo=${id}`);
  const banner = app.page.getByRole('alert');
  await app.field('Description').fill('The first text');
  await app.press('Escape');
  await expect(app.details).toContainText('Description changed');
  await expect(app.details).toContainText('Added to Inbox');
  await app.synced();
  await expect(banner).toHaveCount(0);

  await context.route('**/*', (route) => route.abort());
  await app.button('Edit description').click();
  await app.field('Description').fill('Written offline');
  await app.press('Escape');
  await expect(app.button(/^Offline/)).toBeVisible();
  await server.command('describe-todo', { id, description: 'Written later' });
  await context.unrouteAll();
  await expect(banner).toContainText('Your description of “Call Rita” replaced one');
  await app.page.reload();
  await app.button('Compare').click();
  await expect(app.dialog('Two descriptions')).toContainText(/Written offline.*Written later/);
  await checker(app, 'desktop')('two-descriptions');
  await app.button('Restore the other').click();
  await expect.poll(() => server.todo(id)).toMatchObject({ description: 'Written later' });
  await app.synced();
  await expect(banner).toHaveCount(0);
});

test('an owner is asked before a shared list is discarded, and a member who was away is told', async () => {
  const server = await webServer({ AUTH: 'accounts', SIGN_UP: 'open' });
  const [ada, grace] = [
    await server.addUser('ada@example.org'),
    await server.addUser('grace@example.org'),
  ];
  const ids = {};
  for (const name of ['Home', 'Choir']) {
    ids[name] = await ada.createList(name);
    await ada.command('share-list', { id: ids[name], email: grace.email, role: 'editor' });
  }
  async function signedIn({ email }, listId) {
    const app = await (await device({ expectedErrors: [NETWORK_ERROR] })).open(server.url);
    await app.signIn(email);
    await app.synced();
    await app.page.goto(`${server.url}/#/list/${listId}`);
    await app.button('More').click();
    return app;
  }
  const member = await signedIn(grace, ids.Choir);
  await member.choose('Leave list');
  await member.button('Leave').click();
  await expect(member.heading).toHaveText('Inbox');
  await expect(member.page.getByRole('alert')).toHaveCount(0);
  await member.page.goto('about:blank');

  const owner = await signedIn(ada, ids.Home);
  await owner.choose('Discard list');
  await owner.button('Discard', owner.dialog('Discard “Home”?')).click();
  await owner.synced();
  await member.page.goto(server.url);
  await expect(member.page.getByRole('alert')).toContainText('The list “Home” was discarded');
  await expect(owner.page.getByRole('alert')).toHaveCount(0);
  await owner.press('Control+z');
  await expect(member.place('Home')).toBeVisible();
  await expect(member.page.getByRole('alert')).toHaveCount(0);
});
