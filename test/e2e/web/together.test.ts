import { randomUUID } from 'node:crypto';
import { test } from 'vitest';
import { checker } from './axe.ts';
import { expect, NETWORK_ERROR, PHONE, useBrowser } from './browser.ts';
import { household } from './household.ts';

const device = useBrowser();

/** The household's list, with three sections, shown to both as a board. */
async function withBoard() {
  const home = await household();
  const { ada, bob, listId } = home;
  const [next, doing, waiting] = [randomUUID(), randomUUID(), randomUUID()];
  for (const [id, name] of [
    [next, 'Next'],
    [doing, 'Doing'],
    [waiting, 'Waiting'],
  ])
    await ada.command('create-section', { id, listId, name });
  const ids = {};
  for (const [title, sectionId] of [
    ['Paint', next],
    ['Tiles', next],
    ['Lamp', next],
    ['Plumber', doing],
  ])
    ids[title] = await ada.note(title, { listId, sectionId });
  for (const person of [ada, bob])
    await person.command('set-view', { view: listId, layout: 'board' });
  return { ...home, ids, next, doing, waiting };
}

const column = ({ page }, name) =>
  page.getByRole('rowgroup').filter({ has: page.getByRole('rowheader', { name }) });
const cards = (app, name) => column(app, name).locator('.line-title');
const comments = ({ details }) =>
  details.getByRole('list', { name: 'Comments' }).locator('.markdown');

async function pointIn(locator, down) {
  const { x, y, width, height } = await locator.boundingBox();
  return { x: x + Math.min(width / 2, 90), y: y + height * down };
}

async function drag(app, title, target, down) {
  const { mouse } = app.page;
  const [from, to] = [await pointIn(app.row(title), 0.3), await pointIn(target, down)];
  await mouse.move(from.x, from.y);
  await mouse.down();
  await mouse.move(to.x, to.y, { steps: 6 });
  await expect(app.page.locator('.landing')).toBeVisible();
  await mouse.up();
  // The library swallows clicks for 50 ms after a drop.
  await app.page.evaluate(() => new Promise((resolve) => setTimeout(resolve, 60)));
}

async function comment(app, title, text) {
  await app.openTodo(title);
  await app.field('Add a comment').fill(text);
  await app.button('Comment').click();
}

test('two people assign, comment, attach, block and move cards, and each sees it live', async () => {
  const { signIn, ids, listId, ...people } = await withBoard();
  const [ada, bob] = [
    await signIn(people.ada, await device()),
    await signIn(people.bob, await device()),
  ];

  await ada.openTodo('Paint');
  await ada.button(/^Assignee/).click();
  await ada.choose(/Bob Okafor/);
  await expect(bob.row('Paint').getByRole('img', { name: 'Assigned to Bob Okafor' })).toBeVisible();
  await ada.field('Add a comment').pressSequentially('**Blue**, @ok');
  await ada.press('Tab', '?', 'Control+Enter');
  await bob.openTodo('Paint');
  await expect(comments(bob)).toHaveText(['Blue, @Bob ?']);
  await expect(bob.details.locator('.mention')).toHaveText('@Bob');
  await expect(bob.button('Edit comment')).toHaveCount(0);
  await bob.details
    .locator('input[type=file]')
    .first()
    .setInputFiles({ name: 'swatch.txt', mimeType: 'text/plain', buffer: Buffer.from('Blue') });
  await expect(ada.row('Paint').getByRole('img', { name: 'Files' })).toBeVisible();
  await bob.button(/^Waits for/).click();
  await bob.choose('Plumber');
  await expect(ada.row('Paint').locator('.blocker')).toHaveText('Plumber');

  await drag(ada, 'Tiles', column(ada, 'Doing').getByRole('row').nth(1), 0.1);
  await expect(cards(bob, 'Doing')).toHaveText(['Tiles', 'Plumber']);
  await bob.grid.focus();
  await bob.press('Escape', 'ArrowRight', 'Alt+ArrowRight');
  await expect(cards(ada, 'Waiting')).toHaveText(['Tiles']);
  await bob.press('z');
  await expect(cards(ada, 'Doing')).toHaveText(['Tiles', 'Plumber']);

  await bob.place('Assigned to me').click();
  await expect(bob.titles).toHaveText(['Paint']);
  await people.ada.command('edit-todo', { id: ids.Paint, dueDate: '2031-06-11' });
  await people.ada.note('Bins', { listId, dueDate: '2031-06-11' });
  await ada.place('Today').click();
  await expect(ada.titles).toHaveCount(2);
  await ada.button('More').click();
  await ada.choose('Hide what is assigned to others');
  await expect(ada.titles).toHaveText(['Bins']);
});

