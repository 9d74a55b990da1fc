// The running server with its worker, against real receivers.
import ICAL from 'ical.js';
import { Webhook } from 'standardwebhooks';
import { describe, expect, test } from 'vitest';
import { eventually } from '../support/notifying.ts';
import { ALLOW_LOOPBACK, mailServer, ntfy, pushService, receiver } from '../support/receivers.ts';
import { testServer, visitor } from '../support/server.ts';

const HOUR = 3_600_000;

/** `fallDue` notes todos for an hour ahead, and then moves the server's clock there. */
async function serverWith(settings = {}) {
  let ahead = 0;
  const now = () => Date.now() + ahead;
  const server = await testServer({ ...ALLOW_LOOPBACK, ...settings }, { now });
  const pass = (ms) => void (ahead += ms);
  async function fallDue(titles, fields = {}, user = server) {
    const dueDate = new Date(now() + 600_000).toISOString();
    const commands = titles.map((title) => ({
      name: 'note-todo',
      body: { title, dueDate, ...fields },
    }));
    await user.command('run-commands', { commands });
    pass(600_000);
  }
  return { ...server, pass, fallDue };
}

describe('channels', () => {
  test('ntfy gets a reminder whose buttons each work once, and only when pressed', async () => {
    const [server, phone] = [await serverWith(), await ntfy()];
    const added = await server.request('POST', '/api/channels', {
      ...phone.channel,
      token: 'tk_1',
    });
    expect([added.status, added.text]).toEqual([201, expect.not.stringContaining('tk_1')]);
    await server.fallDue(['Müll 🗑']);
    await eventually(() => phone.received).toMatchObject([{ topic: 'my-topic', title: 'Müll 🗑' }]);
    expect(phone.requests[0].headers.authorization).toBe('Bearer tk_1');
    const [done, snooze] = phone.received[0].actions;
    const press = async ({ url, method }) => (await fetch(url, { method })).text();

    expect(await press({ url: done.url, method: 'GET' })).toContain('<form method="post">');
    expect(await press({ ...done, url: `${done.url.slice(0, -4)}AAAA` })).toContain(
      'wrong or has expired',
    );
    expect(await press(snooze)).toContain('again in 60 minutes');
    expect(await server.titles()).toEqual(['Müll 🗑']);
    server.pass(HOUR);
    await eventually(() => phone.received).toHaveLength(2);

    expect(await press(done)).toContain('Ticked off');
    expect(await server.titles()).toEqual([]);
    await server.command('undo');
    expect(await press(done)).toContain('used already');
    await server.request('DELETE', `/api/channels/${added.body.id}`);
    expect(await press(phone.received[1].actions[0])).toContain('wrong or has expired');
    expect(await server.titles()).toEqual(['Müll 🗑']);
    expect(server.logLines.join()).not.toContain(new URL(done.url).searchParams.get('token'));
  });

  test('push is signed and encrypted, fits however much is due, and ends when the browser has left', async () => {
    const [server, push, phone] = [await serverWith(), await pushService(), await ntfy()];
    for (const { channel } of [push, phone]) await server.request('POST', '/api/channels', channel);
    await server.fallDue(Array.from({ length: 40 }, () => '"🗑'.repeat(400)));
    await eventually(() => [push.received.length, phone.received.length]).toEqual([1, 1]);
    const { pushKey } = (await server.request('GET', '/api/channels/options')).body;
    expect(push.received[0]).toMatchObject({
      title: '40 reminders',
      key: pushKey,
      body: expect.stringMatching(/and \d+ more$/),
    });
    push.status = 410;
    await server.fallDue(['One more']);
    await eventually(async () => (await server.request('GET', '/api/channels')).body).toMatchObject(
      [{ kind: 'ntfy' }],
    );
  });

  test("e-mail goes to the account's address, and a title stays text in it", async () => {
    const mail = await mailServer();
    const server = await serverWith(mail.settings);
    const ann = await server.addUser('ann@example.org');
    const stranger = await ann.request('POST', '/api/channels', {
      kind: 'email',
      address: 'bob@example.org',
    });
    expect(stranger.body.message).toBe('address must be that of your account');
    const { id } = (await ann.request('POST', '/api/channels', { kind: 'email' })).body;
    await server.fallDue(['<b>Größe</b>\r\nBcc: eve@example.org'], {}, ann);
    await eventually(() => mail.received).toHaveLength(1);
    const [{ subject, recipients, html, text, headers }] = mail.received;
    expect([subject, recipients, html]).toEqual([
      '<b>Größe</b> Bcc: eve@example.org',
      ['ann@example.org'],
      undefined,
    ]);
    expect(headers.map(({ key }) => key)).not.toContain('bcc');
    expect(text).toMatch(/\nDone: http:.+\n\nSnooze: http:/);

    mail.refusal = 'Mailbox is full';
    const tested = await ann.request('POST', `/api/channels/${id}/test`);
    expect(tested.body).toMatchObject({
      ok: false,
      error: expect.stringContaining('Mailbox is full'),
    });
  });

  test.each([
    [{ kind: 'ntfy' }, 'url is required'],
    [{ kind: 'ntfy', url: 'file:///topic' }, 'must be an address that begins with'],
    [{ kind: 'email' }, 'E-mail needs SMTP_URL and MAIL_FROM'],
    [{ kind: 'email', token: 'a' }, 'token does not belong'],
  ])('a bad channel is refused: %j', async (body, words) => {
    const { status, text } = await (await testServer()).request('POST', '/api/channels', body);
    expect([status, text]).toEqual([400, expect.stringContaining(words)]);
  });

  test('the test button cannot be used to flood', async () => {
    const [server, phone] = [await serverWith(), await ntfy()];
    const { id } = (await server.request('POST', '/api/channels', phone.channel)).body;
    const presses = Array.from({ length: 70 }, () =>
      server.request('POST', `/api/channels/${id}/test`),
    );
    expect((await Promise.all(presses)).map(({ status }) => status)).toContain(429);
    expect(phone.received.length).toBeLessThan(70);
  });

  test('without OUTBOUND_ALLOW, nothing can be aimed at loopback', async () => {
    const [server, phone, push] = [await testServer(), await ntfy(), await pushService()];
    for (const [path, body] of [
      ['channels', phone.channel],
      ['channels', push.channel],
      ['webhooks', { url: phone.url }],
    ]) {
      const { status, text } = await server.request('POST', `/api/${path}`, body);
      expect([status, text]).toEqual([400, expect.stringContaining('OUTBOUND_ALLOW')]);
    }
    expect(await server.app.store.records.list('lease')).toEqual([]);
  });
});

