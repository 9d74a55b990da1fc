// Every route of the table, as every kind of caller. A route without a row here fails the test.
import { randomUUID } from 'node:crypto';
import { expect, test } from 'vitest';
import { PASSWORD, testServer, visitor } from '../support/server.ts';
import { ALLOW_LOOPBACK, receiver } from '../support/receivers.ts';

/** `invited` is an editor who has not accepted. The four before `owner` are the owner's tokens. */
const CALLERS = [
  'nobody',
  'stranger',
  'removed',
  'viewer',
  'editor',
  'invited',
  'readOnly',
  'todosOnly',
  'thisList',
  'otherList',
  'owner',
];
const OUTSIDERS = ['nobody', 'stranger', 'removed', 'otherList'];
const ok = 'ok';

/** The expected outcome for each of CALLERS. */
const READS_LIST = [401, 404, 404, ok, ok, ok, ok, ok, ok, 404, ok];
const EDITS_LIST = [401, 404, 404, 403, ok, ok, 403, ok, ok, 404, ok];
const OWNS_LIST = [401, 404, 404, 403, 403, 403, 403, ok, 403, 404, ok];
const SHARES_LIST = [401, 404, 404, 403, 403, 403, 403, 403, 403, 404, ok];
const ARRANGES_LIST = [401, 404, 404, ok, ok, ok, 403, ok, 403, 404, ok];
const LEAVES_LIST = [401, 404, 404, ok, ok, ok, 403, 400, 400, 404, 400];
/** Nothing in the list is discarded, so even the owner is refused. */
const ERASES = [401, 404, 404, 403, 403, 403, 403, 403, 403, 403, 400];
const READS_OWN = [401, ok, ok, ok, ok, ok, ok, ok, ok, ok, ok];
const WRITES_OWN = [401, ok, ok, ok, ok, ok, 403, ok, 403, 403, ok];
const MANAGES_OWN = [401, ok, ok, ok, ok, ok, 403, 403, 403, 403, ok];
const MANAGES_OWNERS = [401, 404, 404, 404, 404, 404, 403, 403, 403, 403, ok];
const ADMINISTERS = [401, 403, 403, 403, 403, 403, 403, 403, 403, 403, 403];
const but = (outcomes, exceptions) =>
  CALLERS.map((name, index) => exceptions[name] ?? outcomes[index]);
/** The owner wrote the comment. */
const AUTHORS = but(EDITS_LIST, { editor: 403, invited: 403 });
const always = (outcome) => CALLERS.map(() => outcome);
/** Those who may manage their account get as far as this refusal. */
const refusedOwn = (status) => MANAGES_OWN.map((outcome) => (outcome === ok ? status : outcome));

