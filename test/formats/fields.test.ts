import { expect, test } from 'vitest';
import { FIRST_USER_ID } from '../../src/app/caller.ts';
import { isSame } from '../../src/domain/difference.ts';
import { FORMAT_FIELDS } from '../../src/domain/format-fields.ts';
import { TODO_FIELDS } from '../../src/domain/todo-fields.ts';
import { EXPORT_FORMATS } from '../../src/domain/transfer.ts';
import { imported, lines, transferApp, uuid } from './support.ts';

const PAST = '2020-01-01T23:00:00.000Z';
/** For each field, a todo in which it says something. */
const TODOS = {
  id: {},
  parentId: { parentId: uuid(0) },
  description: { description: 'Some words' },
  priority: { priority: 'high' },
  dueDate: { dueDate: '2031-06-10' },
  startDate: { startDate: '2031-06-09' },
  timeZone: { dueDate: '2031-06-10T08:00:00.000Z', timeZone: 'Asia/Tokyo' },
  repeat: { dueDate: '2031-06-10', repeat: { rule: 'FREQ=DAILY', from: 'due' } },
  tags: { tags: ['home'] },
  completed: { completed: true },
  completedAt: { completed: true, completedAt: PAST },
  discardedAt: { discardedAt: PAST },
  createdAt: { createdAt: PAST },
  updatedAt: { createdAt: '2019-01-01T00:00:00.000Z', updatedAt: PAST },
  order: { order: 'zz' },
  assigneeId: { assigneeId: FIRST_USER_ID },
  rotation: { rotation: [FIRST_USER_ID] },
  sectionId: { sectionId: uuid(91) },
  blockedBy: { blockedBy: [uuid(0)] },
  series: {
    dueDate: '2031-06-10',
    repeat: { rule: 'FREQ=WEEKLY', from: 'due' },
    series: { anchor: { dueDate: '2031-06-09', startDate: null } },
  },
  reminders: {
    dueDate: '2031-06-10T08:00:00.000Z',
    reminders: [{ minutesBefore: 15 }, { at: '2031-06-09T08:00:00.000Z' }],
  },
};

test.each(EXPORT_FORMATS)('%s keeps exactly the fields that it says it maps', async (format) => {
  const { mapped, leftOut } = FORMAT_FIELDS[format];
  expect(Object.keys(TODOS).sort()).toEqual([...mapped, ...leftOut].sort());
  const app = transferApp();
  const todos = Object.entries(TODOS).map(([title, fields], index) => ({
    id: uuid(index),
    listId: uuid(92),
    title,
    ...fields,
  }));
  const lists = [{ id: uuid(92), name: 'Home', sections: [{ id: uuid(91), name: 'Doing' }] }];
  await app.take(lines(JSON.stringify({ format: 'tickoff', version: 2, lists, todos })));
  const { byTitle } = await imported(await app.give(format), { format });

  // Some formats keep only the day of a time.
  const shown = (todo, field) => {
    const value =
      todo?.[
        { parentId: 'parent', assigneeId: 'assignee', sectionId: 'section', blockedBy: 'blockers' }[
          field
        ] ?? field
      ];
    return /edAt$/.test(field) && value ? value.slice(0, 7) : value;
  };
  const kept = (await app.stored()).filter(
    (todo) =>
      !isSame(todo[todo.title], TODO_FIELDS[todo.title].empty) &&
      isSame(shown(todo, todo.title), shown(byTitle[todo.title], todo.title)),
  );
  expect(kept.map(({ title }) => title).sort()).toEqual(mapped.toSorted());
});
