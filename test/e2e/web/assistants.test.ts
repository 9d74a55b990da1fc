import { test } from 'vitest';
import { assistant, overHttp } from '../../mcp/support.ts';
import { expect, useBrowser } from './browser.ts';
import { household } from './household.ts';

const device = useBrowser();

test('a person connects an assistant, sees its name in history, and takes back what it did', async () => {
  const { server, ada, listId, signIn } = await household();
  const tab = await signIn(ada, await device());
  const { page } = tab;
  await page.goto(`${server.url}/#/settings/apps`);
  await page.getByLabel('Assistant’s name').fill('Planner');
  await tab.button('Connect an assistant').click();
  const lines = await page.getByRole('textbox', { name: 'Lines to paste' }).inputValue();
  const { url, headers } = JSON.parse(lines).mcpServers.tickoff;
  const { call } = await assistant(
    overHttp(url.replace(/\/mcp$/, ''), headers.Authorization.split(' ')[1]),
  );
  const { todos } = await call('add_todos', {
    todos: [{ text: 'Buy paint +Home' }, { text: 'Sand the door +Home' }],
  });
  await call('reschedule_todos', { todos: [{ id: todos[1].id, due: 'friday' }] });
  await ada.command('prioritize-todo', { id: todos[0].id, priority: 'high' });

  await page.goto(`${server.url}/#/list/${listId}`);
  await tab.titles.filter({ hasText: 'Buy paint' }).click();
  await expect(page.getByRole('list', { name: 'History' }).getByRole('listitem')).toHaveText([
    /^(?!.*via)/,
    /via Planner$/,
  ]);

  await page.goto(`${server.url}/#/settings/apps`);
  await tab.button('Review what assistants did').click();
  const calls = page.getByRole('list', { name: 'Calls' }).getByRole('listitem');
  await expect(calls).toHaveText([/^Sand the door: due/, /^Buy paint: noted in Home/]);
  await tab.button('Take back 2 calls').click();
  await expect(calls).toHaveText([/Taken back$/, /Partly taken back$/]);
  await expect(page.getByRole('dialog')).toContainText('except where 1 call');
  expect(await ada.titles()).toEqual(['Buy paint']);
  await tab.button('Bring it back').click();
  await expect(tab.button('Take back 2 calls')).toBeVisible();
  expect(await ada.titles()).toHaveLength(2);
});
