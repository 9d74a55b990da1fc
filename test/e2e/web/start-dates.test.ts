import { test } from 'vitest';
import { expect, useBrowser, webServer } from './browser.ts';

const device = useBrowser();

test('a todo is out of the way until it starts, and then in Today', async () => {
  const server = await webServer();
  const id = await server.note('Prune the roses', {
    startDate: '2031-06-13',
    dueDate: '2031-06-20',
  });
  await server.note('Do the taxes', { startDate: '2031-06-11', dueDate: '2031-06-30' });
  await server.note('Call the bank', { dueDate: '2031-06-11T06:30:00Z' });
  await server.note('Bins', { startDate: '2031-06-11', repeat: { rule: 'FREQ=WEEKLY;COUNT=2' } });
  const app = await (await device()).open(`${server.url}/#/inbox`);
  await expect(app.titles).toHaveText(['Do the taxes', 'Call the bank', 'Bins']);
  await expect(app.place('Inbox')).toContainText('3');
  await app.button('Show').click();
  await expect(app.titles.last()).toHaveText('Prune the roses');

  await app.place('Today').click();
  await expect(app.grid.getByRole('rowheader')).toHaveText(['Overdue', 'Today']);
  await expect(app.titles).toHaveText(['Call the bank', 'Do the taxes', 'Bins']);
  await expect(app.row('Do the taxes')).toContainText('30 Jun');

  await app.place('Upcoming').click();
  await expect(app.titles).toHaveText(['Prune the roses', 'Bins', 'Do the taxes']);
  await expect(app.row('Bins').getByRole('img', { name: 'A later occurrence' })).toBeVisible();

  await app.drag(app.row('Prune the roses'), app.grid.getByRole('rowheader', { name: /^Sunday/ }));
  await expect
    .poll(() => server.todo(id))
    .toMatchObject({ startDate: '2031-06-15', dueDate: '2031-06-20' });
});

test("a date in figures is read in the browser's locale", async () => {
  const server = await webServer();
  const app = await (await device({ locale: 'en-US' })).open(`${server.url}/#/inbox`);
  await app.add('Pay the fee by 7/8');
  await expect(app.row('Pay the fee')).toContainText('Jul 8');
});
