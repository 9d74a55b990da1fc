import fc from 'fast-check';
import { expect, test } from 'vitest';
import { testServer } from '../support/server.ts';
import { credentialsOf, davClient, davServer, prop, task, WORK, xml } from './support.ts';

/** As clients sort: by their number, or else by the seconds from 2001 to the creation. */
function numberIn(text) {
  const given = /X-APPLE-SORT-ORDER:(.+)/.exec(text)?.[1];
  const created = /CREATED:(....)(..)(.....)(..)(...)/.exec(text)?.slice(1);
  return given
    ? Number(given)
    : (Date.parse('1-2-3:4:5'.replace(/\d/g, (n) => created[n - 1])) - Date.UTC(2001, 0)) / 1000;
}

test('a client that follows the sync token sees every reordering, from either side', async () => {
  const { dav, command, titles, listId } = await davServer();
  const ids = [0, 1, 2, 3, 4].map((index) => `00000000-0000-4000-8000-00000000000${index}`);
  // One command makes them all in the same second.
  await command('run-commands', {
    commands: ids.map((id, index) => ({
      name: 'note-todo',
      body: { id, listId, title: `${index}` },
    })),
  });
  const numbers = new Map();
  let token = '';
  async function clientOrder() {
    const changes = await dav.sync(token);
    token = changes.token;
    for (const { href, found } of changes.responses) {
      const { text, etag } = await dav.send('GET', href);
      expect(found['d:getetag'].text).toBe(etag);
      numbers.set(/SUMMARY:(.)/.exec(text)[1], numberIn(text));
    }
    return [...numbers.keys()].sort((a, b) => numbers.get(a) - numbers.get(b));
  }
  await command('reorder-todo', { id: ids[4], before: ids[1] });
  expect(await clientOrder()).toEqual(['0', '4', '1', '2', '3']);

  for (const [moved, other, isByClient, side] of fc.sample(
    fc.tuple(fc.nat(4), fc.nat(4), fc.boolean(), fc.constantFrom('before', 'after')),
    { seed: 7, numRuns: 14 },
  )) {
    if (moved === other) continue;
    if (isByClient) {
      const end =
        side === 'before' ? Math.min(...numbers.values()) - 1 : Math.max(...numbers.values()) + 1;
      await dav.edit(`${ids[moved]}.ics`, `X-APPLE-SORT-ORDER:${end}`);
      expect((await titles({ sort: 'order' })).at(side === 'before' ? 0 : -1)).toBe(`${moved}`);
    } else await command('reorder-todo', { id: ids[moved], [side]: ids[other] });
    expect(await clientOrder()).toEqual(await titles({ sort: 'order' }));
    expect(new Set(numbers.values()).size).toBe(5);
  }
});

test('tasks that arrive with numbers are in their order, and served as they were sent', async () => {
  const { dav, titles } = await davServer();
  for (const number of [300, 100, 200, 200, -5]) {
    const uid = crypto.randomUUID();
    expect(
      (await dav.put(`${uid}.ics`, task(uid, `SUMMARY:${number}`, `X-APPLE-SORT-ORDER:${number}`)))
        .etag,
    ).not.toBeNull();
  }
  expect(await titles({ sort: 'order' })).toEqual(['-5', '100', '200', '200', '300']);
});

async function sharedList() {
  const server = await testServer({ AUTH: 'accounts' });
  const [ada, bob] = [
    await server.addUser('ada@example.org'),
    await server.addUser('bob@example.org'),
  ];
  const [adas, bobs] = [
    davClient(server, await credentialsOf(ada)),
    davClient(server, await credentialsOf(bob)),
  ];
  await adas.send('MKCALENDAR', WORK);
  const { id } = (await ada.query('lists')).find(({ name }) => name === 'work');
  await ada.command('share-list', { id, email: bob.email, role: 'editor' });
  return { ada, bob, adas, bobs, id };
}

test("an editor's order and color are their own", async () => {
  const { adas, bobs, id } = await sharedList();
  const path = `/dav/lists/${id}/`;
  const set =
    '<set><prop><A:calendar-order>7</A:calendar-order><A:calendar-color>#112233</A:calendar-color></prop></set>';
  expect(
    Object.values(
      (await bobs.send('PROPPATCH', path, xml('propertyupdate', set))).responses[0].statuses,
    ),
  ).toEqual([200, 200]);
  const seenBy = async (client) => {
    const [{ found }] = (
      await client.send(
        'PROPFIND',
        path,
        xml('propfind', prop('A:calendar-order', 'A:calendar-color')),
        { depth: '0' },
      )
    ).responses;
    return Object.values(found).map(({ text }) => text);
  };
  expect(await seenBy(bobs)).toEqual(['7', '#112233FF']);
  expect(await seenBy(adas)).toEqual([]);
});

test("handing a list over, and back, changes nobody's address of it", async () => {
  const { ada, bob, adas, bobs, id } = await sharedList();
  const addresses = () => Promise.all([adas, bobs].map((client) => client.names('/dav/lists/')));
  const before = await addresses();
  expect(before).toEqual([expect.arrayContaining(['work/']), expect.arrayContaining([`${id}/`])]);
  await ada.command('hand-over-list', { id, email: bob.email });
  expect(await addresses()).toEqual(before);
  await bob.command('hand-over-list', { id, email: ada.email });
  expect(await addresses()).toEqual(before);
});

test("a start day before a due time is served as midnight in the account's zone", async () => {
  const { ada, adas, id: listId } = await sharedList();
  await ada.client.account('edit-account', { timeZone: 'America/New_York' });
  const id = await ada.note('Call', {
    listId,
    startDate: '2031-01-06',
    dueDate: '2031-01-08T20:00Z',
  });
  expect(await adas.lines(`${id}.ics`)).toContain('DTSTART:20310106T050000Z');
  await adas.edit(`${id}.ics`, 'SUMMARY:Renamed');
  expect((await ada.todo(id)).startDate).toBe('2031-01-06');
});
