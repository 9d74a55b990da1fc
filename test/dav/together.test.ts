import { randomUUID } from 'node:crypto';
import { expect, test } from 'vitest';
import { FIRST_USER_ID } from '../../src/app/caller.ts';
import { davServer, edited, task, WORK } from './support.ts';

const HOME = '/dav/lists/home/';

async function withEverything() {
  const server = await davServer();
  const { dav, command, listId } = server;
  await dav.send('MKCALENDAR', HOME);
  await dav.put('a.ics', task('a', 'SUMMARY:Bins'));
  const [{ id }] = await server.todos();
  const sectionId = randomUUID();
  await command('create-section', { id: sectionId, listId, name: 'Doing' });
  const { todoId: by } = await command('note-todo', { title: 'Bags' });
  const fields = { assigneeId: FIRST_USER_ID, rotation: [FIRST_USER_ID], blockedBy: [by] };
  await command('edit-todo', { id, sectionId, ...fields });
  await command('comment-on-todo', { id, text: 'Blue ones' });
  await server.client.attachments.upload({ id }, new Blob(['Monday']), { fileName: 'days.txt' });
  const { text } = await dav.send('GET', `${WORK}a.ics`);
  const state = async () => ({
    ...(await server.query('todo', { id })),
    ...(await server.query('comments', { todoId: id })),
    files: await server.query('attachments', { todoId: id }),
  });
  return {
    ...server,
    id,
    sectionId,
    text,
    state,
    kept: { ...fields, comments: [{ text: 'Blue ones' }], files: [{ fileName: 'days.txt' }] },
  };
}

test("a client's edit loses nothing", async () => {
  const { dav, text, state, kept, sectionId } = await withEverything();
  await dav.put('a.ics', edited(text, 'SUMMARY:All bins'));
  expect(await state()).toMatchObject({ ...kept, sectionId, title: 'All bins' });
});

test.each([['PUT DELETE'], ['DELETE PUT'], ['MOVE']])(
  'a move by %s loses only the section, and can be undone',
  async (methods) => {
    const { dav, text, state, kept, sectionId, listId, command, query } = await withEverything();
    const requests = {
      PUT: [`${HOME}a.ics`, text],
      DELETE: [`${WORK}a.ics`],
      MOVE: [`${WORK}a.ics`, undefined, { destination: `${HOME}a.ics` }],
    };
    for (const method of methods.split(' '))
      expect((await dav.send(method, ...requests[method])).status).toBeLessThan(300);
    expect([await dav.names(), await dav.names(HOME)]).toEqual([[], ['a.ics']]);
    expect(await state()).toMatchObject({ ...kept, sectionId: null });
    expect((await query('items')).items.filter(({ kind }) => kind === 'comment')).toHaveLength(1);
    for (let count = methods.split(' ').length; count > 0; count--) await command('undo');
    expect(await state()).toMatchObject({ ...kept, sectionId, listId, discardedAt: null });
  },
);

test('a comment that comes between the two halves of a move stays with the discarded copy', async () => {
  const { dav, text, id, listId, command, query } = await withEverything();
  await dav.send('PUT', `${HOME}a.ics`, text);
  await command('comment-on-todo', { id, listId, text: 'Late' });
  await dav.send('DELETE', `${WORK}a.ics`);
  expect((await query('comments', { todoId: id, listId })).comments.at(-1).text).toBe('Late');
});
