import { test } from 'vitest';
import { expect, useBrowser, webServer } from './browser.ts';

const device = useBrowser();

test('a first visit can be used before the rest has arrived, and no page claims to be empty', async () => {
  const server = await webServer();
  const id = await server.note('Call Rita', { dueDate: '2031-06-11' });
  await server.note('Started', { startDate: '2031-06-01', dueDate: '2031-07-01' });
  await server.note('Some day');
  await server.note('Done long ago', { completed: true });
  const { context, open } = await device();
  const letThrough = {};
  for (const status of ['pending', 'completed']) {
    const held = new Promise((resolve) => (letThrough[status] = resolve));
    await context.route(
      ({ searchParams }) => searchParams.get('status') === status && !searchParams.has('filter'),
      (route) => held.then(() => route.continue()),
    );
  }
  const app = await open(server.url);
  const loading = app.page.getByRole('progressbar');
  await expect(app.titles).toHaveText(['Call Rita', 'Started']);
  await app.tick('Call Rita');
  await expect(app.titles).toHaveText(['Started']);
  await app.place('Inbox').click();
  await expect(loading).toBeVisible();
  letThrough.pending();
  await expect(app.titles).toHaveText(['Started', 'Some day']);
  await app.place('Logbook').click();
  await expect(loading).toBeVisible();
  await expect(app.button('Loading')).toBeVisible();
  letThrough.completed();
  await app.synced();
  await expect(app.titles).toHaveText(['Call Rita', 'Done long ago']);
  expect(await server.todo(id)).toMatchObject({ completed: true });
});
