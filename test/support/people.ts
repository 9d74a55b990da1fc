import { randomUUID } from 'node:crypto';
import { testServer } from './server.ts';

/** A real server with an administrator and these users, none of whom has shared anything yet. */
export async function serverWith(...names) {
  const server = await testServer({ RATE_LIMIT: 'off' });
  const people = {};
  for (const name of ['admin', ...names])
    people[name] = await server.addUser(`${name}@example.org`);
  return { server, ...people };
}

/** Makes a list and shares it, which leaves an invitation unless the sender is trusted. */
export async function offer(sender, recipient, name, { role = 'editor', id = randomUUID() } = {}) {
  await sender.command('create-list', { id, name });
  const { email } = recipient;
  if (role === 'owner') await sender.command('hand-over-list', { id, email });
  else await sender.command('share-list', { id, email, role });
  return id;
}

export async function shared(sender, recipient, name, options = {}) {
  const id = await offer(sender, recipient, name, options);
  await recipient.command('accept-list', { id });
  return id;
}

export async function listOf(person, id) {
  return (await person.query('lists')).find((list) => list.id === id);
}

/** Everything that a person can get out of the server about these todos and all else, as one text. */
export async function allSeenBy(person, ...todoIds) {
  const paths = [
    '/changes?limit=1000',
    '/api/export',
    ...todoIds.map((id) => `/todo-history?id=${id}`),
  ];
  const replies = await Promise.all(paths.map((path) => person.request('GET', path)));
  return replies.map(({ text }) => text).join('\n');
}
