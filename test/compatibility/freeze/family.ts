// What a family does with Tickoff before its store is frozen. Add to it what a new format can hold.
import { CALENDAR, sync, task } from '../support/caldav.ts';
import { PASSWORD, uuid } from '../support/program.ts';

export const LISTS = {
  family: uuid(1),
  work: uuid(2),
  old: uuid(3),
  club: uuid(4),
  garden: uuid(5),
};
export const TODOS = Object.fromEntries(
  [
    'trip',
    'pack',
    'socks',
    'book',
    'pill',
    'rent',
    'report',
    'bins',
    'mistake',
    'plants',
    'fees',
  ].map((name, index) => [name, uuid(101 + index)]),
);
const { family, work, old, club, garden } = LISTS;
const { trip, pack, socks, book, pill, rent, report, bins, mistake, plants, fees } = TODOS;

const ALARM = [
  'BEGIN:VALARM',
  'ACTION:DISPLAY',
  'DESCRIPTION:Soon',
  'TRIGGER;RELATED=END:-PT15M',
  'END:VALARM',
];
const UPLOADS = {
  'own-name.ics': task(
    'UID:phone/1',
    'SUMMARY:From a phone',
    'PRIORITY:3',
    'DUE;TZID=Europe/Berlin:20310620T090000',
    'X-PHONE-SORT:7',
    ...ALARM,
  ),
  'child.ics': task('UID:phone/2', 'SUMMARY:Its subtask', 'RELATED-TO:phone/1', 'CATEGORIES:shop'),
  'weekly.ics': task(
    'UID:phone/3',
    'SUMMARY:Market',
    'DTSTART;VALUE=DATE:20310613',
    'DUE;VALUE=DATE:20310614',
    'RRULE:FREQ=WEEKLY;COUNT=5',
  ),
  'deleted.ics': task('UID:phone/4', 'SUMMARY:Deleted on the phone'),
};

async function beforeAccounts({ command, note, send }) {
  await command('create-list', { id: family, name: 'Family', color: '#16a34a' });
  await command('create-list', { id: work, name: 'Work' });
  await command('create-list', { id: old, name: 'Old plans', color: '#9333ea' });
  await command('reorder-list', { id: work, before: family });
  await note('In a discarded list', { listId: old });
  await command('discard-list', { id: old });

  await command('save-filter', { name: 'Urgent', filter: 'p1' });
  await command('save-filter', { name: 'Office', filter: '+work and not @later' });
  await command('save-filter', { name: 'Short-lived', filter: 'today' });
  await command('save-filter', { name: 'At home', filter: '+family or saved:urgent' });
  await command('save-filter', { name: 'urgent', filter: 'p1 or @money' });
  await command('discard-filter', { name: 'Short-lived' });
  await command('save-filter', { name: 'Undone', filter: 'p3' });
  await command('undo');

  await note('Crème trip 明天买牛奶 🎉', {
    id: trip,
    description: '# Notes\n\n- **train**, it\'s a \\ and a "quote"',
    priority: 'high',
    tags: ['Money', 'on the way'],
    startDate: '2031-06-01',
    dueDate: '2031-06-10',
  });
  await note('Pack', { id: pack, parentId: trip });
  await note('Socks', { id: socks, parentId: pack });
  await note('Book', { id: book, parentId: trip });
  await command('reorder-todo', { id: book, before: pack });
  await command('tick-off-todo', { id: socks });
  await command('move-todo', { id: trip, listId: work });
  await command('move-todo', { id: trip, listId: family });
  await note('A mistake', { id: mistake });
  await command('discard-todo', { id: mistake });
  await note('Pill', {
    id: pill,
    dueDate: '2031-06-11T20:00+02:00',
    timeZone: 'Europe/Berlin',
    repeat: { rule: 'FREQ=DAILY' },
  });
  await command('tick-off-todo', { id: pill });
  await note('Water the plants', {
    id: plants,
    dueDate: '2031-06-09',
    repeat: { rule: 'FREQ=DAILY;INTERVAL=3', from: 'completion' },
  });
  const imported = [
    {
      uuid: uuid(201),
      status: 'pending',
      entry: '20310101T080000Z',
      description: 'Imported',
      project: 'Work',
      estimate: 3,
    },
  ];
  await send('POST', '/api/import', JSON.stringify(imported), {
    'content-type': 'application/octet-stream',
  });
}

async function share({ ann, bob }) {
  await ann.send('PATCH', '/api/account', { timeZone: 'Europe/Berlin' });
  await ann.command('share-list', { id: family, email: 'bob@example.org', role: 'editor' });
  await ann.command('share-list', { id: family, email: 'eve@example.org', role: 'viewer' });
  await bob.command('create-list', { id: club, name: 'Club', color: '#2563eb' });
  await bob.command('share-list', { id: club, email: 'ann@example.org', role: 'editor' });
  await bob.command('reorder-list', { id: club, before: family });
  await bob.command('hand-over-list', { id: club, email: 'ann@example.org' });
  await ann.command('recolor-list', { id: club, color: '#ea580c' });
  await bob.note('Collect the fees', { id: fees, listId: club, tags: ['money'] });
  await bob.command('prioritize-todo', { id: pack, priority: 'low' });
  await bob.command('save-filter', { name: 'Ours', filter: '+family' });
  await bob.send('MKCALENDAR', '/dav/lists/errands/');
  for (const [name, text] of Object.entries(UPLOADS))
    await bob.send('PUT', `/dav/lists/errands/${name}`, text, CALENDAR);
}

