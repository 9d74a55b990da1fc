// A tab with release 1's web app stays open while today's server takes over its port and data.
import { test } from 'vitest';
import { logEveryNewKind } from '../../compatibility/support/news.ts';
import { HOUR_MS, MORNING, program } from '../../compatibility/support/program.ts';
import { STORES } from '../../compatibility/support/stores.ts';
import { expect, NETWORK_ERROR, useBrowser } from '../web/browser.ts';
import {
  addAnn,
  expectWorkShown,
  expectWorkStored,
  expectWorkUndone,
  leaveWorkUnsent,
  LISTS,
  releasedTab,
  STRETCH,
} from './unsent-work.ts';

const device = useBrowser();

/** The tab is still offline afterwards. Its access token has run out meanwhile. */
async function upgradeUnderATab() {
  const { settings } = STORES.sqlite.create();
  const released = program('release 1', settings);
  const before = await released.serve();
  const token = await addAnn(released, before);
  const { context, open } = await device({ expectedErrors: [NETWORK_ERROR, /40[14]/] });
  const tab = await open(before.url);
  const old = releasedTab(tab.page);
  await leaveWorkUnsent(old, before.as(token));
  await before.stop();
  const server = await program('today', settings, MORNING + HOUR_MS).serve({
    PORT: String(before.port),
  });

  async function expectTodaysApp(page) {
    const [, script] = /<script[^>]* src="([^"]+)"/.exec((await server.send('GET', '/')).text);
    // The service worker shows the page that it has stored if a busy server is slow to answer.
    await expect(async () => {
      await page.reload();
      expect(await page.locator('script[src]').getAttribute('src')).toBe(script);
    }).toPass({ timeout: 30_000 });
  }
  return { context, open, tab, old, server, ann: server.as(token), expectTodaysApp };
}

test('the old app sends its changes, follows a log with new kinds, and reloads into the new one', async () => {
  const { context, tab, old, ann, expectTodaysApp } = await upgradeUnderATab();
  await context.setOffline(false);
  await expectWorkStored(ann);
  await old.synced();
  await expectWorkShown(old);
  await expectWorkUndone(old, ann);

  await logEveryNewKind(ann, { listId: LISTS.work, todoId: STRETCH });
  await expect(old.group('Filters')).toHaveText(['Urgent', 'Office', 'News']);
  await expect(old.group('Lists')).toHaveText(['work', 'garden']);
  await old.titles.first().click();
  await expect(old.page.getByRole('region', { name: 'Details' })).toContainText('Noted');
  // The old app has yet to load this screen, and today's server may no longer have its file.
  await old.place('Settings').click();
  await expect(old.page.getByText('Appearance')).toBeVisible();
  await old.place('Inbox').click();
  await old.add('After the upgrade');
  await expect.poll(() => ann.titles({ search: 'upgrade' })).toHaveLength(1);

  await expectTodaysApp(tab.page);
  await expect(tab.titles).toHaveText(['Stretch', 'Post the letter', 'After the upgrade']);
  await expect(tab.place('News')).toBeVisible();
  await expect(tab.page.getByRole('alert')).toContainText('Plant the irises');
  await tab.settled();
});

test('the new app in a second tab loses nothing that the old one holds, or does afterwards', async () => {
  const { context, open, old, tab, server, ann, expectTodaysApp } = await upgradeUnderATab();
  await context.setOffline(false);
  const second = await open(server.url);
  await expectTodaysApp(second.page);
  await expectWorkStored(ann);
  await second.settled();
  await expectWorkShown(second);

  await second.add('From the new tab');
  await second.settled();
  await old.page.bringToFront();
  await old.place('Inbox').click();
  await old.add('From the old tab');
  const titles = ['Stretch', 'Yoga', 'From the new tab', 'From the old tab'];
  for (const each of [old, second]) await expect(each.titles).toHaveText(titles);
  await expect.poll(() => ann.titles({ list: 'Inbox' })).toEqual(titles);
  await expectTodaysApp(tab.page);
  await expect(tab.titles).toHaveText(titles);
});
