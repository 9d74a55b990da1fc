import { expect } from 'vitest';
import { child, children, parseXml } from '../../src/server/dav/xml.ts';
import { unfolded, vcalendar, vtodo } from '../ical/support.ts';
import { testServer } from '../support/server.ts';

export const NAMESPACES =
  'xmlns="DAV:" xmlns:C="urn:ietf:params:xml:ns:caldav" xmlns:CS="http://calendarserver.org/ns/" xmlns:A="http://apple.com/ns/ical/"';
export const WORK = '/dav/lists/work/';

export const xml = (root, content) =>
  `<?xml version="1.0"?><${root} ${NAMESPACES}>${content}</${root}>`;
export const prop = (...names) => `<prop>${names.map((name) => `<${name}/>`).join('')}</prop>`;
export const task = (uid, ...lines) =>
  vcalendar(vtodo(`UID:${uid}`, 'DTSTAMP:20261201T000000Z', ...lines));

/** The text with these lines in its first VTODO, in place of those with the same name. */
export function edited(text, ...lines) {
  const nameOf = (line) => /^[\w-]*/.exec(line)[0];
  const old = unfolded(text);
  const start = old.indexOf('BEGIN:VTODO') + 1;
  const end = old.findIndex((line, index) => index >= start && /^(BEGIN|END):/.test(line));
  const others = old.slice(start, end).filter((line) => !lines.map(nameOf).includes(nameOf(line)));
  return old.toSpliced(start, end - start, ...others, ...lines).join('\r\n');
}

const statusIn = (parent) => Number(child(parent, 'd:status')?.text.split(' ')[1] ?? 200);

/** `found` has the properties of a response by name, and `statuses` the status of each that it names. */
function responseOf(response) {
  const all = children(response, 'd:propstat').flatMap((propstat) =>
    child(propstat, 'd:prop').children.map((each) => [each, statusIn(propstat)]),
  );
  return {
    href: child(response, 'd:href').text,
    status: statusIn(response),
    found: Object.fromEntries(
      all.filter(([, status]) => status === 200).map(([each]) => [each.name, each]),
    ),
    statuses: Object.fromEntries(all.map(([each, status]) => [each.name, status])),
  };
}

/** A CalDAV client that sends what it is told to. */
export function davClient(server, credentials = undefined, always = {}) {
  async function send(method, path, body = undefined, headers = {}) {
    const reply = await server.request(method, path, body, {
      ...(body && { 'content-type': method === 'PUT' ? 'text/calendar' : 'application/xml' }),
      ...(credentials && { authorization: `Basic ${btoa(credentials)}` }),
      ...always,
      ...headers,
    });
    const isXml = reply.headers.get('content-type')?.startsWith('application/xml');
    const root = isXml ? parseXml(Buffer.from(reply.text)) : undefined;
    return {
      ...reply,
      etag: reply.headers.get('etag'),
      condition: root?.name === 'd:error' ? root.children[0].name : undefined,
      responses: children(root, 'd:response').map(responseOf),
      token: child(root, 'd:sync-token')?.text,
    };
  }
  const propfind = (path, depth, ...names) =>
    send('PROPFIND', path, xml('propfind', prop(...names)), { depth: String(depth) });
  return {
    send,
    propfind,
    put: (name, body, headers = {}) => send('PUT', WORK + name, body, headers),
    get: (name) => send('GET', WORK + name),
    /** Fetches a task and uploads it with these lines, without If-Match. */
    async edit(name, ...lines) {
      const reply = await send(
        'PUT',
        WORK + name,
        edited((await send('GET', WORK + name)).text, ...lines),
      );
      expect(reply.status).toBe(204);
    },
    lines: async (name) => unfolded((await send('GET', WORK + name)).text),
    names: async (list = WORK) =>
      (await propfind(list, 1, 'getetag')).responses
        .slice(1)
        .map(({ href }) => href.slice(list.length))
        .sort(),
    sync: (token = '', extra = '', list = WORK) =>
      send(
        'REPORT',
        list,
        xml(
          'sync-collection',
          `<sync-token>${token}</sync-token><sync-level>1</sync-level>${extra}${prop('getetag')}`,
        ),
      ),
    query: (filter, names = ['getetag']) =>
      send(
        'REPORT',
        WORK,
        xml(
          'C:calendar-query',
          `${prop(...names)}<C:filter><C:comp-filter name="VCALENDAR">${filter}</C:comp-filter></C:filter>`,
        ),
        { depth: '1' },
      ),
    multiget: (hrefs, list = WORK) =>
      send(
        'REPORT',
        list,
        xml(
          'C:calendar-multiget',
          prop('getetag', 'C:calendar-data') + hrefs.map((href) => `<href>${href}</href>`).join(''),
        ),
      ),
  };
}

/** Clients that Tickoff tells apart. */
export function clientsOf(server) {
  const named = (agent) => davClient(server, undefined, { 'user-agent': agent });
  return {
    thunderbird: named(
      'Mozilla/5.0 (X11; Linux x86_64; rv:140.0) Gecko/20100101 Thunderbird/140.0',
    ),
    evolution: named('Evolution/3.46.4'),
    tasksOrg: named('org.tasks/14.0 (okhttp3) Android/15'),
  };
}

/** A server without accounts on which it is 20 December 2026, with a list at WORK. */
export async function davServer(settings = {}) {
  let time = Date.parse('2026-12-20T12:00:00Z');
  const server = await testServer(settings, { now: () => (time += 1000) });
  const dav = davClient(server);
  await dav.send('MKCALENDAR', WORK);
  const listId = (await server.query('lists')).find(({ name }) => name === 'work').id;
  const todos = async () => (await server.query('todos', { status: 'all' })).todos;
  const titled = async (title) => (await todos()).find((todo) => todo.title === title);
  return { ...server, dav, listId, todos, titled };
}

/** The Basic credentials of a new API token. */
export async function credentialsOf(user, options = {}) {
  const { token } = await user.client.account('create-token', { name: 'Phone', ...options });
  return `${user.email}:${token}`;
}
