import { randomUUID } from 'node:crypto';

/** Ann's list "Home", which Bob edits and Cat views. Dan is on no list of hers. */
export async function household(app) {
  const people = {};
  for (const name of ['ann', 'bob', 'cat', 'dan'])
    people[name] = await app.addUser(`${name}@example.org`);
  const { ann, bob, cat } = people;
  const listId = await ann.createList('Home');
  for (const [person, role] of [
    [bob, 'editor'],
    [cat, 'viewer'],
  ]) {
    await ann.command('share-list', { id: listId, email: person.email, role });
    await person.command('accept-list', { id: listId });
  }
  async function section(name, inList = listId) {
    const id = randomUUID();
    await ann.command('create-section', { id, listId: inList, name });
    return id;
  }
  return { ...people, listId, section, id: await ann.note('Bins', { listId }) };
}
