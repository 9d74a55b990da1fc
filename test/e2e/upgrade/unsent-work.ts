// What someone has done in release 1's web app when the upgrade comes, and what must become of it.
// It finds things on the page by itself, because the shorthands in ../web follow today's app.
import { PASSWORD, uuid } from '../../compatibility/support/program.ts';
import { expect } from '../web/browser.ts';

export const LISTS = { garden: uuid(1), work: uuid(2), doomed: uuid(3) };
export const STRETCH = uuid(101);

export function releasedTab(page) {
  const named = (role) => (name) => page.getByRole(role, { name, exact: typeof name === 'string' });
  const [button, field] = ['button', 'textbox'].map(named);
  const place = (name) => page.getByRole('link', { name: new RegExp(`^${name}`) });
  return {
    page,
    button,
    field,
    place,
    titles: page.getByRole('grid').locator('.line-title'),
    group: (name) => named('list')(name).locator('.clipped'),
    tick: (title) => named('checkbox')(title).click(),
    synced: () => expect(button(/^(Synced|Not all saved)$/)).toBeVisible(),
    async add(text) {
      await button('Add todo').click();
      await field('New todo').fill(text);
      await page.keyboard.press('Enter');
    },
    /** Chooses from the menu of a list or a filter. */
    async on(name, action) {
      await place(name).click();
      await expect(page.getByRole('heading', { level: 1 })).toHaveText(name);
      await button(/^More/).click();
      await named('menuitem')(action).click();
    },
  };
}

/** Gives Ann's API token. */
export async function addAnn(cli, server) {
  for (const [name, id] of Object.entries(LISTS)) await server.command('create-list', { id, name });
  await server.command('save-filter', { name: 'Urgent', filter: 'p1' });
  await server.command('save-filter', { name: 'Office', filter: '+work' });
  await server.note('Stretch', {
    id: STRETCH,
    dueDate: '2031-06-11',
    repeat: { rule: 'FREQ=DAILY' },
  });
  await server.note('Post the letter');
  await server.note('Report', { listId: LISTS.work });
  return cli.addUser(server, 'ann@example.org');
}

/** Leaves the tab offline, with edits in every stage: refused, settled, sent with no reply, waiting. */
export async function leaveWorkUnsent(tab, ann) {
  const { page, button, field } = tab;
  await field('E-mail address').fill('ann@example.org');
  await page.getByLabel('Password').fill(PASSWORD);
  await button('Sign in').click();
  await tab.place('Inbox').click();
  await expect(tab.titles).toHaveText(['Stretch', 'Post the letter']);
  const workerState = async () => (await navigator.serviceWorker.getRegistration())?.active?.state;
  await expect.poll(() => page.evaluate(workerState)).toBe('activated');

  await page.context().setOffline(true);
  await tab.add('Plant the irises +doomed');
  await ann.command('discard-list', { id: LISTS.doomed });
  await page.context().setOffline(false);
  await expect(page.getByRole('alert')).toContainText('Plant the irises');
  await tab.on('Urgent', 'Edit filter…');
  await field('Filter').fill('p1 or overdue');
  await button('Save').click();
  await expect.poll(async () => (await ann.query('saved-filters'))[0].filter).toBe('p1 or overdue');
  await tab.synced();

  await page.context().setOffline(true);
  await tab.place('Inbox').click();
  const [lost] = await Promise.all([page.waitForRequest('**/run-commands'), tab.tick('Stretch')]);
  const { 'idempotency-key': key, 'time-zone': zone } = lost.headers();
  await ann.command('run-commands', lost.postDataJSON(), {
    'idempotency-key': key,
    'time-zone': zone,
  });
  await tab.tick('Post the letter');
  await tab.add('Yoga every monday 6pm @health');
  await tab.add('A slip of the finger');
  await page.keyboard.press('Control+z');
  await tab.on('work', 'Move list up');
  await tab.on('work', 'Edit list…');
  await field('Name').fill('job');
  await page.getByRole('radio', { name: 'Green' }).check();
  await button('Save').click();
  await tab.on('Urgent', 'Discard filter');
  await expect(button('Offline, 8 unsent')).toBeVisible();
}

/** `tab` is of any version. */
export async function expectWorkShown(tab) {
  await tab.place('Inbox').click();
  await expect(tab.titles).toHaveText(['Stretch', 'Yoga']);
  await expect(tab.page.getByRole('link', { name: /^(job|work|garden)/ })).toHaveText([
    /^job/,
    /^garden/,
  ]);
  await expect(tab.page.getByRole('link', { name: /^(Urgent|Office)/ })).toHaveText([/^Office/]);
  await expect(tab.page.getByRole('alert')).toContainText('1 change could not be saved');
  await expect(tab.page.getByRole('alert')).toContainText('Plant the irises');
}

export async function expectWorkStored(ann) {
  await expect
    .poll(() => ann.query('saved-filters'))
    .toMatchObject([{ name: 'Office', filter: 'list:job' }]);
  expect(await ann.query('lists')).toMatchObject([
    { name: 'Inbox' },
    { name: 'job', color: '#30a46c' },
    { name: 'garden', color: null },
  ]);
  expect((await ann.query('todos', { status: 'all' })).todos).toMatchObject([
    { title: 'Stretch', dueDate: '2031-06-12' },
    { title: 'Post the letter', completed: true },
    { title: 'Report' },
    {
      title: 'Yoga',
      dueDate: '2031-06-16T16:00:00.000Z',
      tags: ['health'],
      repeat: { from: 'due' },
    },
  ]);
}

/** Undoes every edit that `leaveWorkUnsent` made, down to the one that was settled before the upgrade. */
export async function expectWorkUndone(tab, ann) {
  for (let edits = 7; edits > 0; edits--) {
    const { commandNumber } = await ann.query('next-undo');
    await tab.page.keyboard.press('Control+z');
    await expect
      .poll(async () => (await ann.query('next-undo')).commandNumber)
      .toBeLessThan(commandNumber);
    await expect(tab.button(/^(Synced|Not all saved)$/)).toBeVisible();
  }
  expect(await ann.query('saved-filters')).toMatchObject([
    { name: 'Urgent', filter: 'p1' },
    { name: 'Office', filter: '+work' },
  ]);
  await expect(tab.titles).toHaveText(['Stretch', 'Post the letter']);
  await expect(tab.page.getByRole('link', { name: /^(job|work|garden)/ })).toHaveText([
    /^garden/,
    /^work/,
  ]);
  await expect(tab.page.getByRole('link', { name: /^(Urgent|Office)/ })).toHaveText([
    /^Urgent/,
    /^Office/,
  ]);
}
