import { test } from 'vitest';
import { expect, useBrowser, webServer } from './browser.ts';

const device = useBrowser();

test('clock, date order and first day of the week follow the locale, until they are set', async () => {
  const server = await webServer();
  const id = await server.note('Dentist', { dueDate: '2031-06-24T14:30:00Z' });
  await server.note('Brunch', { dueDate: '2031-06-15' });
  const { open } = await device({ locale: 'en-US' });
  const app = await open(`${server.url}/#/inbox?todo=${id}`);
  const { page } = app;
  const [time, firstWeekday] = [
    page.getByLabel('Time'),
    page.locator('.calendar-days span').first(),
  ];
  await expect(app.row('Dentist')).toContainText('Jun 24 4:30 PM');
  await app.button(/^Due Tue Jun 24, 4:30 PM/).click();
  await expect(time).toHaveValue('4:30 PM');
  await expect(firstWeekday).toHaveText('Su');
  await time.fill('25:00');
  await expect(app.button('Set')).toBeHidden();
  await time.fill('12:05 am');
  await app.press('Enter');
  await expect(app.row('Dentist')).toContainText('Jun 24 12:05 AM');
  await app.add('Call Jo due 7/8');
  await expect(app.row('Call Jo')).toContainText('Jul 8');
  const search = await open(`${server.url}/#/search/due:this-week`);
  await expect(search.page.getByText('No todo matches')).toBeVisible();

  const settings = await open(`${server.url}/#/settings`);
  await settings.page.getByLabel('Clock').selectOption('17:30');
  await settings.page.getByLabel('Date order').selectOption('31 Dec, 31/12');
  await settings.page.getByLabel('First day of the week').selectOption('Monday');
  await expect(search.titles).toHaveText(['Brunch']);
  await page.reload();
  await expect(app.row('Dentist')).toContainText('24 Jun 00:05');
  await app.button(/^Due/).click();
  await expect(firstWeekday).toHaveText('Mo');
  await time.fill('315');
  await app.press('Enter');
  await expect(app.row('Dentist')).toContainText('24 Jun 03:15');
  await app.add('Call Sam due 7/8');
  await expect(app.row('Call Sam')).toContainText('7 Aug');
});
