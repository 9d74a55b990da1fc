import { test } from 'vitest';
import { expect, NETWORK_ERROR, useBrowser, webServer } from './browser.ts';
import { proxy } from './proxy.ts';

const device = useBrowser();

test('offline, a repeat is moved once, skipped and moved for good, as the server then has it', async () => {
  const server = await webServer();
  const id = await server.note('Bins', { dueDate: '2031-06-10', repeat: { rule: 'FREQ=WEEKLY' } });
  const { url, setOffline } = await proxy(server);
  const { context, open } = await device({ expectedErrors: [NETWORK_ERROR] });
  const app = await open(`${url}/#/today`);
  await app.button('Reschedule').click();
  await app.choose('Tomorrow');
  await app.installed();
  await app.synced();
  await app.page.reload();
  await app.place('Inbox').click();
  await app.openTodo('Bins');
  await expect(app.details).toContainText('moved from');
  await setOffline(context, true);

  await app.button(/^Due/, app.details).click();
  await app.button('Skip').click();
  await expect(app.toast).toContainText(/Skipped “Bins”, next due Tue/);
  await app.button(/^Due/, app.details).click();
  await app.button('Whole series').click();
  await app.choose('Tomorrow');
  await app.drag(app.row('Bins'), app.place('Today'));
  await app.tick('Bins');
  await expect(app.toast).toContainText(/next due .*19 Jun/);

  await setOffline(context, false);
  await app.synced();
  expect(await server.todo(id)).toMatchObject({ dueDate: '2031-06-19', series: null });
});

test('a repeat that ends before it begins is warned about, and so is one that a parent ends', async () => {
  const server = await webServer();
  const parentId = await server.note('Garden');
  await server.note('Mow', { parentId, dueDate: '2031-07-01' });
  const app = await (await device()).open(`${server.url}/#/inbox`);
  await app.openTodo('Mow');
  await app.button(/^Repeat/, app.details).click();
  await app.field('In your own words').fill('FREQ=WEEKLY;UNTIL=20310620');
  await expect(app.dialog('Repeat')).toContainText('ends before its first date');
  await app.button('Save').click();
  await expect(app.toast).toContainText('ends before its first date');
  await app.tick('Garden');
  await expect(app.toast).toContainText('and 1 subtask, which ends the repeat of “Mow”');
});
