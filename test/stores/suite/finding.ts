import { randomUUID } from 'node:crypto';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { allOf, anyOf, matches } from '../../../src/domain/filter/condition.ts';
import { sortKeyOf, type Sort, SORT_FIELDS, sortValueOf } from '../../../src/domain/filter/sort.ts';
import { compareText } from '../../../src/domain/text/compare.ts';
import { fold } from '../../../src/domain/text/fold.ts';
import { PRIORITIES, STATUSES, statusOf, type TodoView } from '../../../src/domain/todo.ts';
import { testApp } from '../../support/app.ts';
import { CALLER, INBOX, noteAll, queryOf } from './support.ts';

const SEED = 20_261_220;
/** Enough that what is common has more candidates than a store sorts, and what is rare has fewer. */
const TODOS = 1500;
const WORDS = [
  'Café',
  'cafe',
  'Straße',
  'ÅNGSTRÖM',
  '東京',
  '京都',
  '한글',
  '🎉',
  '😀x',
  '\ue000',
  '\ufffd',
  '50%',
  '500',
  'a_b',
  'axb',
  'v2+',
  'v22',
  'a.b',
  '(x',
  '[y]',
  'c\\d',
  "it's",
  '$1',
  '?',
  '-dash',
  'Zebra',
  'apple',
  '"q"',
];
const TAGS = ['work', 'Work', 'été', '家', 'a_b', '50%', 'wor'];
const DATES = [
  '2026-12-19',
  '2026-12-20',
  '2026-12-21',
  '2026-12-19T23:30:00.000Z',
  '2026-12-20T00:00:00.000Z',
  '2026-12-20T23:00:00.000Z',
];
/** Midnights to the east and west of UTC, and the time at which the test notes its todos. */
const BOUNDS = [
  { day: '2026-12-20', instant: '2026-12-19T23:00:00.000Z' },
  { day: '2026-12-20', instant: '2026-12-20T12:00:00.004Z' },
  { day: '2026-12-21', instant: '2026-12-20T23:00:00.000Z' },
  { day: '2026-12-21', instant: '2026-12-21T08:00:00.000Z' },
];

const oneOf = (values) => fc.constantFrom(...values);
const mostly = (usual, rare) =>
  fc.oneof({ weight: 5, arbitrary: usual }, { weight: 1, arbitrary: rare });
const words = fc.array(oneOf(WORDS), { minLength: 1, maxLength: 3 }).map((some) => some.join(' '));

function todoFields(listIds) {
  return fc.record({
    title: words,
    description: mostly(fc.constant('common'), words),
    listId: oneOf(listIds),
    priority: mostly(fc.constant('none'), oneOf(PRIORITIES)),
    tags: fc
      .tuple(mostly(fc.constant('work'), oneOf(TAGS)), mostly(fc.constant('work'), oneOf(TAGS)))
      .map((tags) => (tags[0] === 'wor' ? [] : tags)),
    dueDate: mostly(oneOf(DATES), fc.constant(null)),
    startDate: mostly(fc.constant(null), fc.constant('2026-12-18')),
    completed: mostly(fc.constant(false), fc.constant(true)),
  });
}

function conditions(listIds, parentId) {
  const piece = fc.tuple(words, fc.nat(3), fc.integer({ min: 1, max: 8 }));
  const kind = (name, fields) => fc.record({ kind: fc.constant(name), ...fields });
  const bound = fc.option(oneOf(BOUNDS), { freq: 3 });
  const dateField = oneOf(['dueDate', 'dueDate', 'startDate', 'completedAt']);
  const leaf = fc.oneof(
    kind('text', { text: oneOf([...WORDS, 'common']).map(fold) }),
    kind('text', {
      text: piece.map(
        ([text, start, length]) =>
          Array.from(fold(text))
            .slice(start, start + length)
            .join('') || 'mmo',
      ),
    }),
    kind('tag', { tag: oneOf(TAGS).map(fold) }),
    kind('list', { listId: oneOf(listIds) }),
    kind('parent', { parentId: fc.constant(parentId) }),
    kind('priority', { priority: oneOf(PRIORITIES) }),
    kind('status', { status: oneOf(STATUSES) }),
    kind('has', { field: fc.oneof(dateField, oneOf(['repeat', 'parentId', 'tags'])) }),
    kind('range', { field: dateField, from: bound, until: bound }),
  );
  const combined = (part) =>
    fc.oneof(
      part,
      kind('not', { part }),
      fc.array(part, { maxLength: 2 }).map(allOf),
      fc.array(part, { maxLength: 3 }).map(anyOf),
    );
  return fc.oneof(leaf, combined(combined(leaf)));
}

