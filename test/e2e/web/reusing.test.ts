import { test } from 'vitest';
import { expect, NETWORK_ERROR, useBrowser, webServer } from './browser.ts';

const device = useBrowser();

test('offline, a list is duplicated and its copy edited; undo and redo go through both', async () => {
  const server = await webServer();
  const listId = await server.createList('Trip');
  const fields = { listId, dueDate: '2031-06-13', tags: ['far'], description: 'Light\n\nDry' };
  await server.note('Socks', { parentId: await server.note('Pack', fields), priority: 'high' });
  const { context, open } = await device({
    expectedErrors: [NETWORK_ERROR],
    permissions: ['clipboard-read', 'clipboard-write'],
  });
  const app = await open(`${server.url}/#/list/${listId}`);
  await app.synced();
  await app.row('Pack').click({ button: 'right' });
  await app.choose('Copy as Markdown');
  await expect(app.toast).toContainText('Copied');
  expect(await app.page.evaluate(() => navigator.clipboard.readText())).toBe(
    '- [ ] Pack due 2031-06-13 @far\n  > Light\n  >\n  > Dry\n  - [ ] Socks p1\n',
  );

  await context.setOffline(true);
  await app.button('More').click();
  await app.choose('Duplicate list');
  await expect(app.heading).toHaveText('Trip copy');
  await app.row('Socks').click({ button: 'right' });
  await app.choose('Duplicate');
  await expect(app.titles).toHaveText(['Pack', 'Socks', 'Socks']);
  await context.setOffline(false);
  const copied = () => server.titles({ filter: '+trip-copy' });
  await expect.poll(copied).toHaveLength(3);

  await app.press('Control+z', 'Control+z');
  await expect.poll(copied).toEqual([]);
  await app.button('Redo').click();
  await app.press('Control+Shift+z');
  await expect.poll(copied).toHaveLength(3);
  await app.press('Control+y');
  await expect(app.toast).toContainText('Nothing to redo');
  await app.synced();
});

test('a tag is renamed, merged and removed from the sidebar', async () => {
  const server = await webServer();
  await server.note('Call', { tags: ['fone'] });
  await server.note('Text', { tags: ['mobile'] });
  const app = await (await device()).open(`${server.url}/#/tag/fone`);
  await app.button('Actions for @fone').click();
  await app.choose('Rename tag');
  await app.field('Name').fill('phone');
  await app.press('Enter');
  await expect(app.heading).toHaveText('phone');
  await app.place('mobile').click({ button: 'right' });
  await app.choose('Merge into');
  await app.choose('phone');
  await expect(app.titles).toHaveCount(2);
  await app.button('More').click();
  await app.choose('Remove tag');
  await expect(app.heading).toHaveText('Inbox');
  await expect.poll(() => server.query('tags')).toEqual([]);
});