test('comments and card moves that are made offline on both sides all survive', async () => {
  const { signIn, ...people } = await withBoard();
  const offline = { expectedErrors: [NETWORK_ERROR] };
  const both = [
    await signIn(people.ada, await device(offline)),
    await signIn(people.bob, await device(offline)),
  ];
  const [ada, bob] = both;
  for (const app of both) {
    await app.openTodo('Paint');
    await expect(app.field('Add a comment')).toBeVisible();
    await app.button('Close details').click();
    await app.context.setOffline(true);
  }
  await drag(ada, 'Tiles', column(ada, 'Waiting'), 0.5);
  await drag(bob, 'Lamp', bob.row('Plumber'), 0.9);
  await comment(ada, 'Paint', 'Blue');
  await comment(bob, 'Paint', 'Green');
  for (const app of both) {
    await app.context.setOffline(false);
    await app.synced();
  }
  await ada.page.reload();
  for (const app of both) {
    await expect(comments(app)).toHaveText(['Blue', 'Green']);
    await expect(cards(app, 'Doing')).toHaveText(['Plumber', 'Lamp']);
    await expect(cards(app, 'Waiting')).toHaveText(['Tiles']);
  }
});

test('a finger that is held down moves a card, and scrolls the board at its edge', async () => {
  const { signIn, ada } = await withBoard();
  const app = await signIn(ada, await device(PHONE));
  const session = await app.context.newCDPSession(app.page);
  const touch = (type, ...touchPoints) =>
    session.send('Input.dispatchTouchEvent', { type, touchPoints });
  const [from, to] = [await pointIn(app.row('Lamp'), 0.4), await pointIn(app.row('Paint'), 0.1)];
  await touch('touchStart', from);
  await expect(app.page.locator('.lifted')).toBeVisible();
  for (const y of [(from.y + to.y) / 2, to.y]) await touch('touchMove', { x: to.x, y });
  await expect(app.page.locator('.landing')).toHaveCSS('top', '0px');
  await touch('touchEnd');
  await expect(cards(app, 'Next')).toHaveText(['Lamp', 'Paint', 'Tiles']);

  await touch('touchStart', await pointIn(app.row('Tiles'), 0.4));
  await expect(app.page.locator('.lifted')).toBeVisible();
  for (const x of [200, 300, 380]) await touch('touchMove', { x, y: 400 });
  await expect(column(app, 'Waiting')).toBeInViewport({ ratio: 0.9 });
  await touch('touchMove', await pointIn(column(app, 'Waiting'), 0.5));
  await expect(column(app, 'Waiting').locator('.landing')).toBeVisible();
  await touch('touchEnd');
  await expect(cards(app, 'Waiting')).toHaveText(['Tiles']);
});

test('in a list, sections fold, take new todos and keep their todos when discarded', async () => {
  const { signIn, ada } = await withBoard();
  const app = await signIn(ada, await device());
  await app.button('Show as a list').click();
  await app.button('Add a todo to Waiting').click();
  await app.field('New todo').fill('Permit @@bob');
  await app.press('Enter');
  await app.drag(app.row('Lamp'), app.row('Plumber'), { x: 90, y: 4 });
  await app.button(/^Next/).click();
  await app.synced();
  await app.page.reload();
  await expect(app.titles).toHaveText(['Lamp', 'Plumber', 'Permit']);
  expect(await ada.titles({ filter: 'section:waiting assignee:bob' })).toEqual(['Permit']);
  await app.button('Actions for Waiting').click();
  await app.choose('Discard section');
  await expect(app.titles).toHaveText(['Permit', 'Lamp', 'Plumber']);
});