test('the reference library verifies a webhook, which does not wait for one that hangs', async () => {
  const [server, hanging] = [await serverWith(), await receiver()];
  hanging.status = 'hang';
  const hook = await receiver(({ body, headers }) => new Webhook(secret).verify(body, headers));
  await server.request('POST', '/api/webhooks', { url: hanging.url });
  const { secret } = (await server.request('POST', '/api/webhooks', { url: hook.url })).body;
  await server.note('Größe');
  await server.note('Second');
  await eventually(() => hook.received.map(({ data }) => data.todo.title)).toEqual([
    'Größe',
    'Second',
  ]);
  expect(hanging.requests).toHaveLength(1);
  hanging.status = 200;
});

test("a disabled account's feed serves nothing, and a removed one's records go", async () => {
  const [server, hook] = [await serverWith(), await ntfy()];
  const [ann, bob] = [
    await server.addUser('ann@example.org'),
    await server.addUser('bob@example.org'),
  ];
  await bob.request('POST', '/api/webhooks', { url: hook.url });
  await bob.request('POST', '/api/channels', hook.channel);
  const { url } = (await bob.request('POST', '/api/feeds', {})).body;
  const { token } = await bob.client.account('create-token', { name: 'App', scope: 'todos' });
  expect((await visitor(server.url, token).request('POST', '/api/feeds', {})).status).toBe(403);
  await ann.client.account('edit-user', { id: bob.id, disabled: true });
  expect((await fetch(url)).status).toBe(404);
  await ann.client.account('remove-user', { id: bob.id });
  const { records } = server.app.store;
  expect([await records.list('destination'), await records.list('feed')]).toEqual([[], []]);
});

test("a password reset ends what an intruder could read by, and keeps the account's own e-mail", async () => {
  const [hook, mail] = [await ntfy(), await mailServer()];
  const server = await serverWith(mail.settings);
  const ann = await server.addUser('ann@example.org');
  const bob = await server.addUser('bob@example.org');
  const feeds = [];
  for (const { request } of [ann, bob]) {
    await request('POST', '/api/webhooks', { url: hook.url });
    await request('POST', '/api/channels', hook.channel);
    await request('POST', '/api/channels', { kind: 'email' });
    feeds.push((await request('POST', '/api/feeds', {})).body.url);
  }
  await ann.client.account('edit-user', { id: bob.id, password: 'a new long password' });
  const kindsOf = async ({ id }) =>
    (await server.app.store.records.list('destination', id))
      .map(({ data }) => data.target.kind)
      .sort();
  expect(await kindsOf(bob)).toEqual(['email']);
  expect(await kindsOf(ann)).toEqual(['email', 'ntfy', 'webhook']);
  expect([(await fetch(feeds[0])).status, (await fetch(feeds[1])).status]).toEqual([200, 404]);
});

test("a feed serves a filter's dated todos as events, until it is revoked", async () => {
  const server = await testServer({}, { now: () => Date.parse('2031-06-01T00:00:00Z') });
  const tags = ['work'];
  await server.note('A, b;\nEND:VEVENT', { tags, dueDate: '2031-06-10' });
  await server.note('Twice', {
    tags,
    dueDate: '2031-06-11T09:00:00Z',
    repeat: { rule: 'FREQ=DAILY;COUNT=2' },
  });
  await server.note('Starts', { tags, startDate: '2031-06-09' });
  await server.note('Undated', { tags });
  await server.note('Private', { dueDate: '2031-06-10' });
  expect((await server.request('POST', '/api/feeds', { filter: '(' })).status).toBe(400);
  const { id, url } = (await server.request('POST', '/api/feeds', { filter: '@work' })).body;
  const calendar = new ICAL.Component(ICAL.parse(await (await fetch(url)).text()));
  const events = calendar.getAllSubcomponents('vevent').map((each) => new ICAL.Event(each));
  expect(events.map(({ summary, startDate }) => `${startDate} ${summary}`)).toEqual([
    '2031-06-10 A, b;\nEND:VEVENT',
    '2031-06-11T09:00:00Z Twice',
    '2031-06-12T09:00:00Z Twice',
    '2031-06-09 Starts',
  ]);
  await server.request('DELETE', `/api/feeds/${id}`);
  expect((await fetch(url)).status).toBe(404);
});
