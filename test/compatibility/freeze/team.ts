// Two more people on the family's server, who use what format 2 added, and what is then asked of it.
import { TOTP } from 'otpauth';
import { PASSWORD, uuid } from '../support/program.ts';

const [LIST, SECTION, COMMENT] = [uuid(301), uuid(302), uuid(303)];
const [PAINT, BUY, BINS, SECRET] = [uuid(311), uuid(312), uuid(313), uuid(314)];

async function work({ cat, dan }) {
  await cat.send('PATCH', '/api/account', { name: 'Cat' });
  await cat.command('create-list', { id: LIST, name: 'Studio' });
  await cat.command('share-list', { id: LIST, email: 'dan@example.org', role: 'editor' });
  await dan.command('accept-list', { id: LIST });
  await dan.command('recolor-list', { id: LIST, color: '#123456' });
  await dan.command('set-view', { view: LIST, layout: 'board' });
  await dan.command('mute-list', { id: LIST });
  await dan.command('block-sender', { email: 'pest@example.org' });
  await dan.command('create-list', { id: uuid(304), name: 'Not accepted' });
  await dan.command('share-list', { id: uuid(304), email: 'fay@example.org', role: 'viewer' });
  await cat.command('set-reminder-settings', { summaryAt: '07:00' });

  await cat.command('create-section', { id: SECTION, listId: LIST, name: 'Doing' });
  await cat.note('Buy paint', { id: BUY, listId: LIST, startDate: '2031-06-20' });
  await cat.note('Paint the door', {
    id: PAINT,
    listId: LIST,
    sectionId: SECTION,
    blockedBy: [BUY],
    dueDate: '2031-06-25T10:00:00Z',
    reminders: [{ minutesBefore: 15 }, { at: '2031-06-24T18:00:00Z' }],
  });
  await cat.command('assign-todo', { id: PAINT, email: 'dan@example.org' });
  await dan.command('comment-on-todo', { id: PAINT, commentId: COMMENT, text: 'Blue, @cat?' });
  await dan.command('edit-comment', { id: COMMENT, text: 'Turquoise, @cat?' });
  const upload = await cat.send('POST', `/api/tasks/${PAINT}/attachments?fileName=门.txt`, 'Sizes');

  await cat.note('Bins', {
    id: BINS,
    listId: LIST,
    dueDate: '2031-06-16',
    repeat: { rule: 'FREQ=WEEKLY' },
  });
  const rotation = ['cat@example.org', 'dan@example.org'];
  await cat.command('assign-todo', { id: BINS, email: rotation[0], rotation });
  await cat.command('reschedule-todo', { id: BINS, dueDate: '2031-06-18', scope: 'occurrence' });

  await cat.note('A secret', { id: SECRET, listId: LIST });
  await cat.command('discard-todo', { id: SECRET });
  await cat.command('erase-todo', { id: SECRET });
  await cat.command('note-todo', { title: 'By an agent' }, { 'tickoff-agent': 'Planner' });
  return upload.body.id;
}

/** Fay has a second factor, and destinations that nothing is ever sent to. */
async function guard(fay, cli, server) {
  const url = `${server.url}/nowhere`;
  await fay.send('POST', '/api/channels', { kind: 'ntfy', url });
  await fay.send('POST', '/api/webhooks', { url, events: ['reminder.due'] });
  const { key } = (await fay.send('POST', '/api/account/totp', { currentPassword: PASSWORD })).body;
  const code = new TOTP({ secret: key }).generate({ timestamp: cli.now() });
  return (await fay.send('POST', '/api/account/totp/confirm', { code })).body.recoveryCodes[0];
}

/** Gives the questions by topic, and a token of the list's owner. */
export async function useAsTeam(cli, server) {
  const [tokens, users] = [{}, {}];
  for (const name of ['cat', 'dan', 'fay']) {
    tokens[name] = await cli.addUser(server, `${name}@example.org`);
    users[name] = server.as(tokens[name]);
  }
  const attachmentId = await work(users);
  const recoveryCode = await guard(users.fay, cli, server);
  const feed = (await users.cat.send('POST', '/api/feeds', { filter: '+studio' })).body;
  const scoped = { name: 'Studio only', scope: 'todos', listIds: [LIST] };
  tokens.scoped = (await users.cat.send('POST', '/api/tokens', scoped)).body.token;

  const by = (who, ...questions) =>
    questions.map((question) => ({
      who,
      token: tokens[who],
      ...(typeof question === 'string' ? { path: question } : question),
    }));
  const post = (path, body = {}) => ({ method: 'POST', path, body });
  const filters = ['is:blocked', 'is:available', 'assignee:me', 'section:doing', 'turquoise'];
  const reading = [
    ...['/lists', '/items', '/todos', '/notices', '/reminder-settings', '/blocked-senders'],
    ...filters.map((filter) => `/todos?filter=${filter}`),
    ...[PAINT, BINS, SECRET].map((id) => `/history?id=${id}`),
    ...[`/comments?todoId=${PAINT}`, `/sections?list=${LIST}`, `/api/tasks/${PAINT}/attachments`],
    `/api/tasks/${PAINT}/attachments/${attachmentId}`,
  ];
  const login = { email: 'fay@example.org', password: PASSWORD };
  const questions = {
    'working together': [
      ...by('cat', ...reading, '/agents?since=2031-06-01', '/api/feeds'),
      ...by('dan', ...reading),
      ...by('fay', '/lists', '/api/channels', '/api/webhooks'),
      ...by('scoped', '/lists', '/api/tokens'),
      ...by(
        'nobody',
        feed.url.slice(server.url.length),
        post('/api/auth/login', login),
        post('/api/auth/login', { ...login, code: recoveryCode }),
      ),
    ],
    'going on together': [
      ...by('cat', post('/take-back', { agent: 'Phone', since: '2031-06-01' })),
      ...by('cat', post('/tick-off-todo', { id: BINS }), post('/tick-off-todo', { id: BUY })),
      ...by('dan', post('/undo'), ...reading),
    ],
  };
  return { questions, token: tokens.cat };
}
