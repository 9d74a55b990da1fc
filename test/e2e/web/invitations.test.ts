import { test } from 'vitest';
import { offer } from '../../support/people.ts';
import { visitor } from '../../support/server.ts';
import { expect, useBrowser, webServer } from './browser.ts';

const device = useBrowser();

async function bobSignedIn(options = {}) {
  const server = await webServer({ AUTH: 'accounts' });
  const people = {};
  for (const name of ['admin', 'ann', 'bob', 'eve'])
    people[name] = await server.addUser(`${name}@example.org`);
  const { context, open } = await device(options);
  const app = await open(`${server.url}/#/inbox`);
  await app.signIn(people.bob.email);
  await app.synced();
  return { server, context, app, ...people };
}

test('invitations are accepted, declined and blocked', async () => {
  const { app, ann, bob, eve } = await bobSignedIn();
  await ann.note('Book a room', { listId: await offer(ann, bob, 'Club') });
  for (const name of ['Taxes', 'Spam', 'More spam']) await offer(eve, bob, name);
  await app.button('Club').click();
  await expect(app.dialog(/Accept/)).toContainText('ann@example.org invites you');
  await app.button('Accept').click();
  await expect(app.titles).toHaveText(['Book a room']);

  await app.add('Secret +taxes');
  await expect(app.page.getByText('eve@example.org shared "Taxes" with you')).toBeVisible();
  await app.press('Escape');
  await app.button('Taxes').click();
  await app.button('Decline').click();
  await expect(app.dialog(/Accept/)).toBeHidden();
  await app.button('Spam').click();
  await app.button('Block sender').click();
  await expect(app.page.getByRole('list', { name: 'Invitations' })).toBeHidden();
  await app.place('Settings').click();
  await app.button('Unblock eve@example.org').click();
  await expect.poll(() => bob.query('blocked-senders')).toEqual([]);
  expect(await bob.query('lists')).toMatchObject([
    { inbox: true },
    { name: 'Club', accepted: true },
  ]);
});

test('the owner copies back what an editor moved away, and makes a token for one list', async () => {
  const { server, app, ann, bob } = await bobSignedIn();
  const id = await bob.note('Will', { listId: await offer(bob, ann, 'Family') });
  await bob.note('Private');
  await ann.command('move-todo', { id, listId: await ann.createList('Away') });
  await app.place('Family').click();
  await app.button('More').click();
  await app.choose('Activity');
  await app.button('Copy back Will').click();
  await expect(app.titles).toHaveText(['Will']);

  await app.place('Settings').click();
  await app.place('Other apps').click();
  await app.field('Token name').fill('Fridge');
  await app.page.getByLabel('Access').selectOption('lists');
  await app.page.getByRole('checkbox', { name: 'Family' }).check();
  await app.button('Make token').click();
  const fridge = visitor(server.url, await app.field('Your new token').inputValue());
  expect(await fridge.titles()).toEqual(['Will']);
  await expect(app.page.getByRole('list', { name: 'Tokens' })).toContainText('Todos in Family');
});

test('it stays in step although a proxy refuses every cursor', async () => {
  const { context, app, bob } = await bobSignedIn({ expectedErrors: [/414/] });
  await context.route(
    ({ searchParams }) => ![null, 'now'].includes(searchParams.get('since')),
    (route) => route.fulfill({ status: 414, body: 'URI Too Long' }),
  );
  await bob.note('From elsewhere');
  await app.add('From here');
  await expect(app.titles).toHaveText(['From elsewhere', 'From here']);
  await app.synced();
});
