import { expect, test } from 'vitest';
import { serverWith, shared } from '../support/people.ts';

test('REST writes, pages, edits and deletes comments, and a retry writes none twice', async () => {
  const { admin } = await serverWith();
  const path = `/api/tasks/${await admin.note('Bins')}/comments`;
  const post = () => admin.request('POST', path, { text: 'First' }, { 'idempotency-key': 'one' });
  const [first, retry] = [await post(), await post()];
  expect([first.status, retry.body]).toEqual([201, first.body]);
  const { id } = (await admin.request('POST', path, { text: 'Second' })).body;
  expect((await admin.request('PATCH', `/api/comments/${id}`, { text: 'Last' })).body.text).toBe(
    'Last',
  );
  const page = await admin.request('GET', `${path}?limit=1`);
  const next = await admin.request('GET', /<(.*)>/.exec(page.headers.get('link'))[1]);
  expect([page.body, next.body]).toMatchObject([[{ text: 'First' }], [{ text: 'Last' }]]);
  expect((await admin.request('DELETE', `/api/comments/${id}`)).status).toBe(204);
  expect((await admin.request('GET', path)).body).toHaveLength(1);
});

test('a PUT that does not know the fields for working together leaves them alone', async () => {
  const { admin, bob } = await serverWith('bob');
  const listId = await shared(admin, bob, 'Home');
  await admin.command('create-section', { listId, name: 'Doing' });
  const [{ id: sectionId }] = await admin.query('sections', { list: listId });
  const fields = {
    sectionId,
    assigneeId: bob.id,
    rotation: [bob.id],
    blockedBy: [await admin.note('Secret')],
  };
  const { body } = await admin.request('POST', '/api/tasks', { title: 'Bins', listId, ...fields });
  for (const sent of [{ title: 'Old' }, { ...body, title: 'Whole' }])
    expect((await bob.request('PUT', `/api/tasks/${body.id}`, sent)).body).toMatchObject({
      ...fields,
      title: sent.title,
    });
});
