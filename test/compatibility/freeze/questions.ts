// What is asked of the family's frozen store. The questions are frozen with their answers.
import { CALENDAR, sync, syncReport, task } from '../support/caldav.ts';
import { PASSWORD } from '../support/program.ts';
import { LISTS, TODOS } from './family.ts';

const EVERY_TODO = { filter: 'is:discarded or not is:discarded' };
const get = (name, params = {}) => ({ path: `/${name}?${new URLSearchParams(params)}` });
const post = (name, body = {}) => ({ method: 'POST', path: `/${name}`, body });
const STATE = [
  get('lists'),
  get('lists', { status: 'discarded' }),
  get('saved-filters'),
  get('todos', EVERY_TODO),
  get('next-undo'),
];

async function reading(user) {
  const { todos } = await user.query('todos', EVERY_TODO);
  const filters = await user.query('saved-filters');
  return [
    ...STATE,
    ...[
      'pending-todos',
      'list-counts',
      'tags',
      'completions',
      'stats',
      'api/tasks',
      'api/account',
      'api/tokens',
    ].map((name) => get(name)),
    ...todos.map(({ id }) => get('todo-history', { id })),
    ...filters.map(({ name }) => get('todos', { filter: `saved:"${name}"` })),
    ...['creme', '牛奶', '@money', 'is:repeating', 'overdue'].map((filter) =>
      get('todos', { filter }),
    ),
  ];
}

const goingOn = ({ changes, pages }) => [
  get('changes', { since: changes }),
  ...Object.entries(pages).map(([sort, cursor]) => get('todos', { sort, cursor })),
];

async function syncing(user, { syncTokens }) {
  const questions = [];
  for (const [calendar, token] of Object.entries(syncTokens)) {
    const { paths } = await sync(user, calendar);
    questions.push(syncReport(calendar, token), ...paths.map((path) => ({ path })));
  }
  return questions;
}

async function uploadingOverAnEtag(bob) {
  const path = '/dav/lists/errands/child.ics';
  const headers = { ...CALENDAR, 'if-match': (await bob.send('GET', path)).headers.etag };
  const put = {
    method: 'PUT',
    path,
    headers,
    body: task('UID:phone/2', 'SUMMARY:Edited', 'RELATED-TO:phone/1'),
  };
  return [put, put, get('todos', { search: 'Edited' })];
}

/** By topic. They are put in this order to one server, so those that write come last. */
export async function questionsForServer(
  server,
  { tokens, refreshToken, bookmarks, sentWithAKey },
) {
  const by = (who, questions) =>
    questions.map((question) => ({ who, token: tokens[who], ...question }));
  async function byEach(ask) {
    const all = [];
    for (const who of ['ann', 'bob']) all.push(...by(who, await ask(server.as(tokens[who]), who)));
    return all;
  }
  const undo = (times) => Array.from({ length: times }, () => [post('undo'), ...STATE]).flat();
  const [first] = sentWithAKey;
  return {
    'todos, lists and history': [...(await byEach(reading)), ...by('eve', STATE)],
    'the whole log': await byEach(() => [get('changes', { limit: 1000 })]),
    cursors: await byEach((_user, who) => bookmarks.flatMap((marks) => goingOn(marks[who]))),
    'sync tokens and ETags': await byEach(async (user, who) => [
      ...(await syncing(user, bookmarks[0][who])),
      ...Object.entries(bookmarks[1][who].syncTokens).map((pair) => syncReport(...pair)),
    ]),
    tokens: [
      ...by('readOnly', [get('lists'), post('undo')]),
      ...by('revoked', [get('lists')]),
      ...by('eve', [post('tick-off-todo', { id: TODOS.pack }), get('api/users')]),
      ...by('ann', [get('api/users')]),
      ...by('nobody', [
        get('lists'),
        post('api/auth/login', { email: 'bob@example.org', password: PASSWORD }),
        post('api/auth/refresh', { refreshToken }),
      ]),
    ],
    'idempotency keys': by('ann', [
      ...sentWithAKey,
      { ...first, body: { title: 'Another' } },
      ...STATE,
    ]),
    // Back through the last commands, the keyed ones and a change of colour, to the sharing.
    undo: [...by('bob', undo(3)), ...by('ann', undo(17))],
    'going on': [
      ...by('bob', await uploadingOverAnEtag(server.as(tokens.bob))),
      ...by('ann', [
        post('tick-off-todo', { id: TODOS.pill }),
        post('tick-off-todo', { id: TODOS.plants }),
        post('restore-list', { id: LISTS.old }),
        post('save-filter', { name: 'Office', filter: '+work p1' }),
        post('discard-filter', { name: 'Urgent' }),
        post('rename-list', { id: LISTS.family, name: 'Home' }),
        ...STATE,
      ]),
    ],
  };
}

const { trip, pack, pill, mistake, report } = TODOS;
const READING = [
  'list',
  'list --all',
  'list --discarded',
  'list saved:office',
  'list --sort dueDate --limit 3',
];
const WITH_JSON = [
  ...READING,
  ...[
    'today',
    'upcoming',
    'lists',
    'lists list --discarded',
    'tags',
    'filters',
    'stats',
    'logbook',
    'account',
    'token',
    'admin users',
  ],
  ...[
    `show ${trip}`,
    `show ${pill} ${pack}`,
    `history ${trip}`,
    'undo --dry-run',
    'add Tea tomorrow 5pm @shop p1 --dry-run',
  ],
  ...[
    'add Tea tomorrow 5pm +family @shop p1',
    `edit ${report} --priority low --tag late`,
    `done ${pill}`,
    `done ${pack}`,
    `reopen ${pack}`,
    `restore ${mistake}`,
    `rm ${mistake}`,
    'undo',
  ],
  ...[
    'lists add Books --color blue',
    'lists color Books red',
    'lists rename Books Reading',
    'lists rm Reading',
    'filters save low p3',
    'filters rm low',
    'token create Script',
  ],
];

/** Scripts read `--json`, and the tables that `todo list` prints into a pipe. */
export const QUESTIONS_FOR_CLI = [...READING, ...WITH_JSON.map((line) => `${line} --json`)].map(
  (line) => ({ args: line.split(' ') }),
);
