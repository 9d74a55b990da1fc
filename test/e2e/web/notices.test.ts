import { test } from 'vitest';
import { PASSWORD } from '../../support/server.ts';
import { checker } from './axe.ts';
import { expect, PHONE, useBrowser } from './browser.ts';
import { household } from './household.ts';

const device = useBrowser();
const SLOW = 300_000;

test(
  'notices arrive live, are read on all devices at once, and lead to their todo',
  async () => {
    const { ada, bob, listId, signIn } = await household();
    await bob.command('read-notices', {});
    const [desk, phone] = [
      await signIn(bob, await device()),
      await signIn(bob, await device(PHONE)),
    ];
    const id = await ada.note('Renew the car insurance', { listId });
    await ada.command('assign-todo', { id, email: bob.email });
    const text =
      '@bob the new offer is cheaper, but it has no breakdown cover. Could you ring them before Friday?';
    await ada.command('comment-on-todo', { id, text });
    await ada.client.attachments.upload({ id }, new Blob(['%PDF']), { fileName: 'Offer.pdf' });
    const dot = phone.page.getByRole('img', { name: 'with unread notices' });
    await expect(desk.button('Notices 2 unread')).toBeVisible();
    await expect(dot).toBeVisible();
    await checker(phone, 'phone')('unread');

    await desk.button(/^Notices/).click();
    await expect(desk.dialog('Notices').getByRole('listitem')).toHaveText([
      /^Ada Lovelace mentioned you.*Renew the car insurance@bob the new offer/,
      /^Ada Lovelace assigned you a todo/,
      /^ada@example.org shared a list with you.*Home/,
    ]);
    await expect(desk.page.getByRole('img', { name: 'New', exact: true })).toHaveCount(2);
    await checker(desk, 'desktop')('notices');
    await expect(dot).toBeHidden();
    await desk.button(/mentioned you/).click();
    await expect(desk.details).toContainText('Offer.pdf');

    await phone.button('Browse').tap();
    await phone.button('Notices').tap();
    await expect(phone.button(/mentioned you/)).toBeVisible();
    await checker(phone, 'phone')('notices');
    await phone.page.getByRole('link', { name: /^Mute notices/ }).tap();
    await phone.page.getByLabel('Mentions').uncheck();
    await expect
      .poll(async () => (await bob.query('notices')).notices.map(({ type }) => type))
      .toEqual(['assignment', 'invitation']);
    await checker(phone, 'phone')('notice-settings');

    await desk.press('Control+k');
    await desk.type('Activity');
    await desk.press('Enter');
    await expect(desk.dialog(/^Activity/).getByRole('listitem')).toContainText([
      'Renew the car insuranceAttached "Offer.pdf"Ada Lovelace',
      'Assigned to Bob Okafor',
      'Shared the list with Bob Okafor',
    ]);
    await checker(desk, 'desktop')('activity');
  },
  SLOW,
);

test(
  'an administrator’s link takes a newcomer, with their name, straight into a list',
  async () => {
    const { server, ada, signIn } = await household();
    const desk = await signIn(ada, await device());
    await desk.page.goto(`${server.url}/#/settings/users`);
    await desk.page.getByLabel('Share a list').selectOption('Home');
    await desk.button('Make link').click();
    const link = await desk.field(/^Send them this link/).inputValue();
    await expect(desk.page.getByRole('list', { name: 'Open links' })).toContainText('Into Home');
    await checker(desk, 'desktop')('invite');

    const phone = await (await device(PHONE)).open(link);
    await expect(phone.page.getByText('Ada Lovelace invites you to share “Home”.')).toBeVisible();
    await checker(phone, 'phone')('join');
    await phone.field('Your name').fill('Cy Young');
    await phone.signIn('cy@example.org', PASSWORD, 'Create account');
    await expect(phone.heading).toHaveText('Home');

    await desk.place('Home').click();
    await desk.press('Control+k');
    await desk.type('Sharing');
    await desk.press('Enter');
    await expect(desk.page.getByRole('list', { name: 'Members' })).toContainText('Cy Young');
    await checker(desk, 'desktop')('members');

    const late = await (await device({ expectedErrors: [/403/] })).open(link);
    await expect(late.page.getByRole('alert')).toContainText('Ask for a new link');
  },
  SLOW,
);
