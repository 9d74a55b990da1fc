import { test } from 'vitest';
import { checker } from './axe.ts';
import { expect, useBrowser, webServer } from './browser.ts';

const device = useBrowser();

test('the first screen names the product, new lists get colors, and the todos are two keys away', async () => {
  const server = await webServer();
  const app = await (await device()).open(server.url);
  await expect(app.page.getByText(/^Welcome to Tickoff/)).toBeVisible();
  await app.add('Buy tiles +Kitchen-remodel');
  await app.add('Dig +garden');
  await app.synced();
  const [, ...lists] = await server.query('lists');
  expect(lists.map(({ color }) => color)).toEqual(['#e5484d', '#f76b15']);
  const name = app.row('Buy tiles').locator('.list-name .clipped');
  expect(await name.evaluate((element) => element.scrollWidth - element.clientWidth)).toBe(0);
  await app.page.reload();
  await app.synced();
  await app.press('Tab', 'Enter');
  await expect(app.grid).toBeFocused();

  await app.page.clock.setSystemTime('2031-06-15T09:00:00+02:00');
  await app.page.reload();
  await app.synced();
  await app.press('j', 'd');
  await expect(app.page.getByRole('option')).toHaveText([/^Today/, /^Tomorrow/, 'No date']);
  await app.press('Escape', '/');
  await app.type('overdue tiles or (+garden p1) "not this"');
  await expect(app.page.getByRole('search').locator('mark')).toHaveText([
    'overdue',
    'or',
    '(',
    '+garden',
    'p1',
    ')',
  ]);
  await checker(app, 'desktop')('filter-words');
});

test('completed todos that are imported without a date stay out of the chart', async () => {
  const server = await webServer();
  await server.note('Done today', { completed: true });
  await server.client.importFile(new Blob(['- [x] Done some day\n']), { fileName: 'old.md' });
  const app = await (await device()).open(`${server.url}/#/logbook`);
  await expect(app.grid.getByRole('rowheader')).toHaveText([/^Today/, /^On an unknown day/]);
  await expect(app.titles).toHaveText(['Done today', 'Done some day']);
  await expect(app.page.locator('figcaption')).toContainText('1 todo ticked off');
  const { completed, completions } = await server.query('stats', { days: 1 });
  expect({ completed, completions }).toMatchObject({ completed: 2, completions: [{ count: 1 }] });
  expect(await server.query('completions')).toHaveLength(1);
});
