import { test } from 'vitest';
import { checker } from './axe.ts';
import { expect, PHONE, useBrowser, webServer } from './browser.ts';
import { addSample } from './sample.ts';

const device = useBrowser();

function calendarOf({ page }) {
  const day = (date) => page.getByRole('gridcell', { name: new RegExp(`^\\w+, ${date}:`) });
  return {
    day,
    titlesOn: (date) => day(date).locator('.entry-title'),
    entry: (date, name) => day(date).getByRole('group', { name }),
    period: page.getByRole('heading', { level: 2 }).first(),
  };
}

test('a click adds, a drag moves one occurrence, and the keys do both', async () => {
  const server = await webServer();
  await server.command('quick-add-todo', { text: 'Bins every thursday for 60 times' });
  const id = await server.note('Dentist', { dueDate: '2031-06-17T14:30:00Z' });
  const app = await (await device()).open(server.url);
  const { day, titlesOn, entry, period } = calendarOf(app);
  await app.place('Calendar').click();
  await expect(period).toHaveText('June 2031');
  await expect(entry('19 June', 'Bins').getByLabel('A later occurrence')).toBeVisible();

  await app.drag(entry('12 June', 'Bins'), day('14 June'));
  await expect(titlesOn('14 June')).toHaveText(['Bins']);
  await expect(titlesOn('12 June')).toHaveCount(0);
  await expect(titlesOn('19 June')).toHaveText(['Bins']);
  await expect(titlesOn('21 June')).toHaveCount(0);
  await day('20 June').click();
  await app.field('New todo').fill('Picnic every year');
  await expect(app.dialog('Add todo')).toContainText('20 Jun');
  await app.field('New todo').fill('Picnic 1pm');
  await expect(app.dialog('Add todo')).toContainText('20 Jun');
  await app.press('Enter');
  await expect(entry('20 June', 'Picnic')).toContainText('13:00');

  await app.press(
    'ArrowDown',
    'ArrowLeft',
    'j',
    'Alt+ArrowDown',
    'Alt+ArrowDown',
    'Alt+ArrowRight',
  );
  await expect(period).toHaveText('July 2031');
  await expect.poll(() => server.todo(id)).toMatchObject({ dueDate: '2031-07-02T14:30:00.000Z' });
  await app.press('v');
  await expect(period).toHaveText('30 Jun – 6 Jul');
  await app.press('ArrowRight', 'Enter');
  await app.type('Pack\n');
  await expect(titlesOn('3 July')).toHaveText(['Bins', 'Pack']);
  await app.page.reload();
  await expect(entry('2 July', 'Dentist')).toContainText('16:30');

  await app.page.goto(`${server.url}/#/calendar/month-2032-08-01`);
  await expect(titlesOn('29 July 2032')).toHaveText(['Bins']);
  await expect(titlesOn('5 August 2032')).toHaveCount(0);
});

test('a full day leads to its week, and both pass axe', async () => {
  const server = await webServer();
  await addSample(server);
  const app = await (await device({ locale: 'en-US' })).open(`${server.url}/#/calendar`);
  const { day, titlesOn, period } = calendarOf(app);
  const check = checker(app, 'desktop');
  await expect(app.page.getByRole('columnheader').first()).toHaveText('Sun');
  await check('calendar-month');
  await app.button(/more$/, day('June 11')).click();
  await expect(period).toHaveText('Jun 8 – Jun 14');
  await expect(titlesOn('June 11')).toHaveCount(7);
  await check('calendar-week');

  // Beside an open todo, seven columns would break words and cut times.
  await app.page.setViewportSize({ width: 1200, height: 760 });
  await titlesOn('June 11').first().click();
  await expect.poll(async () => (await day('June 11').boundingBox()).width).toBeGreaterThan(400);
});

test('on a phone, a tap shows a day, a second one adds, and a long press moves', async () => {
  const server = await webServer();
  await addSample(server);
  const phone = await device(PHONE);
  const app = await phone.open(`${server.url}/#/calendar`);
  const { day, titlesOn } = calendarOf(app);
  const check = checker(app, 'phone');
  await day('13 June').tap();
  await expect(app.row('Book the flights')).toBeVisible();
  await check('calendar-month');
  await day('13 June').tap();
  await app.type('Picnic\n');
  await app.press('Escape');

  const input = await phone.context.newCDPSession(app.page);
  async function touch(type, target) {
    const box = await target?.boundingBox();
    const touchPoints = box ? [{ x: box.x + box.width / 2, y: box.y + box.height / 2 }] : [];
    await input.send('Input.dispatchTouchEvent', { type, touchPoints });
  }
  await touch('touchStart', app.row('Picnic'));
  await expect(app.row('Picnic')).toHaveAttribute('data-drag', 'held');
  await touch('touchMove', day('15 June'));
  await expect(day('15 June')).toHaveAttribute('data-drop', 'onto');
  await touch('touchEnd');
  await expect(app.row('Picnic')).toBeHidden();
  await app.press('v');
  await expect(titlesOn('15 June')).toContainText(['Picnic']);
  await check('calendar-week');
});