const step = (name, body) => ({ name, body });
const monthly = { dueDate: '2031-07-31', repeat: { rule: 'FREQ=MONTHLY;BYMONTHDAY=-1' } };
/** Ann sends each with an idempotency key. */
const SENT_WITH_A_KEY = [
  ['POST', '/note-todo', { title: 'Sent with a key' }],
  ['POST', '/note-todo', { id: rent, title: 'Rent', ...monthly }],
  ['POST', '/quick-add-todo', { text: 'Yoga every monday 6pm +Sport @health p2' }],
  ['POST', '/tick-off-todo', { id: rent, occurrence: '2031-07-31' }],
  [
    'POST',
    '/reschedule-todo',
    { id: plants, repeat: { rule: 'FREQ=DAILY;INTERVAL=4', from: 'completion' } },
  ],
  [
    'POST',
    '/run-commands',
    {
      commands: [
        step('create-list', { id: garden, name: 'Garden', color: '#0d9488' }),
        step('note-todo', {
          id: bins,
          title: 'Bins',
          listId: garden,
          startDate: '2031-06-12',
          repeat: { rule: 'FREQ=WEEKLY' },
        }),
        step('tick-off-todo', { id: bins }),
        step('save-filter', { name: 'Outside', filter: '+garden or saved:urgent' }),
        step('reorder-list', { id: garden, after: work }),
      ],
    },
  ],
  ['POST', '/api/tasks', { id: report, title: 'Report', listId: work, ...monthly }],
  ['PATCH', `/api/tasks/${report}`, { description: 'By REST' }],
  ['POST', '/recolor-list', { id: work, color: '#dc2626' }],
  ['POST', '/save-filter', { name: 'Slip', filter: 'p2' }],
  ['POST', '/undo', {}],
].map(([method, path, body], index) => ({
  method,
  path,
  body,
  headers: { 'idempotency-key': `key-${index}` },
}));

/** The top of each undo stack: what a later format is most likely to store in another way. */
async function lastCommands({ ann, bob }) {
  await bob.send('DELETE', '/dav/lists/errands/deleted.ics');
  await bob.command('rename-todo', { id: fees, title: 'Collect the club fees' });
  await bob.command('discard-filter', { name: 'Ours' });
  await ann.command('move-todo', { id: book, listId: work });
  await ann.command('reorder-list', { id: family, before: work });
  await ann.command('recolor-list', { id: family, color: '#db2777' });
  await ann.command('save-filter', { name: 'Soon', filter: '+work before:2031-09-01' });
  await ann.command('save-filter', { name: 'Office', filter: '+work p2' });
  await ann.command('discard-filter', { name: 'at home' });
  await ann.command('rename-list', { id: work, name: 'Day job' });
}

/** The places that a user's programs have reached, from which they will want to go on. */
export async function bookmarksOf(user) {
  const { text } = await user.send('PROPFIND', '/dav/lists/', undefined, { depth: '1' });
  const calendars = new Set(text.match(/\/dav\/lists\/[^/<]+\//g));
  const bookmarks = {
    changes: (await user.query('changes', { since: 'now' })).cursor,
    pages: {},
    syncTokens: {},
  };
  for (const sort of [
    'createdAt',
    '-updatedAt',
    'completedAt',
    'dueDate',
    '-priority',
    'title',
    'order',
  ])
    bookmarks.pages[sort] = (await user.query('todos', { sort, limit: 2 })).next;
  for (const path of calendars) bookmarks.syncTokens[path] = (await sync(user, path)).token;
  return bookmarks;
}

/** Gives what the family holds on to: credentials, bookmarks, and requests to send again. */
export async function useAsFamily(cli, server) {
  await beforeAccounts(server);
  const tokens = {};
  for (const name of ['ann', 'bob', 'eve'])
    tokens[name] = await cli.addUser(server, `${name}@example.org`);
  const users = { ann: server.as(tokens.ann), bob: server.as(tokens.bob) };
  const { ann, bob } = users;
  await share(users);
  const earlier = { ann: await bookmarksOf(ann), bob: await bookmarksOf(bob) };
  for (const { method, path, body, headers } of SENT_WITH_A_KEY)
    await ann.send(method, path, body, headers);
  await lastCommands(users);
  const latest = { ann: await bookmarksOf(ann), bob: await bookmarksOf(bob) };

  const newToken = async (fields) => (await bob.send('POST', '/api/tokens', fields)).body;
  const revoked = await newToken({ name: 'Lost' });
  await bob.send('DELETE', `/api/tokens/${revoked.id}`);
  const login = { email: 'ann@example.org', password: PASSWORD };
  return {
    tokens: {
      ...tokens,
      revoked: revoked.token,
      readOnly: (await newToken({ name: 'Display', readOnly: true, expiresAt: '2999-01-01' }))
        .token,
    },
    refreshToken: (await server.send('POST', '/api/auth/login', login)).body.refreshToken,
    bookmarks: [earlier, latest],
    sentWithAKey: SENT_WITH_A_KEY,
  };
}