/** Fills three lists, then edits, discards and moves some, so that the indexes have had to change. */
async function populate(store) {
  const { app, createList, note, command } = testApp({ store });
  const listIds = [INBOX, await createList('One'), await createList('Two')];
  const todos = fc
    .sample(todoFields(listIds), { seed: SEED, numRuns: TODOS, unbiased: true })
    .map((todo) => ({ ...todo, id: randomUUID() }));
  for (let start = 0; start < TODOS; start += 300)
    await noteAll(app, todos.slice(start, start + 300));
  const parentId = await note('Parent', { dueDate: '2026-12-20', repeat: { rule: 'FREQ=DAILY' } });
  for (const title of WORDS.slice(0, 3)) await note(title, { parentId });
  const edited = todos.slice(0, 90);
  await app.submit(CALLER, {
    command: 'edit-todo',
    async prepare(reader) {
      const loaded = await reader.load(edited.map(({ id }) => id));
      const edits = [
        { title: 'Zebra 京都', tags: ['家'] },
        { discardedAt: DATES.at(-1) },
        { description: '', tags: [] },
      ];
      return {
        decide: (draft) =>
          loaded
            .sort(compareBy(queryOf().sort))
            .forEach((todo, index) => draft.patchTodo(todo, edits[index % 3])),
      };
    },
  });
  for (const { id } of todos.slice(90, 100)) await command('move-todo', { id, listId: listIds[1] });
  const all = [];
  for await (const { todo } of store.snapshot()) if (todo?.gone === false) all.push(todo.todo);
  expect(all).toHaveLength(TODOS + 4);
  return { all, listIds, parentId };
}

export function finding(open) {
  test('agrees with the domain on filters, counts, sorts and pages', async () => {
    const { store } = await open();
    const { all, listIds, parentId } = await populate(store);
    const queries = fc.record({
      listIds: fc.oneof(fc.constant(listIds), fc.subarray(listIds, { minLength: 1 })),
      statuses: fc.oneof(fc.constant(STATUSES), fc.subarray([...STATUSES], { minLength: 1 })),
      condition: conditions(listIds, parentId),
      sort: fc.record({
        field: fc.oneof(fc.constant('createdAt'), oneOf(SORT_FIELDS)),
        descending: fc.boolean(),
      }),
      limit: oneOf([1, 7, 60]),
    });
    let withMatches = 0;
    const agrees = async (query, share) => {
      const expected = all
        .filter(
          (todo) =>
            query.listIds.includes(todo.listId) &&
            query.statuses.includes(statusOf(todo)) &&
            matches(query.condition, todo),
        )
        .sort(compareBy(query.sort));
      withMatches += Number(expected.length > 0);
      expect(await store.countTodos(query)).toBe(expected.length);
      for (const start of new Set([0, Math.ceil(expected.length * share)])) {
        const after = start === 0 ? null : sortKeyOf(expected[start - 1], query.sort.field);
        const page = await store.findTodos({ ...query, after });
        expect(page.map(({ todo }) => todo)).toEqual(expected.slice(start, start + query.limit));
      }
    };
    const everyTitle = SORT_FIELDS.map((field) => [
      queryOf({ listIds, sort: { field, descending: false } }),
      0.97,
    ]);
    await fc.assert(fc.asyncProperty(queries, oneOf([0.1, 0.5, 0.9, 1]), agrees), {
      seed: SEED,
      numRuns: 300,
      examples: everyTitle,
      endOnFailure: true,
    });
    expect(withMatches).toBeGreaterThan(150);
  });
}

/** The order that every store must give. */
function compareBy({ field, descending }: Sort) {
  return (a: TodoView, b: TodoView) =>
    (compareText(sortValueOf(a, field), sortValueOf(b, field)) || compareText(a.serial, b.serial)) *
    (descending ? -1 : 1);
}
