import { test } from 'vitest';
import { checker } from './axe.ts';
import { expect, useBrowser, webServer } from './browser.ts';

const device = useBrowser();

test("a spreadsheet's columns are chosen in the preview", async () => {
  const server = await webServer();
  const app = await (await device({ expectedErrors: [/400/] })).open(server.url);
  const { page, button } = app;
  const check = checker(app, 'desktop');
  await app.place('Import from Todoist').click();
  const buffer = Buffer.from(
    'Tehtävä;Määräaika;Osa;Status;Luoja\nMuutto;2031-07-03;;Open;Aino\nPakkaa;;Muutto;Done;Aino\n',
  );
  await page
    .getByLabel('Drop a file')
    .setInputFiles({ name: 'a.csv', mimeType: 'text/csv', buffer });
  await expect(page.getByRole('alert')).toContainText('Say which has the titles');
  await check('import-question');

  await page.getByLabel('Luoja').selectOption('title');
  await expect(page.getByRole('list', { name: 'Preview' })).toContainText('Aino');
  await page.getByLabel('Tehtävä').selectOption('title');
  await page.getByLabel('Määräaika').selectOption('due');
  await page.getByLabel('Osa').selectOption('parent');
  await expect(page.getByRole('list', { name: 'Preview' })).toHaveText(
    'MuuttoThu 3 Jul · InboxPakkaa',
  );
  await expect(page.getByLabel('Luoja')).toHaveValue('other');
  await check('import-columns');
  await button('Import 2 todos').click();
  await expect(page.getByText('Imported 2 todos')).toBeVisible();
  expect(await server.titles()).toEqual(['Muutto']);
});
