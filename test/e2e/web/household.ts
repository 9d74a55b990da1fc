import { expect, webServer } from './browser.ts';

/** Ada, the administrator, and Bob share the list Home. `signIn` opens it on a device. */
export async function household(settings = {}) {
  const server = await webServer({ RATE_LIMIT: 'off', ...settings });
  const [ada, bob] = [
    await server.addUser('ada@example.org'),
    await server.addUser('bob@example.org'),
  ];
  await ada.client.account('edit-account', { name: 'Ada Lovelace' });
  await bob.client.account('edit-account', { name: 'Bob Okafor' });
  const listId = await ada.createList('Home');
  await ada.command('share-list', { id: listId, email: bob.email, role: 'editor' });
  async function signIn({ email }, { open, context }) {
    const app = await open(`${server.url}/#/list/${listId}`);
    await app.signIn(email);
    await expect(app.heading).toHaveText('Home');
    return { ...app, context };
  }
  return { server, ada, bob, listId, signIn };
}
