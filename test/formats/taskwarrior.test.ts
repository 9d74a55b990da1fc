import { describe, expect, test } from 'vitest';
import { EXAMPLES } from './examples.ts';
import { imported, uuid } from './support.ts';

const CAFE = 'Café for 5 €';

describe('Taskwarrior', () => {
  const tasks = (...all) =>
    all
      .map((task) => JSON.stringify({ entry: '20260105T090000Z', status: 'pending', ...task }))
      .join('\n');
  const template = {
    uuid: uuid(1),
    description: 'Rent',
    status: 'recurring',
    recur: 'P1M',
    due: '20261031T230000Z',
  };
  const instance = (number, due, status = 'pending') => ({
    ...template,
    uuid: uuid(number),
    parent: uuid(1),
    due,
    status,
  });

  test('local midnight is a whole day, and unknown fields are kept', async () => {
    const { byTitle, warnings } = await imported(EXAMPLES.taskwarrior);
    expect(byTitle).toMatchObject({
      [CAFE]: {
        id: uuid(1),
        list: 'Home',
        dueDate: '2031-03-25',
        priority: 'high',
        tags: ['town'],
        description: 'Ask Zoë',
        extras: { foreign: { taskwarrior: { estimate: 30 } } },
      },
      'Book a table': { completedAt: '2026-02-01T12:00:00.000Z' },
      'Old idea': {
        discardedAt: '2026-02-02T12:00:00.000Z',
        startDate: '2031-01-01T08:30:00.000Z',
      },
    });
    expect(warnings).toEqual([expect.stringMatching(/^2: .*"estimate"/)]);
  });

  test('in another zone the time is kept, and the option is named', async () => {
    const { byTitle, warnings } = await imported(EXAMPLES.taskwarrior, { timeZone: 'UTC' });
    expect(byTitle[CAFE].dueDate).toBe('2031-03-24T23:00:00.000Z');
    expect(warnings.join()).toContain('--time-zone');
  });

  test('a template and its pending instances are one todo', async () => {
    const done = instance(2, '20261031T230000Z', 'completed');
    const file = tasks(
      template,
      done,
      instance(4, '20261231T230000Z'),
      instance(3, '20261130T230000Z'),
    );
    expect((await imported(file)).todos).toMatchObject([
      { id: uuid(2), completed: true, repeat: null },
      { id: uuid(1), dueDate: '2026-12-01', repeat: { rule: 'FREQ=MONTHLY' } },
    ]);
    expect((await imported(tasks(template, done))).todos[1].dueDate).toBe('2026-12-01');
  });

  test('the instances of a deleted template no longer repeat', async () => {
    const { todos } = await imported(
      tasks({ ...template, status: 'deleted' }, instance(2, '20261130T230000Z')),
    );
    expect(todos[1]).toMatchObject({ id: uuid(2), repeat: null, discardedAt: null });
  });

  test.each([
    ['biweekly', 'FREQ=WEEKLY;INTERVAL=2'],
    ['3wks', 'FREQ=WEEKLY;INTERVAL=3'],
    ['semiannual', 'FREQ=MONTHLY;INTERVAL=6'],
    ['biannual', 'FREQ=YEARLY;INTERVAL=2'],
    ['P10D', 'FREQ=DAILY;INTERVAL=10'],
    ['PT4H', undefined],
  ])('recur:%s', async (recur, rule) => {
    expect((await imported(tasks({ ...template, recur }))).todos[0].repeat?.rule).toBe(rule);
  });

  test('mends the invalid JSON that some versions write', async () => {
    const broken = `[{"depends":["["${uuid(2)}"]"],"description":"A","entry":"20260105T090000Z","size":two hours,"uuid":"${uuid(1)}"}]`;
    const { todos } = await imported(broken);
    expect(todos[0].extras.foreign.taskwarrior).toEqual({ size: 'two hours' });
    expect(todos[0].blockedBy).toEqual([uuid(2)]);
  });
});