/** For each route: the outcomes, and what to send, given a fresh shared list. */
const ROUTES = {
  'note-todo': [EDITS_LIST, ({ listId }) => ({ body: { title: 'New', listId } })],
  'quick-add-todo': [EDITS_LIST, ({ id }) => ({ body: { text: 'New', parentId: id } })],
  'tick-off-todo': [EDITS_LIST, ({ id }) => ({ body: { id } })],
  'skip-todo': [EDITS_LIST, ({ repeatId }) => ({ body: { id: repeatId } })],
  'snooze-todo': [ARRANGES_LIST, ({ id }) => ({ body: { id } })],
  'mute-list': [ARRANGES_LIST, ({ listId }) => ({ body: { id: listId } })],
  'unmute-list': [ARRANGES_LIST, ({ listId }) => ({ body: { id: listId } })],
  'set-reminder-settings': [WRITES_OWN, () => ({ body: { summaryAt: '07:00' } })],
  'read-notices': [WRITES_OWN, () => ({ body: {} })],
  'reopen-todo': [EDITS_LIST, ({ id }) => ({ body: { id } })],
  'rename-todo': [EDITS_LIST, ({ id }) => ({ body: { id, title: 'New' } })],
  'describe-todo': [EDITS_LIST, ({ id }) => ({ body: { id, description: 'New' } })],
  'reschedule-todo': [EDITS_LIST, ({ id }) => ({ body: { id, dueDay: '2031-06-10' } })],
  'prioritize-todo': [EDITS_LIST, ({ id }) => ({ body: { id, priority: 'high' } })],
  'tag-todo': [EDITS_LIST, ({ id }) => ({ body: { id, tags: ['new'] } })],
  'untag-todo': [EDITS_LIST, ({ id }) => ({ body: { id, tags: ['secret'] } })],
  'duplicate-todo': [EDITS_LIST, ({ id }) => ({ body: { id } })],
  'duplicate-list': [ARRANGES_LIST, ({ listId }) => ({ body: { id: listId, name: 'Copy' } })],
  'rename-tag': [but(READS_OWN, { readOnly: 403 }), () => ({ body: { from: 'old', to: 'new' } })],
  'discard-tag': [but(READS_OWN, { readOnly: 403 }), () => ({ body: { name: 'old' } })],
  'move-todo': [
    but(EDITS_LIST, { thisList: 404 }),
    ({ id, ownListId }) => ({ body: { id, listId: ownListId } }),
  ],
  'reorder-todo': [EDITS_LIST, ({ id, otherId }) => ({ body: { id, after: otherId } })],
  'edit-todo': [EDITS_LIST, ({ id }) => ({ body: { id, completed: true } })],
  'discard-todo': [EDITS_LIST, ({ id }) => ({ body: { id } })],
  'assign-todo': [EDITS_LIST, ({ id }) => ({ body: { id, email: 'viewer@example.org' } })],
  'block-todo': [EDITS_LIST, ({ id, repeatId }) => ({ body: { id, by: repeatId } })],
  'unblock-todo': [EDITS_LIST, ({ id, otherId }) => ({ body: { id, by: otherId } })],
  'comment-on-todo': [EDITS_LIST, ({ id }) => ({ body: { id, text: 'New' } })],
  'edit-comment': [AUTHORS, ({ commentId }) => ({ body: { id: commentId, text: 'New' } })],
  'discard-comment': [AUTHORS, ({ commentId }) => ({ body: { id: commentId } })],
  'create-section': [EDITS_LIST, ({ listId }) => ({ body: { listId, name: 'New' } })],
  'rename-section': [EDITS_LIST, ({ sectionId }) => ({ body: { id: sectionId, name: 'New' } })],
  'reorder-section': [
    EDITS_LIST,
    ({ sectionId, lastSectionId }) => ({ body: { id: sectionId, after: lastSectionId } }),
  ],
  'discard-section': [EDITS_LIST, ({ sectionId }) => ({ body: { id: sectionId } })],
  'restore-todo': [EDITS_LIST, ({ id }) => ({ body: { id } })],
  'discard-attachment': [EDITS_LIST, ({ id, attachmentId }) => ({ body: { id, attachmentId } })],
  'erase-todo': [ERASES, ({ id }) => ({ body: { id } })],
  'erase-list': [ERASES, ({ listId }) => ({ body: { id: listId } })],
  'erase-discarded': [MANAGES_OWN, () => ({ body: {} })],
  'run-commands': [
    EDITS_LIST,
    ({ id }) => ({ body: { commands: [{ name: 'discard-todo', body: { id } }] } }),
  ],
  'create-list': [WRITES_OWN, () => ({ body: { name: 'New' } })],
  'rename-list': [OWNS_LIST, ({ listId }) => ({ body: { id: listId, name: 'New' } })],
  'recolor-list': [ARRANGES_LIST, ({ listId }) => ({ body: { id: listId, color: '#112233' } })],
  'reorder-list': [
    ARRANGES_LIST,
    ({ listId, ownListId }) => ({ body: { id: listId, before: ownListId } }),
  ],
  'discard-list': [OWNS_LIST, ({ listId }) => ({ body: { id: listId } })],
  'restore-list': [but(OWNS_LIST, { thisList: ok }), ({ listId }) => ({ body: { id: listId } })],
  'share-list': [
    SHARES_LIST,
    ({ listId }) => ({ body: { id: listId, email: 'admin@example.org', role: 'editor' } }),
  ],
  'unshare-list': [
    SHARES_LIST,
    ({ listId }) => ({ body: { id: listId, email: 'guest@example.org' } }),
  ],
  'hand-over-list': [
    SHARES_LIST,
    ({ listId }) => ({ body: { id: listId, email: 'admin@example.org' } }),
  ],
  'accept-list': [but(READS_LIST, { readOnly: 403 }), ({ listId }) => ({ body: { id: listId } })],
  'block-sender': [MANAGES_OWN, () => ({ body: { email: 'eve@example.org' } })],
  'unblock-sender': [MANAGES_OWNERS, () => ({ body: { email: 'pest@example.org' } })],
  'recover-todo': [
    but(OWNS_LIST, { thisList: ok }),
    ({ goneId, listId }) => ({ body: { id: goneId, listId } }),
  ],
  'leave-list': [LEAVES_LIST, ({ listId }) => ({ body: { id: listId } })],
  'set-view': [
    but(ARRANGES_LIST, { otherList: 403 }),
    ({ listId }) => ({ body: { view: listId, layout: 'board' } }),
  ],
  'save-filter': [WRITES_OWN, () => ({ body: { name: 'Mine', filter: 'p1' } })],
  'discard-filter': [but(MANAGES_OWNERS, { todosOnly: ok }), () => ({ body: { name: 'Filter' } })],
  // No agent has done anything here. test/mcp has those that did.
  'take-back': [
    but(always(409), { nobody: 401, readOnly: 403 }),
    () => ({ body: { agent: 'Assistant', since: '2020-01-01' } }),
  ],
  undo: [but(WRITES_OWN, { thisList: ok, otherList: ok }), () => ({ body: {} })],

  'pending-todos': [READS_LIST, ({ listId }) => ({ query: { list: listId } })],
  todos: [
    READS_OWN,
    ({ id }) => ({ query: { filter: `secret or @secret or +secret or parent:${id}` } }),
  ],
  todo: [READS_LIST, ({ id }) => ({ query: { id } })],
  attachments: [READS_LIST, ({ id }) => ({ query: { todoId: id } })],
  history: [READS_LIST, ({ id }) => ({ query: { id } })],
  comments: [READS_LIST, ({ id }) => ({ query: { todoId: id } })],
  sections: [READS_LIST, ({ listId }) => ({ query: { list: listId } })],
  'todo-history': [READS_LIST, ({ id }) => ({ query: { id } })],
  'list-history': [READS_LIST, ({ listId }) => ({ query: { list: listId } })],
  'matching-todos': [READS_OWN, ({ id }) => ({ query: { idPrefix: id.slice(0, 4) } })],
  'due-reminders': [READS_OWN, () => ({ query: { since: '2020-01-01T00:00:00Z' } })],
  'quick-add-preview': [READS_OWN, () => ({ query: { text: 'New' } })],
  ...Object.fromEntries(
    [
      'lists',
      'list-counts',
      'tags',
      'saved-filters',
      'items',
      'completions',
      'stats',
      'next-undo',
      'agents',
      'agent-activity',
      'reminder-settings',
      'notices',
      'changes',
      'events',
      'account',
      'blocked-senders',
    ].map((name) => [name, [READS_OWN]]),
  ),

  'create-task': [EDITS_LIST, ({ listId }) => ({ body: { title: 'New', listId } })],
  'list-tasks': [READS_OWN, () => ({ query: { search: 'secret' } })],
  'get-task': [READS_LIST, ({ id }) => ({ id })],
  'put-task': [EDITS_LIST, ({ id }) => ({ id, body: { title: 'New' } })],
  'patch-task': [EDITS_LIST, ({ id }) => ({ id, body: {} })],
  'skip-task': [EDITS_LIST, ({ repeatId }) => ({ id: repeatId, body: {} })],
  'delete-task': [EDITS_LIST, ({ id }) => ({ id })],
  'list-task-comments': [READS_LIST, ({ id }) => ({ id })],
  'create-task-comment': [EDITS_LIST, ({ id }) => ({ id, body: { text: 'New' } })],
  'patch-comment': [AUTHORS, ({ commentId }) => ({ id: commentId, body: { text: 'New' } })],
  'delete-comment': [AUTHORS, ({ commentId }) => ({ id: commentId })],
  'add-attachment': [EDITS_LIST, ({ id }) => ({ id, query: { fileName: 'new.txt' }, body: 'New' })],
  'list-attachments': [READS_LIST, ({ id }) => ({ id })],
  'get-attachment': [READS_LIST, ({ id, attachmentId }) => ({ id, attachmentId })],
  'delete-attachment': [EDITS_LIST, ({ id, attachmentId }) => ({ id, attachmentId })],
  'file-usage': [READS_OWN],

  import: [
    EDITS_LIST,
    ({ listId }) => ({ query: { list: listId, format: 'todotxt' }, body: `New ${randomUUID()}` }),
  ],
  export: [READS_OWN],

  ...Object.fromEntries(
    ['channels', 'channel-options', 'webhooks', 'feeds'].map((name) => [name, [MANAGES_OWN]]),
  ),
  'add-channel': [
    MANAGES_OWN,
    ({ endpoint }) => ({ body: { kind: 'ntfy', url: `${endpoint}/own` } }),
  ],
  'test-channel': [MANAGES_OWNERS, ({ channelId }) => ({ id: channelId })],
  'remove-channel': [MANAGES_OWNERS, ({ channelId }) => ({ id: channelId })],
  'add-webhook': [
    but(ARRANGES_LIST, { todosOnly: 403, otherList: 403 }),
    ({ endpoint, listId }) => ({ body: { url: endpoint, listId } }),
  ],
  'test-webhook': [MANAGES_OWNERS, ({ webhookId }) => ({ id: webhookId })],
  'webhook-deliveries': [MANAGES_OWNERS, ({ webhookId }) => ({ id: webhookId })],
  'remove-webhook': [MANAGES_OWNERS, ({ webhookId }) => ({ id: webhookId })],
  'add-feed': [MANAGES_OWN, () => ({ body: {} })],
  'remove-feed': [MANAGES_OWNERS, ({ feedId }) => ({ id: feedId })],
  feed: [always(404), () => ({ query: { token: 'guess' } })],
  'reminder-action-page': [always(403), () => ({ query: { token: 'guess' } })],
  'reminder-action': [always(403), () => ({ query: { token: 'guess' } })],

  'auth-status': [always(ok)],
  'set-up': [
    always(403),
    () => ({ body: { setupToken: 'guess', email: 'eve@example.org', password: PASSWORD } }),
  ],
  register: [always(403), () => ({ body: { email: 'eve@example.org', password: PASSWORD } })],
  'describe-invite': [always(403), () => ({ body: { inviteToken: 'guess' } })],
  join: [
    always(403),
    () => ({ body: { inviteToken: 'guess', email: 'eve@example.org', password: PASSWORD } }),
  ],
  login: [always(ok), () => ({ body: { email: 'admin@example.org', password: PASSWORD } })],
  refresh: [always(401), () => ({ body: { refreshToken: 'a.guess' } })],
  logout: [always(ok)],
  'edit-account': [MANAGES_OWN, () => ({ body: { timeZone: 'Asia/Tokyo' } })],
  'change-password': [
    MANAGES_OWN,
    () => ({ body: { currentPassword: PASSWORD, newPassword: PASSWORD } }),
  ],
  tokens: [but(MANAGES_OWN, { readOnly: ok })],
  'create-token': [MANAGES_OWN, () => ({ body: { name: 'New' } })],
  'revoke-token': [MANAGES_OWNERS, ({ tokenId }) => ({ id: tokenId })],
  users: [ADMINISTERS],
  'add-user': [ADMINISTERS, () => ({ body: { email: 'eve@example.org', password: PASSWORD } })],
  invites: [ADMINISTERS],
  'create-invite': [ADMINISTERS, ({ listId }) => ({ body: { listId } })],
  'revoke-invite': [ADMINISTERS, ({ id }) => ({ id })],
  'edit-user': [ADMINISTERS, ({ ownerId }) => ({ id: ownerId, body: { admin: true } })],
  'remove-user': [ADMINISTERS, ({ ownerId }) => ({ id: ownerId })],

  ...Object.fromEntries(
    ['sign-in-methods', 'sign-ins'].map((name) => [name, [but(MANAGES_OWN, { readOnly: ok })]]),
  ),
  'end-sign-in': [MANAGES_OWNERS, ({ signInId }) => ({ id: signInId })],
  // Neither a provider nor mail is set up here. Their own tests go further.
  ...Object.fromEntries(['sso', 'sso-callback', 'begin-sso'].map((name) => [name, [always(404)]])),
  'finish-sso': [always(403), () => ({ body: { ticket: 'guess', code: '123456' } })],
  'link-sso': [refusedOwn(404)],
  'unlink-sso': [refusedOwn(404)],
  'link-user': [ADMINISTERS, ({ ownerId }) => ({ id: ownerId, body: { subject: 'eve' } })],
  'begin-second-factor': [refusedOwn(400), () => ({ body: { currentPassword: 'a guess' } })],
  'confirm-second-factor': [refusedOwn(400), () => ({ body: { code: '123456' } })],
  'renew-recovery-codes': [refusedOwn(404), () => ({ body: { code: '123456' } })],
  'remove-second-factor': [refusedOwn(404), () => ({ body: { code: '123456' } })],
  'reset-second-factor': [ADMINISTERS, ({ ownerId }) => ({ id: ownerId })],
  'forgot-password': [always(403), () => ({ body: { email: 'owner@example.org' } })],
  'reset-password': [always(403), () => ({ body: { resetToken: 'guess', newPassword: PASSWORD } })],
  'begin-device-login': [always(ok), () => ({ body: { name: 'Laptop' } })],
  'approve-device-login': [refusedOwn(400), () => ({ body: { userCode: 'guess' } })],
  'finish-device-login': [always(403), () => ({ body: { deviceToken: 'guess' } })],

  ...Object.fromEntries(['health', 'ready', 'openapi', 'docs'].map((name) => [name, [always(ok)]])),
};

