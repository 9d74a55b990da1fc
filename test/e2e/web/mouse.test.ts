import { test } from 'vitest';
import { TOAST_MS } from '../../../src/web/workspace/context.ts';
import { expect, PHONE, useBrowser, webServer } from './browser.ts';
import { addSample } from './sample.ts';

const device = useBrowser();

async function openInbox(titles = [], options = {}) {
  const server = await webServer();
  const ids = [];
  for (const title of titles) ids.push(await server.note(title));
  const app = await (await device(options)).open(`${server.url}/#/inbox`);
  await expect(app.titles).toHaveText(titles);
  await expect(app.heading).toHaveText('Inbox');
  return { server, app, ids };
}

test('a repeat counts from the start date of a todo that has no due date', async () => {
  const server = await webServer();
  const id = await server.note('Insurance', { startDate: '2032-03-10' });
  const app = await (await device()).open(`${server.url}/#/inbox`);
  await app.button('Show').click();
  await app.titles.first().click();
  await app.button(/^Repeat/).click();
  await app.button('Every month').click();
  await app.button('Save').click();
  await expect
    .poll(() => server.todo(id))
    .toMatchObject({ dueDate: null, startDate: '2032-03-10', repeat: { rule: 'FREQ=MONTHLY' } });
});

test('the sidebar counts, and each place shows its own todos', async () => {
  const server = await webServer();
  await addSample(server);
  // Only rows in sight exist, so the window must hold all of Upcoming.
  const app = await (await device({ viewport: { width: 1440, height: 4000 } })).open(server.url);
  await expect(app.grid.getByRole('rowheader')).toHaveText(['Overdue', 'Today']);
  await expect(app.titles.first()).toHaveText('Return the library books');
  for (const [place, count] of Object.entries({
    Today: 9,
    Upcoming: 6,
    Work: 4,
    errands: 3,
    Important: 5,
    Inbox: 4,
  })) {
    await app.place(place).click();
    await expect(app.heading).toHaveText(place);
    await expect(app.place(place)).toHaveText(`${place}${count}`);
    // A repeat's later occurrences are shown in Upcoming, and are not counted.
    await expect(app.grid.getByRole('checkbox')).toHaveCount(count);
  }

  await app.place('Today').click();
  await app.button('Reschedule').click();
  await app.choose('Tomorrow');
  await expect(app.place('Today')).toHaveText('Today7');
  await app.tick('Team stand-up');
  await expect(app.toast).toContainText('Ticked off “Team stand-up”, next due tomorrow 10:00');
  await app.place('Upcoming').click();
  await expect(app.row('Team stand-up').first()).toContainText('10:00');
  await app.place('Logbook').click();
  await expect(app.row('Team stand-up').getByRole('checkbox')).toBeChecked();
  await expect(app.page.getByRole('img', { name: 'Wed 11 Jun: 4' })).toBeVisible();
  await app.toast.getByRole('button', { name: 'Undo' }).click();
  await expect(app.page.getByRole('img', { name: 'Wed 11 Jun: 3' })).toBeVisible();
  await app.synced();
  expect(await server.titles({ filter: 'today stand-up' })).toEqual(['Team stand-up']);

  await app.place('Discarded').click();
  await app.button('Restore').click();
  await app.button('Restore the list Old flat').click();
  await expect(app.place('Old flat')).toBeVisible();
  await app.synced();
  expect(await server.titles({ search: 'contract' })).toHaveLength(1);
});

test('quick add highlights its parts, and a click turns one back into text', async () => {
  const { server, app } = await openInbox();
  await app.button('Add todo').click();
  await app.field('New todo').fill('Watch the news tomorrow +home @tv p1');
  const marks = app.dialog('Add todo').locator('mark');
  await expect(marks).toHaveText(['tomorrow', '+home', '@tv', 'p1']);
  const { x, y, width, height } = await marks.first().boundingBox();
  await app.page.mouse.click(x + width / 2, y + height / 2);
  await app.button('Remove High priority').click();
  await expect(marks).toHaveText(['+home', '@tv']);
  await app.button('Add').click();
  await app.place('home').click();
  await app.add('Pay rent every month on the 31st at 9am');
  await app.synced();
  const { todos } = await server.query('todos', { list: 'home' });
  expect(todos).toMatchObject([
    { title: 'Watch the news tomorrow p1', dueDate: null, tags: ['tv'], priority: 'none' },
    { title: 'Pay rent', dueDate: '2031-06-30T07:00:00.000Z', timeZone: 'Europe/Berlin' },
  ]);
});