test('what is typed while a picker loads runs no shortcuts', async () => {
  const { signIn, ada, ids } = await withBoard();
  const app = await signIn(ada, await device());
  await app.row('Paint').click();
  await expect(app.field('Add a comment')).toBeVisible();
  // All in one task, so that the picker cannot have arrived in between.
  await app.page.evaluate(async () => {
    for (const key of 'ate') {
      document.body.dispatchEvent(new KeyboardEvent('keydown', { key, bubbles: true }));
      await Promise.resolve();
    }
  });
  await expect(app.page.getByRole('combobox')).toBeFocused();
  await app.page.keyboard.type('bob');
  await app.press('Enter');
  await expect.poll(async () => (await ada.todo(ids.Paint)).assigneeId).not.toBeNull();
  expect(await ada.todo(ids.Paint)).toMatchObject({ completed: false, dueDate: null });
});

test("a todo's history credits a comment to its author, after a move that was undone", async () => {
  const { signIn, ada, bob, ids } = await withBoard();
  for (const text of 'abcdef') await bob.command('comment-on-todo', { id: ids.Paint, text });
  const listId = randomUUID();
  await ada.command('create-list', { id: listId, name: 'Mine' });
  await ada.command('move-todo', { id: ids.Paint, listId });
  await ada.command('undo');
  const app = await signIn(ada, await device());
  await app.openTodo('Paint');
  const history = app.details.getByRole('list', { name: 'History' });
  await expect(history).toContainText('Undo: moved to');
  await expect(history).not.toContainText(/Undo: commented|removed a comment/i);
});

test('a tick tells its priority without color', async () => {
  const { signIn, ada } = await household();
  const marks = { high: '"!!!"', medium: '"!!"', low: '"!"', none: '""' };
  for (const priority of Object.keys(marks))
    await ada.note(priority, { priority, dueDate: '2020-01-01' });
  const { page } = await signIn(ada, await device());
  await page.getByRole('link', { name: /^Today/ }).click();
  for (const [name, mark] of Object.entries(marks)) {
    const tick = page.getByRole('checkbox', { name, exact: true });
    expect(await tick.evaluate((box) => getComputedStyle(box, '::before').content)).toBe(mark);
  }
});

test.each([
  ['desktop', {}],
  ['phone', PHONE],
])('axe finds nothing on a %s', async (size, options) => {
  const { signIn, ada, bob, listId, ids, next, doing, waiting } = await withBoard();
  const id = await ada.note('Choose the worktop and order a sample of each', {
    listId,
    sectionId: doing,
    assigneeId: bob.id,
    dueDate: '2031-06-11',
    priority: 'high',
    tags: ['kitchen'],
    description: 'Oak or **slate**, 40 mm.',
    blockedBy: [ids.Plumber],
  });
  await bob.command('block-todo', { id, by: await bob.note('Private') });
  await ada.note('Measure the alcove', { parentId: id });
  await ada.note('Put the bins out', {
    listId,
    sectionId: next,
    dueDate: '2031-06-12',
    repeat: { rule: 'FREQ=WEEKLY' },
    rotation: [ada.id, bob.id],
  });
  await ada.note('Hear back from the council', {
    listId,
    sectionId: waiting,
    dueDate: '2031-06-09',
    assigneeId: ada.id,
  });
  await bob.command('comment-on-todo', {
    id,
    text: '@Ada the slate is back in stock:\n\n- 2 m for €480\n- delivery on **Friday**',
  });
  await ada.command('comment-on-todo', { id, text: 'Slate it is.' });
  const app = await signIn(ada, await device(options));
  const check = checker(app, size);
  await expect(cards(app, 'Next')).toHaveCount(4);
  await check('board');
  await app.openTodo('Choose the worktop and order a sample of each');
  await expect(comments(app)).toHaveCount(2);
  await check('together-details');
  await app.field('Add a comment').fill('Thanks @');
  await app.button('Comment').scrollIntoViewIfNeeded();
  await check('comments');
  await app.button('Close details').click();
  await app.press('v');
  await expect(app.button(/^Doing/)).toBeVisible();
  await check('sections');
});