/** These describe the API, which has secrets of its own to speak of. */
const DOCUMENTS = ['openapi', 'docs'];

async function world(settings = {}) {
  const server = await testServer({ ...ALLOW_LOOPBACK, ...settings });
  await server.addUser('admin@example.org');
  const people = {};
  for (const name of ['stranger', 'removed', 'viewer', 'editor', 'invited', 'guest', 'owner'])
    people[name] = await server.addUser(`${name}@example.org`);
  const { owner } = people;
  const tokenOf = async (scope) => {
    const { id, token } = await owner.client.account('create-token', { name: 'Test', ...scope });
    return { ...visitor(server.url, token), token, tokenId: id };
  };
  const awayId = await owner.createList('Away');
  people.nobody = {};
  people.readOnly = await tokenOf({ readOnly: true });
  people.todosOnly = await tokenOf({ scope: 'todos' });
  people.otherList = await tokenOf({ listIds: [await owner.createList('Other')] });
  let lastListId;
  const spare = await owner.client.account('create-token', { name: 'Spare' });
  const { url: endpoint } = await receiver();
  const added = async (path, body) => (await owner.request('POST', path, body)).body.id;
  const owned = {
    signInId: (await tokenOf({ endsWithPassword: true })).tokenId,
    endpoint,
    channelId: await added('/api/channels', { kind: 'ntfy', url: `${endpoint}/topic` }),
    webhookId: await added('/api/webhooks', { url: endpoint, events: ['reminder.due'] }),
    feedId: await added('/api/feeds', {}),
  };

  /** A list full of the word "secret", which `removed` was on until just now. */
  async function sharedList() {
    const [listId, id, otherId, repeatId] = Array.from({ length: 4 }, () => randomUUID());
    const [goneId, commentId, sectionId, lastSectionId] = Array.from({ length: 4 }, () =>
      randomUUID(),
    );
    // Invitations must not pile up, and one that was accepted would make the owner trusted.
    for (const name of lastListId ? ['invited', 'guest'] : [])
      await people[name].request('POST', '/leave-list', { id: lastListId });
    lastListId = listId;
    const share = (name, role) => ({
      name: 'share-list',
      body: { id: listId, email: people[name].email, role },
    });
    const commands = [
      { name: 'create-list', body: { id: listId, name: 'Secret' } },
      { name: 'save-filter', body: { name: 'Filter', filter: 'secret' } },
      {
        name: 'note-todo',
        body: { id, listId, title: 'Secret', description: 'Secret', tags: ['secret'] },
      },
      { name: 'note-todo', body: { id: otherId, listId, title: 'Secret', completed: true } },
      { name: 'note-todo', body: { parentId: id, title: 'Secret' } },
      {
        name: 'note-todo',
        body: { id: repeatId, listId, title: 'Secret', repeat: { rule: 'FREQ=DAILY' } },
      },
      { name: 'note-todo', body: { id: goneId, listId, title: 'Secret' } },
      { name: 'move-todo', body: { id: goneId, listId: awayId } },
      { name: 'comment-on-todo', body: { id, commentId, text: 'Secret' } },
      { name: 'block-todo', body: { id, by: otherId } },
      ...[sectionId, lastSectionId].map((each) => ({
        name: 'create-section',
        body: { id: each, listId, name: 'Secret' },
      })),
      { name: 'block-sender', body: { email: 'pest@example.org' } },
      share('invited', 'editor'),
      share('guest', 'viewer'),
      share('viewer', 'viewer'),
      share('editor', 'editor'),
      share('removed', 'editor'),
      { name: 'unshare-list', body: { id: listId, email: people.removed.email } },
    ];
    await owner.command('run-commands', { commands });
    const { attachment: file } = await owner.client.attachments.upload(
      { id },
      new Blob(['Secret']),
      { fileName: 'secret.txt' },
    );
    for (const name of ['viewer', 'editor'])
      await people[name].command('accept-list', { id: listId });
    expect((await people.invited.query('lists')).find((list) => list.id === listId).accepted).toBe(
      false,
    );
    if (people.thisList)
      await owner.client.account('revoke-token', { id: people.thisList.tokenId });
    people.thisList = await tokenOf({ listIds: [listId] });
    return {
      ...owned,
      commentId,
      sectionId,
      lastSectionId,
      attachmentId: file.id,
      goneId,
      listId,
      id,
      otherId,
      repeatId,
      ownerId: owner.id,
      tokenId: spare.id,
    };
  }
  return {
    server,
    sharedList,
    people,
  };
}

