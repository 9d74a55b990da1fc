import { test } from 'vitest';
import { expect, PHONE, useBrowser, webServer } from './browser.ts';

const device = useBrowser();

const paste = (app, text) =>
  app.page.evaluate((pasted) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData('text/plain', pasted);
    document.activeElement.dispatchEvent(
      new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true }),
    );
  }, text);

test('quick add takes suggestions, names with spaces and buttons, and keeps its draft', async () => {
  const server = await webServer();
  for (const name of ['work', 'Kitchen remodel']) await server.command('create-list', { name });
  const app = await (await device()).open(`${server.url}/#/inbox`);
  await app.add('Email Jo +wor');
  await expect(app.field('New todo')).toHaveValue('Email Jo +work ');
  await app.press('Enter');
  await expect(app.toast).toContainText('Added “Email Jo” to work');
  await app.add('Buy tiles +Kitchen remodel');
  await expect(app.toast).toContainText('Added “Buy tiles” to Kitchen remodel');

  await app.button('Add todo').click();
  await app.type('Dig +wor');
  await app.button('New list: wor').click();
  await app.press('Escape', 'q');
  await expect(app.field('New todo')).toHaveValue('Dig +wor ');
  await app.field('New todo').fill('Call Rita');
  for (const name of [
    'Set a date',
    'Tomorrow',
    'Choose a list',
    'work',
    'Set a priority',
    /^High/,
    'Add a reminder',
    /^10 min/,
    'Add a tag',
  ])
    await app.button(name, app.dialog('Add todo')).click();
  await app.field('New tag').fill('phone');
  await app.press('Enter', 'Enter');
  await expect(app.toast).toContainText('Added “Call Rita” to work');
  await expect
    .poll(async () => (await server.query('todos', { filter: 'Rita' })).todos)
    .toMatchObject([
      {
        dueDate: '2031-06-12',
        priority: 'high',
        tags: ['phone'],
        reminders: [{ minutesBefore: 10 }],
      },
    ]);
});

test('pasted lines become several todos, with one undo', async () => {
  const server = await webServer();
  const app = await (await device()).open(`${server.url}/#/inbox`);
  await app.button('Add todo').click();
  await paste(app, '- [ ] Milk\n- [x] Eggs\n\n* Tea\n1. Jam\n');
  await app.button('Add', app.dialog('Add 4 todos?')).click();
  await expect(app.titles).toHaveText(['Milk', 'Tea', 'Jam']);
  await app.press('Control+z');
  await expect(app.titles).toHaveCount(0);
  await paste(app, 'Cake\nFlour +shop\nSugar +shop');
  await app.button('Add', app.dialog('Add 3 todos?')).click();
  await expect(app.place('shop')).toContainText('2');
  await app.openTodo('Cake');
  await app.field('Add a subtask').focus();
  await paste(app, 'Mix\nBake');
  await app.button('Add', app.dialog('Add 2 todos?')).click();
  await expect(app.titles).toHaveText(['Cake', 'Mix', 'Bake']);
});

test('what Copy as Markdown writes is pasted with its subtasks and descriptions', async () => {
  const server = await webServer();
  const app = await (await device()).open(`${server.url}/#/inbox`);
  await app.button('Add todo').click();
  const copied = [
    '- [ ] Trip due 2031-07-01 3:00 PM +travel',
    '  > Ideas',
    '  >',
    '  > - [ ] tram',
    '  - [x] Book',
    '    - [x] Pay',
    '  - [ ] Pack',
    '- [ ] Rest',
  ];
  await paste(app, copied.join('\n'));
  await expect(app.dialog('Add 5 todos?')).toBeVisible();
  await app.press('Enter');
  const stored = async () =>
    (await server.query('todos', { filter: 'is:pending or is:completed' })).todos;
  await expect.poll(stored).toHaveLength(5);
  const { Trip, Book, Pay, Pack, Rest } = Object.fromEntries(
    (await stored()).map((todo) => [todo.title, todo]),
  );
  expect([Trip, Book, Pay, Pack, Rest]).toMatchObject([
    { description: 'Ideas\n\n- [ ] tram', dueDate: '2031-07-01T13:00:00.000Z', completed: false },
    { parentId: Trip.id, completed: true },
    { parentId: Book.id, completed: true },
    { parentId: Trip.id, listId: Trip.listId, completed: false },
    { parentId: null },
  ]);
});

test('on a phone: ten groceries in one tap, swipes, a long press, and a shared link', async () => {
  const server = await webServer();
  const phone = await device(PHONE);
  const app = await phone.open(`${server.url}/#/inbox`);
  const groceries = 'Milk Eggs Tea Jam Rice Oil Salt Figs Leeks Soap'.split(' ');
  await app.button('Add todo').tap();
  await app.type(groceries.map((name) => `${name}\n`).join(''));
  await app.press('Escape');
  await expect(app.titles).toHaveText(groceries);

  const input = await phone.context.newCDPSession(app.page);
  const touch = (type, ...touchPoints) =>
    input.send('Input.dispatchTouchEvent', { type, touchPoints });
  async function stroke(title, across, down, held) {
    const box = await app.row(title).boundingBox();
    const [x, y] = [box.x + box.width / 2, box.y + box.height / 2];
    await touch('touchStart', { x, y });
    if (held) await expect(app.row(title)).toHaveAttribute('data-drag', 'held');
    for (const part of [0.5, 1])
      await touch('touchMove', { x: x + across * part, y: y + down * part });
    if (held) await expect(app.row('Jam')).toHaveAttribute('data-drop', /after/);
    await touch('touchEnd');
  }
  await stroke('Milk', 140, 0);
  await expect(app.titles).toHaveText(groceries.slice(1));
  await stroke('Eggs', 0, 118, true);
  await expect(app.titles).toHaveText(['Tea', 'Jam', 'Eggs', ...groceries.slice(4)]);
  await stroke('Tea', -140, 0);
  await app.choose('Tomorrow');
  await expect(app.row('Tea')).toContainText('Tomorrow');

  await app.page.goto(`${server.url}/?title=A+recipe&text=https://example.org/pie`);
  await expect(app.field('New todo')).toHaveValue('A recipe');
  await expect(app.field('Description')).toHaveValue('https://example.org/pie');
  expect(app.page.url()).toBe(`${server.url}/#/inbox`);
});
