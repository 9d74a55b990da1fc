import { randomUUID } from 'node:crypto';
import { expect, test } from 'vitest';
import { notifyingApp } from '../support/notifying.ts';

/** Ann, Bob and Cy on the list Home. `news()` gives Bob's unread notices, oldest first, and reads them. */
async function home() {
  const tickoff = await notifyingApp();
  const [ann, bob, cy] = await Promise.all(
    ['ann', 'bob', 'cy'].map((name) => tickoff.addUser(`${name}@example.org`)),
  );
  const listId = await ann.createList('Home');
  for (const person of [bob, cy]) {
    await ann.command('share-list', { id: listId, email: person.email, role: 'editor' });
    await person.command('accept-list', { id: listId });
  }
  let time = Date.parse('2031-06-09T12:00:00Z');
  const later = (seconds = 100) => tickoff.at(new Date((time += seconds * 1000)).toISOString());
  const short = (text) => text.replaceAll('@example.org', '');
  async function news() {
    const { notices } = await bob.query('notices');
    await bob.command('read-notices', {});
    await later();
    return notices
      .filter(({ isRead }) => !isRead)
      .map(({ headline, subject }) => short(`${headline}: ${subject}`))
      .reverse();
  }
  expect(await news()).toEqual(['ann shared a list with you: Home']);
  const phone = await tickoff.phone(bob.id);
  const assign = (id, email = bob.email, by = ann) => by.command('assign-todo', { id, email });
  async function comment(by, id, text) {
    const commentId = randomUUID();
    await by.command('comment-on-todo', { id, text, commentId });
    return commentId;
  }
  const sent = () => phone.news().map(short);
  const id = await ann.note('Bins', { listId });
  return { ...tickoff, ann, bob, cy, listId, id, news, later, phone, sent, assign, comment };
}

test('an assignment and a mention are told in the app and through a channel', async () => {
  const { ann, id, news, sent, phone, assign, comment } = await home();
  await assign(id);
  expect([await news(), sent()]).toEqual([
    ['ann assigned you a todo: Bins'],
    ['ann assigned you a todo'],
  ]);
  await comment(ann, id, 'The green one, @bob');
  expect([await news(), sent()]).toEqual([['ann mentioned you: Bins'], ['ann mentioned you']]);
  expect(phone.received.at(-1).message).toBe('Bins\nThe green one, @bob');
  expect([await news(), sent()]).toEqual([[], []]);
});

test('one’s own doing is no news, and neither is a move, an undo or an edit', async () => {
  const { ann, bob, id, news, sent, assign, comment, later } = await home();
  const otherId = await ann.createList('Garden');
  await ann.command('share-list', { id: otherId, email: bob.email, role: 'editor' });
  const commentId = await comment(ann, id, 'Hello @bob');
  await news();
  sent();
  await assign(id, bob.email, bob);
  await comment(bob, id, 'Note to @bob');
  await later();
  await ann.command('edit-comment', { id: commentId, text: 'Hello again @bob' });
  await ann.command('move-todo', { id, listId: otherId });
  await assign(id, null);
  await ann.command('undo', {});
  expect([await news(), sent()]).toEqual([[], []]);
});

test('comments are told on a todo that one noted, has assigned or commented on, from then on', async () => {
  const { ann, bob, cy, listId, id, news, assign, comment } = await home();
  const [noted, assigned] = [
    await bob.note('Noted', { listId }),
    await ann.note('Assigned', { listId }),
  ];
  await comment(ann, id, 'Not for Bob');
  await comment(ann, assigned, 'Before his time');
  await assign(assigned, bob.email, bob);
  expect(await news()).toEqual([]);
  await comment(bob, id, 'Now it is');
  for (const each of [id, noted, assigned, assigned]) await comment(ann, each, 'Yes');
  await comment(cy, noted, 'No');
  expect((await news()).sort()).toEqual([
    'ann commented: Bins',
    'ann wrote 2 comments: Assigned',
    'cy and ann commented: Noted',
  ]);
});

