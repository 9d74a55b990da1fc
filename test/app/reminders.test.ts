import { describe, expect, test } from 'vitest';
import { refusal } from '../support/app-under-test.ts';
import { notifyingApp } from '../support/notifying.ts';

const FIVE = '2031-06-10T17:00:00.000Z';

async function withPhone(options = {}) {
  const app = await notifyingApp(options);
  return [app, await app.phone()];
}

/** A list of the first user's that Bob is on, with a phone for each. */
async function household(role = 'editor') {
  const [app, phone] = await withPhone();
  const bob = await app.addUser('bob@example.org');
  const listId = await app.createList('Home');
  await app.command('share-list', { id: listId, email: bob.email, role });
  await bob.command('accept-list', { id: listId });
  return { app, phone, bob, listId, bobsPhone: await app.phone(bob.id) };
}

describe('what reminds', () => {
  test('a due time, once, and not again while it stays overdue', async () => {
    const [app, phone] = await withPhone();
    const id = await app.note('Call the dentist', { dueDate: FIVE });
    await app.note('Silent', { dueDate: FIVE, reminders: [] });
    await app.note('Only starts', { startDate: FIVE });
    await app.at('2031-06-10T16:59:59Z');
    expect(phone.news()).toEqual([]);
    for (const time of ['10T17:00', '10T17:01', '10T23:00', '11T08:00']) {
      await app.at(`2031-06-${time}:00Z`);
      app.restart();
    }
    expect(phone.received).toMatchObject([
      {
        title: 'Call the dentist',
        message: 'Due today 17:00 · Inbox',
        click: expect.stringContaining(`?todo=${id}`),
      },
    ]);
  });

  test('reminders at 09:00 and 17:00 on one todo: both, once each', async () => {
    const [app, phone] = await withPhone();
    await app.note('Pills', {
      reminders: [{ at: '2031-06-10T11:00:00+02:00' }, { at: FIVE }, { at: FIVE }],
    });
    const counts = [];
    for (const time of ['08:59', '09:00', '12:00', '17:00', '18:00']) {
      await app.at(`2031-06-10T${time}:00Z`);
      counts.push(phone.news().length);
    }
    expect(counts).toEqual([0, 1, 0, 1, 0]);
  });

  test('a lead counts from the due date, else the start, and on a day from 09:00 in the zone', async () => {
    const [app, phone] = await withPhone();
    await app.command('set-reminder-settings', { timeZone: 'Asia/Tokyo', minutesBefore: [60] });
    const reminders = [{ minutesBefore: 15 }];
    await app.note('Day', { dueDate: '2031-06-10', reminders });
    await app.note('Start', { startDate: '2031-06-10T10:00:00Z', reminders });
    await app.note('Usual', { dueDate: FIVE });
    await app.note('Due', { startDate: '2031-06-10T10:00:00Z', dueDate: FIVE, reminders });
    for (const [minute, title] of [
      ['09T23:4', 'Day'],
      ['10T09:4', 'Start'],
    ]) {
      await app.at(`2031-06-${minute}4:59Z`);
      expect(phone.news()).toEqual([]);
      await app.at(`2031-06-${minute}5:00Z`);
      expect(phone.news()).toEqual([title]);
    }
    for (const time of ['16:00', '16:45', '17:00']) await app.at(`2031-06-10T${time}:00Z`);
    expect(phone.news()).toEqual(['Usual', 'Due']);
  });

  test("todos that are due on a day come in one summary, at the person's hour and zone", async () => {
    const [app, phone] = await withPhone();
    await app.command('set-reminder-settings', {
      summaryAt: '07:30',
      timeZone: 'America/New_York',
    });
    for (const title of ['Rent', 'Bins']) await app.note(title, { dueDate: '2031-06-10' });
    await app.note('Later', { dueDate: '2031-06-11' });
    await app.at('2031-06-10T11:29:59Z');
    expect(phone.news()).toEqual([]);
    await app.at('2031-06-10T11:30:00Z');
    expect(phone.received).toMatchObject([
      { title: 'Due today: 2 todos', message: '• Rent\n• Bins' },
    ]);
    await app.command('set-reminder-settings', { summaryAt: null });
    await app.at('2031-06-11T11:30:00Z');
    expect(phone.received).toHaveLength(1);
  });

  test('weekdays at 09:00 ring at 09:00 there, across a clock change', async () => {
    const [app, phone] = await withPhone({
      now: '2031-03-27T12:00:00Z',
      timeZone: 'Europe/Berlin',
    });
    const repeat = { rule: 'FREQ=WEEKLY;BYDAY=MO,TU,WE,TH,FR' };
    const reminders = [{ minutesBefore: 0 }, { at: '2031-03-28T08:30:00+01:00' }];
    const id = await app.note('Stand-up', {
      dueDate: '2031-03-28T09:00:00+01:00',
      repeat,
      reminders,
    });
    await app.at('2031-03-28T09:00:00+01:00');
    await app.command('tick-off-todo', { id });
    phone.news();
    const counts = [];
    for (const time of ['08:29', '08:30', '08:59', '09:00', '10:00']) {
      await app.at(`2031-03-31T${time}:00+02:00`);
      counts.push(phone.news().length);
    }
    expect(counts).toEqual([0, 1, 0, 1, 0]);
  });

  test('with ringIn caldav, only the summary comes', async () => {
    const [app, phone] = await withPhone();
    await app.command('set-reminder-settings', { ringIn: 'caldav' });
    await app.note('Timed', { dueDate: FIVE });
    await app.note('Day', { dueDate: '2031-06-10' });
    await app.at(FIVE);
    expect(phone.received).toMatchObject([{ message: '• Day' }]);
  });
});

