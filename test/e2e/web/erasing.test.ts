import { test } from 'vitest';
import { visitor } from '../../support/server.ts';
import { expect, useBrowser, webServer } from './browser.ts';

const device = useBrowser();

/** Every record of every IndexedDB database of the page, as one text. */
async function storedInBrowser(context) {
  return JSON.stringify((await context.storageState({ indexedDB: true })).origins);
}

test('erasing asks first, and both this device and another drop their copies', async () => {
  const { url } = await webServer();
  const api = visitor(url);
  const listId = await api.createList('xyzzy list');
  await api.note('xyzzy in the list', { listId });
  const id = await api.note('xyzzy todo');
  const [here, there] = [await device(), await device()];
  const tab = await here.open(`${url}/#/discarded`);
  await there.open(url);
  await api.command('discard-todo', { id });
  await api.command('discard-list', { id: listId });
  await expect.poll(() => storedInBrowser(there.context)).toContain('xyzzy todo');

  await tab.button('Erase the list xyzzy list').click();
  await tab.button('Erase for good').click();
  await expect(tab.page.getByRole('list', { name: 'Discarded lists' })).toBeHidden();
  await tab.titles.click();
  await tab.button('Erase…').click();
  await expect(tab.page.getByRole('dialog')).toContainText('cannot be undone');
  await tab.button('Erase for good').click();
  await expect(tab.titles).toHaveCount(0);
  for (const { context } of [here, there])
    await expect.poll(() => storedInBrowser(context)).not.toContain('xyzzy');
});