test('an edit that adds a mention is told', async () => {
  const { ann, id, news, comment } = await home();
  const commentId = await comment(ann, id, 'Somebody');
  expect(await news()).toEqual([]);
  await ann.command('edit-comment', { id: commentId, text: 'Somebody: @bob' });
  expect(await news()).toEqual(['ann mentioned you: Bins']);
});

test('many assignments at once are one notice and one message', async () => {
  const { ann, bob, listId, news, sent } = await home();
  const commands = Array.from({ length: 300 }, (_, index) => ({
    name: 'note-todo',
    body: { title: `Chore ${index}`, listId, assigneeId: bob.id },
  }));
  await ann.command('run-commands', { commands });
  expect(await news()).toEqual([
    expect.stringMatching(/^ann assigned you 300 todos: Chore 0, Chore 1, .*…$/),
  ]);
  expect(sent()).toEqual(['ann assigned you 300 todos']);
});

test('after three messages in a minute the rest come together, and reminders do not wait', async () => {
  const { ann, bob, listId, sent, comment, later, phone } = await home();
  await bob.note('Tea', { dueDate: '2031-06-09T12:01:50Z' });
  for (const title of ['A', 'B', 'C', 'D', 'E']) {
    await comment(ann, await ann.note(title, { listId }), '@bob');
    await later(3);
  }
  expect(sent()).toEqual([...Array(3).fill('ann mentioned you'), 'Tea']);
  await later(60);
  expect(sent()).toEqual(['2 notices']);
  expect(phone.received.at(-1).message).toMatch(/mentioned you: D\n.*mentioned you: E$/);
});

test('a type of notice or a whole list can be muted', async () => {
  const { ann, bob, listId, id, news, sent, assign, comment } = await home();
  await bob.command('set-reminder-settings', { mutedNotices: ['comment', 'assignment'] });
  await assign(id);
  await comment(ann, id, 'Plain');
  expect([await news(), sent()]).toEqual([[], []]);
  await comment(ann, id, '@bob');
  expect([await news(), sent()]).toEqual([['ann mentioned you: Bins'], ['ann mentioned you']]);
  await bob.command('mute-list', { id: listId });
  await comment(ann, id, '@bob');
  expect([await news(), sent()]).toEqual([[], []]);
});

test('a list that is not accepted gives its invitation, and nothing else', async () => {
  const { cy, bob, news, sent, assign, comment } = await home();
  const listId = await cy.createList('Offers');
  await cy.command('share-list', { id: listId, email: bob.email, role: 'editor' });
  const id = await cy.note('Buy now', { listId });
  await comment(cy, id, '@bob@example.org');
  await assign(id, bob.email, cy).catch(() => undefined);
  expect([await news(), sent()]).toEqual([
    ['cy invites you to a list: Offers'],
    ['cy invites you to a list'],
  ]);
});

test.each(['taken back', 'erased', 'left', 'old'])('%s: the notices are gone', async (fate) => {
  const { ann, bob, listId, id, assign, comment, later } = await home();
  await assign(id);
  const commentId = await comment(ann, id, '@bob');
  expect((await bob.query('notices')).unread).toBe(2);
  if (fate === 'taken back') {
    await assign(id, null);
    await ann.command('discard-comment', { id: commentId });
  } else if (fate === 'erased') {
    await ann.command('discard-todo', { id });
    await ann.command('erase-todo', { id });
  } else if (fate === 'left') await bob.command('leave-list', { id: listId });
  else await later(31 * 86_400);
  expect(JSON.stringify(await bob.query('notices'))).not.toContain('Bins');
});

test('reading is outside undo, never goes back, and cannot hide what is still to come', async () => {
  const { bob, id, assign, later } = await home();
  await bob.command('rename-todo', { id, title: 'Recycling' });
  await bob.command('read-notices', { until: '2099-01-01T00:00:00Z' });
  await bob.command('read-notices', { until: '2020-01-01T00:00:00Z' });
  await bob.command('undo', {});
  await later();
  await assign(id);
  expect(await bob.query('notices')).toMatchObject({
    unread: 1,
    notices: [{ subject: 'Bins', isRead: false }, { isRead: true }],
  });
});
