import { allOf, anyOf } from '../../../src/domain/filter/condition.ts';
import { sortKeyOf, SORT_FIELDS } from '../../../src/domain/filter/sort.ts';
import { testApp } from '../../support/app.ts';
import { INBOX, noteAll, queryOf } from './support.ts';

/** Notes 6,000 todos through `plain`, and gives questions for `store` that need only a few of them. */
export async function questionsAboutMany(plain, store) {
  const { app, createList, note } = testApp({ store: plain });
  const listIds = [INBOX, await createList('One'), await createList('Two')];
  const rare = await note('Zanzibar', {
    tags: ['rare'],
    priority: 'high',
    dueDate: '2026-12-01',
  });
  await noteAll(
    app,
    Array.from({ length: 6000 }, (_, index) => ({
      title: `todo ${index}`,
      listId: listIds[index % 3],
      tags: ['usual'],
    })),
  );

  const page = (fields) => () => store.findTodos(queryOf({ listIds, limit: 20, ...fields }));
  const [{ todo: middle }] = await plain.findTodos(
    queryOf({ listIds, condition: { kind: 'text', text: '3000' } }),
  );
  const overdue = {
    kind: 'range',
    field: 'dueDate',
    from: null,
    until: { day: '2026-12-20', instant: '2026-12-20T00:00:00.000Z' },
  };
  return {
    ...Object.fromEntries(
      SORT_FIELDS.map((field) => [
        field,
        page({ sort: { field, descending: true }, after: sortKeyOf(middle, field) }),
      ]),
    ),
    'rare word': page({ condition: { kind: 'text', text: 'zanzibar' } }),
    'rare tag': page({ condition: { kind: 'tag', tag: 'rare' } }),
    'usual tag': page({ condition: { kind: 'tag', tag: 'usual' } }),
    'rare or rare': page({ condition: anyOf([overdue, { kind: 'priority', priority: 'high' }]) }),
    'usual or rare': page({
      condition: anyOf([allOf([{ kind: 'priority', priority: 'none' }]), overdue]),
    }),
    id: () => store.todosById(listIds, [rare]),
    prefix: () => store.todosByIdPrefix(listIds, rare.slice(0, 4), 10),
    parent: () => store.todosByParent(listIds, [rare]),
    name: () => store.todosByResourceName(INBOX, ['a.ics']),
    history: () => store.entriesAbout(INBOX, rare, { from: 2, limit: 128 }),
    entries: () => store.entries(INBOX, 100, 20),
    completions: () =>
      store.entriesWithCompletion(INBOX, { after: ['2026-01-01T00:00:00.000Z', 0], limit: 128 }),
  };
}
