// Evolution and Tasks.org send no If-Match, and may upload a task long after they fetched it.
import { describe, expect, test } from 'vitest';
import { clientsOf, davServer, edited, task } from './support.ts';

const NOTE = 'DESCRIPTION:A note';
const DUE = { dueDate: '2027-01-04' };

/** A task that Evolution has fetched. `addNote` uploads that copy with a note. */
async function fetched(origin, repeats = false) {
  const server = await davServer();
  const clients = clientsOf(server);
  if (origin === 'Tickoff') {
    await server.note('Old', {
      listId: server.listId,
      ...DUE,
      repeat: repeats ? { rule: 'FREQ=WEEKLY' } : null,
    });
  } else {
    await clients[origin].put(
      'a.ics',
      task(
        'a',
        'SUMMARY:Old',
        'DUE;VALUE=DATE:20270104',
        ...(repeats ? ['RRULE:FREQ=WEEKLY'] : []),
      ),
    );
  }
  const [{ id }] = await server.todos();
  const [name] = await server.dav.names();
  const { text } = await clients.evolution.get(name);
  const addNote = async () =>
    expect((await clients.evolution.put(name, edited(text, NOTE))).status).toBeLessThan(300);
  return { ...server, ...clients, id, name, text, addNote };
}

describe.each(['Tickoff', 'evolution', 'thunderbird'])('a task from %s', (origin) => {
  test.each([
    ['rename-todo', { title: 'New' }, false, { title: 'New' }],
    ['tick-off-todo', {}, false, { completed: true }],
    ['tick-off-todo', {}, true, { dueDate: '2027-01-11' }],
    ['discard-todo', {}, false, { discardedAt: expect.any(String) }],
  ])('keeps %s %j when a stale note arrives (repeating: %s)', async (name, body, repeats, kept) => {
    const { command, id, todo, addNote } = await fetched(origin, repeats);
    await command(name, { id, ...body });
    await addNote();
    expect(await todo(id)).toMatchObject({ description: 'A note', ...kept });
  });

  test('that was moved to another list gets the note there, and no twin', async () => {
    const { command, id, todos, addNote, createList, dav } = await fetched(origin);
    const listId = await createList('Home');
    await command('edit-todo', { id, listId, title: 'New' });
    await addNote();
    expect(await todos()).toMatchObject([{ listId, title: 'New', description: 'A note' }]);
    expect(await dav.names()).toEqual([]);
  });

  test("keeps another client's change", async () => {
    const { tasksOrg, name, id, todo, addNote } = await fetched(origin);
    await tasksOrg.edit(name, 'SUMMARY:New');
    await addNote();
    expect(await todo(id)).toMatchObject({ title: 'New', description: 'A note' });
  });

  test('can be changed back by a client that has seen the change, or made it', async () => {
    const { command, evolution, name, id, todo } = await fetched(origin);
    await command('rename-todo', { id, title: 'New' });
    await evolution.edit(name, 'SUMMARY:Old', NOTE);
    expect((await todo(id)).title).toBe('Old');
    await evolution.edit(name, 'SUMMARY:Other');
    await evolution.edit(name, 'SUMMARY:Old', 'PRIORITY:1');
    expect(await todo(id)).toMatchObject({ title: 'Old', priority: 'high' });
  });
});

test('a subtask is stored with its ETag from before its parent was completed, but not after other changes', async () => {
  const { dav, titled, command } = await davServer();
  const child = (...lines) => task('child', 'SUMMARY:Child', 'RELATED-TO:parent', ...lines);
  await dav.put('parent.ics', task('parent', 'SUMMARY:Parent'));
  const { etag } = await dav.put('child.ics', child());
  await dav.put('parent.ics', task('parent', 'SUMMARY:Parent', 'STATUS:COMPLETED'));
  expect((await dav.put('child.ics', child(NOTE), { 'if-match': etag })).status).toBe(204);
  expect(await titled('Child')).toMatchObject({ description: 'A note', completed: true });

  const fresh = await dav.get('child.ics');
  await command('prioritize-todo', { id: (await titled('Child')).id, priority: 'high' });
  expect((await dav.put('child.ics', child(), { 'if-match': fresh.etag })).status).toBe(412);
});

test.each(['the web', 'the client'])(
  'undo passes over a dismissed alarm, to a change by %s',
  async (by) => {
    const { command, thunderbird, name, id, todo } = await fetched('thunderbird');
    if (by === 'the web') await command('rename-todo', { id, title: 'New' });
    else await thunderbird.edit(name, 'SUMMARY:New');
    await thunderbird.edit(name, 'X-MOZ-LASTACK:20261220T120000Z');
    await command('undo');
    expect((await todo(id)).title).toBe('Old');
    expect(await thunderbird.lines(name)).toEqual(
      expect.arrayContaining(['SUMMARY:Old', 'X-MOZ-LASTACK:20261220T120000Z']),
    );
  },
);

test('both of two todos with one id can be ticked off', async () => {
  const { dav, command, todos, query } = await davServer();
  await dav.send('MKCALENDAR', '/dav/lists/home/');
  for (const list of ['work', 'home'])
    await dav.send('PUT', `/dav/lists/${list}/a.ics`, task('a', `SUMMARY:${list}`));
  for (const { id } of await todos()) await command('tick-off-todo', { id });
  expect((await query('todos')).todos).toEqual([]);
  expect(await todos()).toHaveLength(2);
});

test.each([
  ['TRIGGER;VALUE=DATE-TIME:20270104T090000Z', false],
  ['TRIGGER;RELATED=END:-PT15M', false],
  ['TRIGGER;VALUE=DATE-TIME:20261224T180000Z', true],
])('when the due date is removed, the alarm %s stays: %s', async (trigger, stays) => {
  const { dav, command, todos } = await davServer();
  await dav.put('a.ics', task('a', 'DUE:20270104T090000Z', 'BEGIN:VALARM', trigger, 'END:VALARM'));
  await command('reschedule-todo', { id: (await todos())[0].id, dueDate: null });
  expect((await dav.lines('a.ics')).includes('BEGIN:VALARM')).toBe(stays);
});

test('the HTML description goes when the description changes, and not before', async () => {
  const { dav, command, todos } = await davServer();
  const html = 'X-ALT-DESC;FMTTYPE=text/html:<b>Old</b>';
  await dav.put('a.ics', task('a', 'DESCRIPTION:Old', html));
  const [{ id }] = await todos();
  await command('rename-todo', { id, title: 'New' });
  expect(await dav.lines('a.ics')).toContain(html);
  await command('describe-todo', { id, description: 'New' });
  expect(await dav.lines('a.ics')).not.toContain(html);
});
