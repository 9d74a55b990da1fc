// Data that released versions wrote. These fixtures are never written again.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { describe, expect, inject, test } from 'vitest';
import { check } from '../../src/app/backup/check.ts';
import { testCli } from '../support/cli.ts';
import { testServer, visitor } from '../support/server.ts';
import { newPlace } from '../support/stores.ts';
import { whatIsSeen } from './household.ts';

const FIXTURES = join(import.meta.dirname, 'fixtures');

describe.each(readdirSync(FIXTURES).filter((name) => name.startsWith('format-')))(
  '%s',
  (format) => {
    const fixture = (name) => join(FIXTURES, format, name);
    const { frozenAt, held, seen } = JSON.parse(readFileSync(fixture('expected.json'), 'utf8'));

    async function serve(place) {
      const server = await testServer(
        {},
        { store: await place.open(), now: () => Date.parse(frozenAt) },
      );
      return { ...server, ann: visitor(server.url, held.tokens.ann) };
    }

    async function expectWhole({ url, app, client, ann }) {
      expect((await check(app.store)).faults).toEqual([]);
      expect(await whatIsSeen(url, held)).toMatchObject(seen);
      expect((await ann.query('completions')).map(({ todo }) => todo.title).sort()).toEqual([
        'Pill',
        'Socks',
      ]);

      expect(
        (await client.account('login', { email: 'bob@example.org', password: held.password })).user
          .admin,
      ).toBe(false);
      expect(
        (await client.account('refresh', { refreshToken: held.refreshToken })).user.admin,
      ).toBe(true);
      expect((await visitor(url, held.readOnly).request('POST', '/undo', {})).status).toBe(403);
      expect((await visitor(url, held.disabled).request('GET', '/lists')).status).toBe(401);

      await ann.command('note-todo', held.retry.body, held.retry);
      expect(await ann.titles({ search: held.retry.body.title })).toHaveLength(1);
      await ann.command('undo');
      expect(await ann.titles({ search: held.retry.body.title })).toEqual([]);
      const [{ id }] = (await ann.query('todos', { search: 'Pill' })).todos;
      await ann.command('tick-off-todo', { id });
      expect((await ann.todo(id)).dueDate).toBe('2031-03-31T00:30:00.000Z');
    }

    test('the data file opens whole, and a cursor from then goes on', async () => {
      const place = await newPlace('Sqlite');
      writeFileSync(place.options.path, gunzipSync(readFileSync(fixture('tickoff.db.gz'))));
      const server = await serve(place);
      expect((await server.ann.query('changes', { since: held.cursor })).todos).toMatchObject([
        held.retry.body,
      ]);
      await expectWhole(server);
    });

    test.each(inject('storeTypes'))('the backup restores whole into %s', async (type) => {
      const place = await newPlace(type);
      await testCli(place.settings).todo('admin', 'restore', fixture('backup.gz'));
      await expectWhole(await serve(place));
    });
  },
);