test('the detail panel saves as you go, and has an address of its own', async () => {
  const { server, app, ids } = await openInbox(['Plan the party', 'Other']);
  const { page, details, button } = app;
  await app.openTodo('Plan the party');
  await app.field('Title').fill('Plan the picnic');
  await expect.poll(async () => (await server.todo(ids[0])).title).toBe('Plan the picnic');
  await app.field('Description').fill('Bring **cake**');
  await button(/^Due/).click();
  await page.getByLabel('Time').fill('18:30');
  await button('Monday, 16 June').click();
  await button(/^Due/).click();
  await button('Thursday, 19 June').click();
  await expect(button(/^Due/)).toContainText('Thu 19 Jun, 18:30');
  await button(/^Start/).click();
  await app.choose('Tomorrow');
  await button(/^Repeat/).click();
  await button('Every 2 weeks').click();
  await expect(page.getByRole('list', { name: 'Next dates' })).toContainText('Thu 3 Jul, 18:30');
  await button('Save').click();
  await button(/^Priority/).click();
  await app.choose('High priority');
  await button(/^Tags/).click();
  await page.getByRole('combobox').fill('summer');
  await app.choose('New tag');
  await page.mouse.click(600, 700);
  await app.field('Add a subtask').fill('Buy plates friday');
  await button(/^List/).click();
  await page.getByRole('combobox').fill('Family');
  await app.choose('New list');
  await app.synced();
  expect(await server.todo(ids[0])).toMatchObject({
    description: 'Bring **cake**',
    dueDate: '2031-06-19T16:30:00.000Z',
    startDate: '2031-06-12',
    repeat: { rule: expect.stringContaining('INTERVAL=2') },
    priority: 'high',
    tags: ['summer'],
  });
  expect(await server.titles({ list: 'Family' })).toEqual(['Plan the picnic', 'Buy plates']);

  await page.reload();
  await expect(details.locator('strong')).toHaveText('cake');
  await button('Show earlier').click();
  await expect(details).toContainText('Renamed from "Plan the party" to "Plan the picnic"');
  await button('Buy plates').click();
  await expect(app.field('Title')).toHaveValue('Buy plates');
  await page.goBack();
  await expect(app.field('Title')).toHaveValue('Plan the picnic');
  await page.goBack();
  await expect(details).toBeHidden();
  await page.goForward();
  await app.field('Title').fill('Typed just before leaving');
  await page.goBack();
  await expect
    .poll(async () => (await server.todo(ids[0])).title)
    .toBe('Typed just before leaving');
});

test('dragging reorders, reschedules and moves; a bulk action is one undo', async () => {
  const { server, app } = await openInbox(['One', 'Two', 'Three', 'Four']);
  await app.row('One').getByRole('checkbox').dblclick();
  await expect(app.titles).toHaveText(['Two', 'Three', 'Four']);
  await app.button('Undo').click();
  await app.drag(app.row('Four'), app.row('One'), { x: 200, y: 5 });
  await expect(app.titles).toHaveText(['Four', 'One', 'Two', 'Three']);
  await app.row('One').click({ modifiers: ['Control'] });
  await app.row('Three').click({ modifiers: ['Shift'] });
  await expect(app.page.getByRole('toolbar')).toContainText('3 selected');
  await app.button('Tick off').click();
  await expect(app.titles).toHaveText(['Four']);
  await app.button('Undo').click();
  await app.synced();
  expect(await server.titles({ sort: 'order' })).toEqual(['Four', 'One', 'Two', 'Three']);

  await app.button('New list').click();
  await app.field('Name').fill('Garden');
  await app.page.getByRole('radio', { name: 'Green' }).check();
  await app.button('Create').click();
  await app.place('Inbox').click();
  await app.drag(app.row('Two'), app.place('Garden'));
  await app.drag(app.row('One'), app.place('Today'));
  await app.synced();
  expect(await server.titles({ list: 'Garden' })).toEqual(['Two']);
  expect(await server.titles({ filter: 'due:2031-06-11' })).toEqual(['One']);
});

test('a toast fades, and the keyboard can still undo', async () => {
  const { app } = await openInbox(['One', 'Two'], { toastsFade: true });
  await app.tick('One');
  await expect(app.titles).toHaveText(['Two']);
  await app.page.clock.fastForward(TOAST_MS);
  await expect(app.toast).toBeEmpty();
  await app.press('Control+z');
  await expect(app.titles).toHaveText(['One', 'Two']);
});

test('a phone can add, open, tick off and get around by touch', async () => {
  const { server, app } = await openInbox(['Post the parcel'], PHONE);
  await app.button('Add todo').tap();
  await app.type('Buy stamps today');
  await app.button('Add').tap();
  await app.row('Post the parcel').getByRole('button', { name: 'Actions' }).tap();
  await app.choose('Discard');
  await app.place('Today').tap();
  await app.titles.tap();
  await app.details.getByRole('checkbox').tap();
  await app.button('Close details').tap();
  await app.button('Browse').tap();
  await app.place('Logbook').tap();
  await expect(app.titles).toHaveText(['Buy stamps']);
  await app.synced();
  expect(await server.titles({ status: 'discarded' })).toEqual(['Post the parcel']);
});