describe('who is reminded', () => {
  test('with no assignee, each member, in one message for each channel', async () => {
    const { app, phone, bob, listId, bobsPhone } = await household();
    // Bob noted it, is a member, has snoozed it to the same moment, and adds his topic twice.
    const id = await bob.note('Bins', { listId, dueDate: FIVE });
    await bob.command('snooze-todo', { id, until: FIVE });
    await app.addChannel(bobsPhone.channel, bob.id);
    const tablet = await app.phone(bob.id);
    await app.at(FIVE);
    expect([phone, bobsPhone, tablet].map(({ news }) => news())).toEqual([
      ['Bins'],
      ['Bins'],
      ['Bins'],
    ]);
  });

  test('not one who has muted the list, and undo unmutes', async () => {
    const { app, phone, bob, listId, bobsPhone } = await household('viewer');
    await app.note('Bins', { listId, dueDate: FIVE });
    await app.note('Later', { listId, dueDate: '2031-06-10T18:00:00Z' });
    await bob.command('mute-list', { id: listId });
    await app.at(FIVE);
    await bob.command('undo');
    await app.deliver();
    app.restart();
    await app.at('2031-06-10T18:00:00Z');
    expect([phone.news(), bobsPhone.news()]).toEqual([['Bins', 'Later'], ['Later']]);
  });

  test('nobody, if it was completed, discarded, put off, moved or unshared before', async () => {
    const { app, phone, bob, listId, bobsPhone } = await household();
    const other = await app.createList('Other');
    await app.command('share-list', { id: other, email: bob.email, role: 'editor' });
    const note = (title, list = listId) => app.note(title, { listId: list, dueDate: FIVE });
    const [done, gone, later, moved] = [
      await note('Done'),
      await note('Gone'),
      await note('Later'),
      await note('Moved'),
    ];
    await note('Unshared', other);
    await app.at('2031-06-10T16:59:55Z');
    bobsPhone.news();
    await app.command('tick-off-todo', { id: done });
    await app.command('discard-todo', { id: gone });
    await app.command('reschedule-todo', { id: later, dueDay: '2031-07-01' });
    await app.command('move-todo', { id: moved, listId: (await app.query('lists'))[0].id });
    await app.command('unshare-list', { id: other, email: bob.email });
    await app.at(FIVE);
    expect([phone.news(), bobsPhone.news()]).toEqual([['Moved', 'Unshared'], []]);
  });

  test('a list that is not accepted sends its invitation, and nothing else', async () => {
    const [app, phone] = await withPhone();
    const [hook, eve] = [await app.webhook(), await app.addUser('eve@example.org')];
    const ann = await app.addUser('ann@example.org');
    const [annsPhone, annsHook] = [await app.phone(ann.id), await app.webhook({}, ann.id)];
    const listId = await eve.createList('Offers');
    await eve.command('share-list', { id: listId, email: ann.email, role: 'viewer' });
    await eve.note('Buy now', { listId, dueDate: FIVE });
    await app.at(FIVE);
    expect(annsPhone.news()).toEqual(['eve@example.org invites you to a list']);
    expect([annsHook.events(), hook.events(), phone.news()]).toEqual([[], [], []]);
  });

  test('a list that is shared with someone is announced to them once, and its past is not', async () => {
    const { app, phone, bob, bobsPhone } = await household();
    const listId = await app.createList('Trip');
    await app.note('Tickets', { listId });
    await app.command('share-list', { id: listId, email: bob.email, role: 'viewer' });
    await app.command('share-list', { id: listId, email: bob.email, role: 'editor' });
    await app.deliver();
    expect(phone.news()).toEqual([]);
    expect(bobsPhone.received).toMatchObject([
      { title: 'Someone shared a list with you', message: 'Trip' },
    ]);
  });
});

describe('snoozing', () => {
  test('rings once more, for that person alone', async () => {
    const { app, phone, bob, listId, bobsPhone } = await household('viewer');
    const id = await app.note('Bins', { listId, dueDate: FIVE });
    await app.at(FIVE);
    await bob.command('snooze-todo', { id, minutes: 10 });
    await app.at('2031-06-10T17:10:01Z');
    expect([phone.news(), bobsPhone.news()]).toEqual([['Bins'], ['Bins', 'Bins']]);
  });

  test('ends with the occurrence of a weekly todo', async () => {
    const [app, phone] = await withPhone();
    const id = await app.note('Bins', { dueDate: FIVE, repeat: { rule: 'FREQ=WEEKLY' } });
    await app.at(FIVE);
    await app.command('snooze-todo', { id });
    await app.command('tick-off-todo', { id });
    await app.at('2031-06-10T19:00:00Z');
    expect(phone.news()).toEqual(['Bins']);
    await app.at('2031-06-17T17:00:00Z');
    await app.at('2031-06-17T19:00:00Z');
    expect(phone.news()).toEqual(['Bins']);
  });
});

