import { test } from 'vitest';
import { expect, useBrowser, webServer } from './browser.ts';

const device = useBrowser();

test("Today keeps one's own order, and a view its sorting, groups and completed todos", async () => {
  const server = await webServer();
  const dueDate = '2031-06-11';
  for (const title of ['Cook', 'Bake', 'Dust']) await server.note(title, { dueDate });
  await server.command('quick-add-todo', { text: 'Answer Jo today +work p1' });
  const app = await (await device()).open(server.url);
  await app.drag(app.row('Dust'), app.row('Answer Jo'), { x: 200, y: 4 });
  await expect(app.titles).toHaveText(['Dust', 'Answer Jo', 'Cook', 'Bake']);
  await app.synced();
  const other = await (await device()).open(server.url);
  await expect(other.titles).toHaveText(['Dust', 'Answer Jo', 'Cook', 'Bake']);

  await app.tick('Dust');
  await app.button('Sort and group').click();
  for (const name of ['Title', 'List', 'Show'])
    await app.button(name, app.dialog('Sort and group')).click();
  await expect(other.titles).toHaveText(['Bake', 'Cook', 'Answer Jo', 'Dust']);
  await expect(other.grid.getByRole('rowheader')).toHaveText(['Inbox', 'work', 'Completed']);
});

test('search results, the logbook and discarded todos can be sorted and grouped too', async () => {
  const server = await webServer();
  for (const title of ['Buy jam', 'Buy eggs']) await server.note(title);
  for (const title of ['Buy apples', 'Buy tea']) await server.note(title, { completed: true });
  for (const title of ['Old', 'Worn'])
    await server.command('discard-todo', { id: await server.note(title) });
  const app = await (await device()).open(`${server.url}/#/inbox`);
  async function choose(page, ...names) {
    await app.page.goto(`${server.url}/#/${page}`);
    await app.button('Sort and group').click();
    for (const name of names) await app.button(name, app.dialog('Sort and group')).click();
    const offers = await app.button('Show', app.dialog('Sort and group')).count();
    await app.press('Escape');
    return offers === 1;
  }
  expect(await choose('search/buy', 'Title', 'Show')).toBe(true);
  await expect(app.titles).toHaveText(['Buy eggs', 'Buy jam', 'Buy tea', 'Buy apples']);
  expect(await choose('logbook', 'Title', 'List')).toBe(false);
  await expect(app.titles).toHaveText(['Buy apples', 'Buy tea']);
  await expect(app.grid.getByRole('rowheader')).toHaveText(['Inbox']);
  await expect(app.row('Buy tea')).toContainText('Today');
  await choose('discarded', 'Title');
  await app.synced();
  await app.page.reload();
  await expect(app.titles).toHaveText(['Old', 'Worn']);
});

test('todos are added in place, nest by dropping, fold, and name their parent', async () => {
  const server = await webServer();
  await server.note('Trip');
  await server.note('Pack', { dueDate: '2031-06-11' });
  const app = await (await device()).open(`${server.url}/#/inbox`);
  await app.row('Trip').click({ button: 'right' });
  await app.choose('Add a todo below');
  await app.type('Book');
  await app.press('Shift+Enter');
  await app.type('Pay\n');
  await expect(app.titles).toHaveText(['Trip', 'Book', 'Pay', 'Pack']);
  await app.drag(app.row('Pack'), app.row('Trip'));
  await expect(app.titles).toHaveText(['Trip', 'Pack', 'Book', 'Pay']);
  await app.button('Hide subtasks').click();
  await expect(app.titles).toHaveText(['Trip', 'Book', 'Pay']);
  await app.place('Today').click();
  await expect(app.row('Pack')).toContainText('in Trip');
  await expect(app.row('Pack')).not.toContainText('Inbox');
});

test("a todo's links, checkboxes and time, and a search for words that are a filter too", async () => {
  const server = await webServer();
  const description = '`[ ]` is a box\n\n- [ ] One\n- [ ] Two';
  const id = await server.note('Do not call Rita', { description, dueDate: '2031-06-13' });
  await server.note(
    'Read [this](https://example.org/a), https://example.org/b. [No](javascript:x)',
  );
  const app = await (await device()).open(`${server.url}/#/inbox`);
  await expect(app.grid.getByRole('link')).toHaveText(['this', 'https://example.org/b']);
  await app.page.goto(`${server.url}/#/search/Do not call Rita`);
  await expect(app.page.getByRole('search').locator('mark')).toHaveText(['not']);
  await expect(app.grid.getByRole('rowheader')).toHaveText(/With these very words/);
  await app.openTodo('Do not call Rita');
  await app.details.getByRole('checkbox', { name: 'Done', exact: true }).last().click();
  const body = app.page.locator('.detail-body');
  expect(await body.evaluate((element) => element.scrollWidth - element.clientWidth)).toBe(0);
  await app.button(/^Due/, app.details).click();
  await app.page.getByRole('combobox').fill('3pm');
  await app.press('Enter');
  await expect
    .poll(() => server.todo(id))
    .toMatchObject({
      description: description.replace('[ ] Two', '[x] Two'),
      dueDate: expect.stringMatching(/^2031-06-13T13:00/),
    });
});

test('a long list shows what is added, keeps its place, and is printed whole', async () => {
  const server = await webServer();
  for (let number = 1; number <= 60; number++) await server.note(`Item ${number}`);
  const app = await (await device()).open(`${server.url}/#/inbox`);
  await app.add('The last');
  await expect(app.row('The last')).toBeInViewport();
  await app.place('Today').click();
  await app.page.goBack();
  await expect(app.row('The last')).toBeInViewport();
  const pages = (await app.page.pdf()).toString('latin1').match(/\/Type \/Page\b/g);
  expect(pages.length).toBeGreaterThanOrEqual(3);
  await app.page.emulateMedia({ media: 'print' });
  await app.page.evaluate(() => dispatchEvent(new Event('beforeprint')));
  await expect(app.titles).toHaveCount(61);
  await expect(app.place('Today')).toBeHidden();
});

test('a drag outlasts its row being scrolled away, and lists are put in order by one', async () => {
  const server = await webServer();
  for (const name of ['Home', 'Work']) await server.createList(name);
  const commands = Array.from({ length: 45 }, (_, index) => ({
    name: 'note-todo',
    body: { title: `Item ${index}` },
  }));
  await server.command('run-commands', { commands });
  const app = await (await device()).open(`${server.url}/#/inbox`);
  const { mouse } = app.page;
  await app.row('Item 0').hover();
  await mouse.down();
  await app.row('Item 2').hover();
  await expect(app.row('Item 0')).toHaveAttribute('data-drag', 'held');
  await mouse.move(800, 895, { steps: 3 });
  await expect(app.row('Item 44')).toBeInViewport({ ratio: 1 });
  await expect(app.row('Item 0')).toHaveCount(0);
  await app.row('Item 35').hover({ position: { x: 200, y: 39 } });
  await expect(app.page.locator('[data-drop]')).toBeVisible();
  await mouse.up();
  await expect
    .poll(async () => (await server.titles({ sort: 'order' })).slice(34, 37))
    .toEqual(['Item 35', 'Item 0', 'Item 36']);

  await app.drag(app.place('Work'), app.place('Home'), { x: 60, y: 3 });
  await expect(app.page.getByRole('list', { name: 'Lists' }).getByRole('link')).toHaveText([
    'Work',
    'Home',
  ]);
});
