import { expect, onTestFinished, test } from 'vitest';
import { sortKeyOf } from '../../../src/domain/filter/sort.ts';
import { PostgresDatabase } from '../../../src/stores/postgres/database.ts';
import { Pool } from '../../../src/stores/postgres/pool.ts';
import { sql } from '../../../src/stores/sql/database.ts';
import { SqlStore } from '../../../src/stores/sql/store.ts';
import { testApp } from '../../support/app.ts';
import { runSql } from '../../support/databases/postgres.ts';
import { opened } from '../../support/stores.ts';
import { questionsAboutMany } from './many.ts';
import { noteAll, queryOf, titlesOf } from './support.ts';

/** The most rows that any one step of a plan handled. */
function rowsIn(plan) {
  const own =
    (plan['Actual Rows'] +
      (plan['Rows Removed by Filter'] ?? 0) +
      (plan['Rows Removed by Join Filter'] ?? 0)) *
    plan['Actual Loops'];
  return Math.max(own, ...(plan.Plans ?? []).map(rowsIn));
}

/** A store that notes the most rows which any step of its queries has handled. */
function watchedStore({ options }) {
  const watched = { most: 0 };
  const database = new PostgresDatabase(new Pool(options));
  onTestFinished(() => database.close());
  const read = database.read.bind(database);
  database.read = async (query) => {
    const [[[{ Plan }]]] = await read(sql('EXPLAIN (ANALYZE, FORMAT JSON)', query));
    watched.most = Math.max(watched.most, rowsIn(Plan));
    return read(query);
  };
  return { store: new SqlStore(database), watched };
}

/** What PostgreSQL's planner must make of our queries, in every version. */
export function planning(newPlace) {
  test('a page or a look-up reads a few rows of many, with and without statistics', async () => {
    const place = await newPlace();
    const { url, schema } = place.options;
    const { store, watched } = watchedStore(place);
    const asks = await questionsAboutMany(await opened(place), store);
    for (const preparation of [
      'SELECT 1',
      `ANALYZE ${schema}.todos, ${schema}.todo_tags, ${schema}.todo_grams, ${schema}.entries`,
    ]) {
      await runSql(url, preparation);
      for (const [name, ask] of Object.entries(asks)) {
        watched.most = 0;
        await ask();
        expect.soft(watched.most, `${name} after ${preparation}`).toBeLessThanOrEqual(500);
      }
    }
  });

  test.each([
    ['in turn', (index) => index % 40],
    ['one after another', (index) => Math.floor(index / 100)],
    ['a few at a time', (index) => (index % 4) + 4 * Math.floor(index / 400)],
  ])(
    'a page over many lists that were filled %s is right, and reads little',
    async (_how, listOf) => {
      const place = await newPlace();
      const { app, command, query } = testApp({ store: await opened(place) });
      const commands = Array.from({ length: 39 }, (_, index) => ({
        name: 'create-list',
        body: { name: `List ${index}` },
      }));
      await command('run-commands', { commands });
      const listIds = (await query('lists')).map(({ id }) => id);
      const titles = Array.from({ length: 4000 }, (_, index) => `${index}`.padStart(4, '0'));
      await noteAll(
        app,
        titles.map((title, index) => ({ title, listId: listIds[listOf(index)], tags: ['a'] })),
      );

      const { store, watched } = watchedStore(place);
      for (const fields of [
        {},
        { condition: { kind: 'tag', tag: 'a' } },
        { sort: { field: 'dueDate', descending: false } },
        { sort: { field: 'title', descending: true } },
      ]) {
        const asked = queryOf({ listIds, limit: 100, ...fields });
        const expected = asked.sort.descending ? titles.toReversed() : titles;
        const first = await store.findTodos(asked);
        const after = sortKeyOf(first[49].todo, asked.sort.field);
        const later = await store.findTodos({ ...asked, after });
        expect([titlesOf(first), titlesOf(later)]).toEqual([
          expected.slice(0, 100),
          expected.slice(50, 150),
        ]);
      }
      expect(watched.most).toBeLessThanOrEqual(600);
      // Too few are left to give an edge.
      const end = {
        listIds,
        limit: 100,
        sort: { field: 'title', descending: false },
        after: ['3989', '~'],
      };
      expect(titlesOf(await store.findTodos(queryOf(end)))).toEqual(titles.slice(-10));
    },
  );
}