describe('outages', () => {
  test('what fell due while the server was down is sent once afterwards, in one message', async () => {
    const [app, phone] = await withPhone();
    const id = await app.note('First', {
      dueDate: FIVE,
      reminders: [{ minutesBefore: 5 }, { minutesBefore: 0 }],
    });
    await app.note('Second', { dueDate: '2031-06-10T18:00:00Z' });
    app.setClock('2031-06-10T19:00:00Z');
    await app.command('rename-todo', { id, title: 'Renamed' });
    for (const time of ['20:00', '20:01']) {
      app.restart();
      await app.at(`2031-06-10T${time}:00Z`);
    }
    expect(phone.received).toMatchObject([
      { title: '2 reminders', message: '• Renamed (due today 17:00)\n• Second (due today 18:00)' },
    ]);
  });

  test('a dead channel shows its failure, holds up no other, and catches up', async () => {
    const [app, dead] = await withPhone();
    const alive = await app.phone();
    await app.note('First', { dueDate: FIVE });
    await app.note('Second', { dueDate: '2031-06-10T18:00:00Z' });
    dead.status = 502;
    await app.at(FIVE);
    expect(alive.news()).toEqual(['First']);
    expect(await app.act('channels')).toMatchObject([
      { state: 'failing', lastError: expect.stringContaining('502 Bad Gateway') },
      { state: 'ok', lastError: null },
    ]);
    dead.status = 200;
    await app.at('2031-06-10T18:00:00Z');
    expect([dead.news(), alive.news()]).toEqual([['2 reminders'], ['Second']]);
    expect(await app.act('channels')).toMatchObject([{ state: 'ok' }, { state: 'ok' }]);
    expect(JSON.stringify(await app.store.records.list('destination'))).not.toMatch(/First|Second/);
  });

  test('past times that an edit, an undo or a restored todo brings stay silent', async () => {
    const [app, phone] = await withPhone();
    const [undone, restored] = [
      await app.note('Undone', { dueDate: FIVE }),
      await app.note('Restored', { dueDate: FIVE }),
    ];
    await app.command('discard-todo', { id: restored });
    await app.command('tick-off-todo', { id: undone });
    // No courier runs meanwhile, so the whole stretch is still to be looked at.
    app.setClock('2031-06-10T18:00:00Z');
    await app.command('undo');
    await app.command('restore-todo', { id: restored });
    await app.note('Late', { dueDate: FIVE, reminders: [{ at: FIVE }] });
    await app.note('Late day', { dueDate: '2031-06-10' });
    await app.deliver();
    expect(phone.news()).toEqual([]);
  });

  test('so do those of a restored backup, and of todos from before the channel', async () => {
    const [app, phone] = await withPhone();
    await app.note('Past', { dueDate: FIVE });
    await app.note('To come', {
      dueDate: '2031-06-11T17:00:00Z',
      reminders: [{ minutesBefore: 1 }],
    });
    const pieces = [];
    for await (const piece of app.store.snapshot()) pieces.push(piece);
    app.setClock('2031-06-10T18:00:00Z');
    await app.store.replace(
      (async function* () {
        yield pieces;
      })(),
    );
    const added = await app.phone();
    expect([phone.news(), added.news()]).toEqual([[], []]);
    await app.at('2031-06-11T17:00:00Z');
    expect([phone.news(), added.news()]).toEqual([['To come'], ['To come']]);
  });
});

test('reminders are a field like any other, with history and undo', async () => {
  const app = await notifyingApp();
  const id = await app.note('Call', { dueDate: FIVE });
  await app.command('edit-todo', { id, reminders: [{ minutesBefore: 15 }] });
  expect((await app.todo(id)).reminders).toEqual([{ minutesBefore: 15 }]);
  await app.command('undo');
  expect((await app.todo(id)).reminders).toBeNull();
  app.setClock('2031-06-10T18:00:00Z');
  const { reminders } = await app.query('due-reminders', { since: '2031-06-01T00:00:00Z' });
  expect(reminders).toMatchObject([{ id, at: FIVE, reason: 'reminder' }]);
});

test.each([
  [[{}], 'reminders.0 must have either minutesBefore or at'],
  [[{ minutesBefore: 5, at: FIVE }], 'reminders.0 must have either minutesBefore or at'],
  [[{ minutesBefore: -1 }], 'reminders.0.minutesBefore must be at least 0'],
  [[{ at: '2031-06-10' }], 'reminders.0.at must have a time, such as 2031-06-10T17:00:00Z'],
  [Array(21).fill({ minutesBefore: 1 }), 'reminders must have at most 20 items'],
])('bad reminders are refused: %j', async (reminders, message) => {
  const app = await notifyingApp();
  expect((await refusal(app.note('Call', { reminders }))).message).toBe(message);
});