async function send(url, route, token, { id, attachmentId, query, body } = {}) {
  const response = await fetch(
    `${url}${route.path.replace(':id', id).replace(':attachmentId', attachmentId)}?${new URLSearchParams(query)}`,
    {
      method: route.method,
      headers: {
        ...(token && { authorization: `Bearer ${token}` }),
        ...(body && !route.upload && { 'content-type': 'application/json' }),
      },
      body: route.upload ? body : JSON.stringify(body),
    },
  );
  const isStream = response.headers.get('content-type')?.startsWith('text/event-stream');
  return {
    status: response.status,
    text: isStream ? ((await response.body.cancel()) ?? '') : await response.text(),
  };
}

test('every route has a row', async () => {
  const { routes } = await testServer();
  expect(routes.map(({ name }) => name).sort()).toEqual(Object.keys(ROUTES).sort());
});

// These end the caller's sign-in, so they go last and get a server each.
const ENDING = ['logout', 'change-password'];

test.each([['the rest'], ...ENDING.map((name) => [name])])(
  'each caller gets what their role allows: %s',
  async (group) => {
    const { server, sharedList, people } = await world();
    const ownLists = {};
    for (const name of CALLERS)
      ownLists[name] = await (people[name]?.email ? people[name] : people.owner).createList('Own');
    let shared = await sharedList();
    const log = () => server.app.store.entries(shared.listId, 0, 100);

    for (const route of server.routes.filter(
      ({ name }) => (ENDING.includes(name) ? name : 'the rest') === group,
    )) {
      const [expected, input = () => ({})] = ROUTES[route.name];
      const outcomes = [];
      for (const name of CALLERS) {
        if (route.name === 'undo' && name !== 'readOnly')
          await people[name].note?.('Something to undo');
        const before = await log();
        const { status, text } = await send(
          server.url,
          route,
          people[name].token,
          input({ ...shared, ownListId: ownLists[name] }),
        );
        outcomes.push(status < 300 ? ok : status);
        const isOutsider = OUTSIDERS.includes(name);
        if (isOutsider && !DOCUMENTS.includes(route.name))
          expect(text, `${route.name} as ${name}`).not.toMatch(/secret/i);
        const isUsedUp = route.name === 'discard-filter' && status < 300;
        if ((await log()).length === before.length && !isUsedUp) continue;
        expect([isOutsider, status < 300], `${route.name} as ${name} changed the list`).toEqual([
          false,
          true,
        ]);
        shared = await sharedList();
      }
      const byCaller = (each) =>
        Object.fromEntries(CALLERS.map((name, index) => [name, each[index]]));
      expect.soft(byCaller(outcomes), route.name).toEqual(byCaller(expected));
    }
  },
  180_000,
);

