import { test } from 'vitest';
import { expect, NETWORK_ERROR, useBrowser, webServer } from './browser.ts';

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