test("a stranger cannot tell another's ids and keys from unused ones, nor harm anything with them", async () => {
  const { server, sharedList, people } = await world();
  const { owner, stranger } = people;
  const { id, listId } = await sharedList();
  await owner.command('rename-todo', { id, title: 'Secret plan' }, { idempotencyKey: 'key' });

  const answersFor = async (todoId, list) => {
    const answers = [
      await stranger.request('POST', '/note-todo', { title: 'Child', parentId: todoId }),
      await stranger.request('POST', '/note-todo', { title: 'Inside', listId: list }),
      await stranger.request('GET', `/todo-history?id=${todoId}`),
      await stranger.request('GET', `/todos?filter=list:${list}`),
      await stranger.request('POST', '/note-todo', { title: 'Mine', id: todoId }),
    ];
    return answers.map(
      ({ status, text }) => `${status} ${text.replaceAll(todoId, 'TODO').replaceAll(list, 'LIST')}`,
    );
  };
  expect(await answersFor(id, listId)).toEqual(await answersFor(randomUUID(), randomUUID()));

  await stranger.command('rename-todo', { id, title: 'Renamed' }, { idempotencyKey: 'key' });
  expect([(await stranger.todo(id)).title, (await owner.todo(id)).title]).toEqual([
    'Renamed',
    'Secret plan',
  ]);
  expect(JSON.stringify(await stranger.query('todo-history', { id }))).not.toMatch(/secret/i);

  const [ownersInbox] = await owner.query('lists');
  for (const taken of [listId, ownersInbox.id]) {
    expect(
      (await stranger.request('POST', '/create-list', { id: taken, name: 'Mine' })).status,
    ).toBeOneOf([400, 409]);
  }
  const { cursor } = await owner.query('changes', { limit: 1 });
  expect(JSON.stringify(await stranger.query('changes', { since: cursor }))).not.toMatch(/secret/i);
  expect(await visitor(server.url, owner.token).titles({ list: listId })).toEqual([
    'Secret plan',
    'Secret',
    'Secret',
  ]);
});

test("someone on a shared list cannot stand in for the owner's private todo by choosing its id", async () => {
  const { sharedList, people } = await world();
  const { listId } = await sharedList();
  const id = await people.editor.note('Private');
  await people.owner.note('Impostor', { id, listId });
  await people.editor.command('describe-todo', { id, description: 'For my eyes' });
  expect(await people.editor.todo(id)).toMatchObject({
    title: 'Private',
    description: 'For my eyes',
  });
  expect(await people.owner.todo(id)).toMatchObject({ title: 'Impostor', description: '' });
});
