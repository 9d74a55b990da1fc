import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { FIRST_USER_ID } from '../../src/app/caller.ts';
import { addDays } from '../../src/domain/dates/when.ts';
import { describeSeries } from '../../src/domain/repeats/describe.ts';
import { nextDates } from '../../src/domain/repeats/schedule.ts';
import { scheduleWarnings } from '../../src/domain/schedule-warnings.ts';
import { appUnderTest, refusal } from '../support/app-under-test.ts';

/** A Wednesday. */
const NOW = '2027-01-13T10:00:00.000Z';
const CLOCK = { now: NOW, timeZone: 'UTC' };
const at = (dayAndTime) => `2027-${dayAndTime}:00.000Z`;

/** A todo from quick add, and shorthands for what can be done to it. */
async function added(text, fields = {}, timeZone = 'UTC') {
  const app = await appUnderTest({ now: NOW, timeZone });
  const { todoId: id } = await app.command('quick-add-todo', { text: `Chore ${text}`, ...fields });
  const run = async (name, body = {}, caller = app) => {
    await caller.command(name, { id, ...body });
    return app.todo(id);
  };
  return {
    ...app,
    id,
    run,
    move: (body, zone = timeZone) => run('reschedule-todo', body, app.as(FIRST_USER_ID, zone)),
    tick: () => run('tick-off-todo'),
    ticks: async () => (await app.query('completions')).length,
  };
}

describe('moving a repeat', () => {
  const ONE = { scope: 'occurrence' };
  const ALL = { scope: 'series' };

  test.each([
    ['every 3 months on the 31st', { dueDate: '2027-02-01' }, '2027-04-30'],
    ['every other sunday', { dueDay: '2027-01-18' }, '2027-01-31'],
    ['every saturday', { dueDay: '2027-01-15' }, '2027-01-23'],
    ['every saturday', { dueDay: '2027-01-26' }, '2027-01-30'],
    ['every saturday', { dueDate: at('01-16T09:00') }, '2027-01-23'],
    ['every saturday for 3 times', { dueDay: '2027-01-15' }, '2027-01-23'],
    ['monthly starting jan 15', { dueDay: '2027-01-20', ...ONE }, '2027-02-15'],
    ['monthly starting jan 15', { dueDay: '2027-01-20' }, '2027-02-20'],
    ['every day at 11am', { dueDate: at('01-13T15:00'), ...ONE }, at('01-14T11:00')],
    ['every day at 11am', { dueDate: '2027-01-14', ...ONE }, at('01-15T11:00')],
    ['every day at 11am', { dueDate: at('01-13T15:00') }, at('01-14T15:00')],
    ['every! 2 days at 11am', { dueDate: at('01-13T15:00'), ...ONE }, at('01-15T11:00')],
    ['every saturday', { dueDay: '2027-01-15', ...ALL }, '2027-01-22'],
    ['every other sunday', { dueDay: '2027-01-18', ...ALL }, '2027-02-01'],
    ['every thu and sat', { dueDay: '2027-01-22', ...ALL }, '2027-01-23'],
    ['every weekday', { dueDay: '2027-01-16', ...ALL }, '2027-01-18'],
    ['every month on the 15th', { dueDay: '2027-01-30', ...ALL }, '2027-02-28'],
    ['every month on the 30th', { dueDay: '2027-02-28', ...ALL }, '2027-03-30'],
    ['every first monday', { dueDay: '2027-02-09', ...ALL }, '2027-03-09'],
    ['every last friday', { dueDay: '2027-01-28', ...ALL }, '2027-02-25'],
    ['every june 10', { dueDay: '2027-07-02', ...ALL }, '2028-07-02'],
    ['every monday at 8am', { dueDate: at('01-18T09:00'), ...ALL }, at('01-25T09:00')],
  ])('"%s", moved with %j and ticked off, is due on %s', async (phrase, change, next) => {
    const { move, tick } = await added(phrase);
    await move(change);
    expect(await tick()).toMatchObject({ dueDate: next, series: null });
  });

  test('moving it back, or undo, leaves no trace, and the repeat is never touched', async () => {
    const { move, command, todo, id } = await added('every saturday');
    const { repeat } = await todo(id);
    expect(await move({ dueDay: '2027-01-18' })).toMatchObject({
      repeat,
      series: { anchor: { dueDate: '2027-01-16' } },
    });
    expect((await move({ dueDay: '2027-01-16' })).series).toBeNull();
    await move({ dueDay: '2027-01-18' });
    await command('undo');
    expect(await todo(id)).toMatchObject({ dueDate: '2027-01-16', series: null });
  });

  test('an occurrence that was put off can become the series', async () => {
    const { move, tick } = await added('every saturday');
    await move({ dueDay: '2027-01-18' });
    await move({ dueDay: '2027-01-18', ...ALL });
    expect((await tick()).dueDate).toBe('2027-01-25');
  });

  test.each(['every wednesday starting today', 'every week'])(
    'a start that is put off in "%s" comes back',
    async (phrase) => {
      const { move, tick } = await added(phrase, { startDate: '2027-01-13' });
      await move({ dueDate: '2027-01-13' });
      await move({ startDate: '2027-01-15' });
      expect(await tick()).toMatchObject({ startDate: '2027-01-20', dueDate: '2027-01-20' });
    },
  );

  test('a start that is added holds for the series, and moves with it', async () => {
    const { move, tick } = await added('every friday');
    await move({ startDate: '2027-01-13' });
    expect(await tick()).toMatchObject({ startDate: '2027-01-20', dueDate: '2027-01-22' });
    expect(await move({ dueDay: '2027-01-25', ...ALL })).toMatchObject({ startDate: '2027-01-23' });
  });

  test('a whole todo that is sent back with the 31st does not skip February', async () => {
    const { run, todo, id, tick } = await added('monthly');
    await run('edit-todo', { dueDate: '2027-01-31', repeat: (await todo(id)).repeat });
    expect((await tick()).dueDate).toBe('2027-02-28');
  });

  test.each([
    ['FREQ=MONTHLY', '2027-01-31', 'every month on the 31st if it has one', '2027-03-31'],
    ['FREQ=YEARLY', '2028-02-29', 'every year on February 29 in leap years', '2032-02-29'],
  ])('a raw %s from %s skips, and says so', async (rule, dueDate, words, next) => {
    const { todo, id, tick } = await added('', { dueDate, repeat: { rule } });
    expect(describeSeries(await todo(id))).toBe(words);
    expect((await tick()).dueDate).toBe(next);
  });
});

describe('from another time zone', () => {
  const MONDAY_8PM = '2027-01-18T20:00-05:00';

  test.each([
    [undefined, 'Europe/Madrid', at('01-25T07:00')],
    ['series', 'America/Bogota', at('01-26T01:00')],
  ])(
    'Mondays in Madrid stay Mondays in Bogotá, with the scope %s',
    async (scope, timeZone, dueDate) => {
      const { move, tick } = await added('every monday at 8am', {}, 'Europe/Madrid');
      await move({ dueDate: MONDAY_8PM, scope }, 'America/Bogota');
      expect(await tick()).toMatchObject({ timeZone, dueDate });
    },
  );

  test('dueDay is the day of the caller', async () => {
    const { move } = await added('every day at 2am', {}, 'Europe/Madrid');
    expect(await move({ dueDay: '2027-01-20' }, 'America/Bogota')).toMatchObject({
      dueDate: at('01-21T01:00'),
      timeZone: 'Europe/Madrid',
    });
  });

  test('a caller who names no zone leaves the series in its own', async () => {
    const { move } = await added('every day at 2am', {}, 'Europe/Madrid');
    expect((await move({ dueDate: MONDAY_8PM }, null)).timeZone).toBe('Europe/Madrid');
  });
});

describe('from completion', () => {
  test.each([
    ['every 3 months on the 15th', '2027-04-15'],
    ['every month on the 10th', '2027-03-10'],
    ['every 2 weeks on friday', '2027-01-29'],
    ['every year on june 10', '2028-06-10'],
    ['every weekday', '2027-01-14'],
    ['every 30 days', '2027-02-12'],
  ])('"%s" comes on %s, however often it is ticked off today', async (phrase, next) => {
    const { tick } = await added(`${phrase} after completion`);
    for (let times = 0; times < 3; times++) expect((await tick()).dueDate).toBe(next);
  });

  test.each(['30th', '31st', '15th'])('switching to it lets go of the %s', async (date) => {
    const { move, tick, todo, id } = await added(`every month on the ${date}`);
    await move({ repeat: { ...(await todo(id)).repeat, from: 'completion' } });
    expect((await tick()).dueDate).toBe('2027-02-13');
  });
});

describe('skipping', () => {
  test('moves on once, records no completion, and can be undone', async () => {
    const { run, ticks, command, todo, id } = await added('every saturday for 3 times');
    await run('skip-todo', { occurrence: '2027-01-16' });
    expect(await run('skip-todo', { occurrence: '2027-01-16' })).toMatchObject({
      dueDate: '2027-01-23',
      repeat: { rule: 'FREQ=WEEKLY;BYDAY=SA;COUNT=2' },
    });
    expect(await ticks()).toBe(0);
    await command('undo');
    expect((await todo(id)).dueDate).toBe('2027-01-16');
  });

  test('a repeat from completion goes a full interval past its date', async () => {
    const { run } = await added('every! 10 days starting jan 20');
    expect((await run('skip-todo')).dueDate).toBe('2027-01-30');
  });

  test('the last occurrence is discarded, and a todo without a repeat is refused', async () => {
    const { run, ticks, command, note } = await added('every day for 1 time');
    expect(await run('skip-todo')).toMatchObject({
      completed: false,
      discardedAt: expect.any(String),
    });
    expect(await ticks()).toBe(0);
    expect((await refusal(command('skip-todo', { id: await note('Once') }))).message).toContain(
      '"Once" does not repeat',
    );
  });
});

describe('subtasks and checklists', () => {
  test.each(['tick-off-todo', 'skip-todo'])(
    '%s moves them on as far as the series',
    async (name) => {
      const { id, note, run, move, todo, command } = await added('every week', {
        description: '- [x] Bins\n  1. [X] Glass\n```\n- [x] code\n```\nSee [x] here',
      });
      const timed = await note('Timed', {
        parentId: id,
        startDate: '2027-01-12',
        dueDate: at('01-13T09:00'),
      });
      const own = await note('Own', {
        parentId: id,
        dueDate: '2027-01-15',
        repeat: { rule: 'FREQ=MONTHLY' },
      });
      await command('tick-off-todo', { id: timed });
      await move({ dueDay: '2027-01-14', scope: 'occurrence' });
      expect((await run(name)).description).toBe(
        '- [ ] Bins\n  1. [ ] Glass\n```\n- [x] code\n```\nSee [x] here',
      );
      expect(await todo(timed)).toMatchObject({
        completed: false,
        startDate: '2027-01-19',
        dueDate: at('01-20T09:00'),
      });
      expect((await todo(own)).dueDate).toBe('2027-01-15');
      await move({ dueDay: '2027-01-22', scope: 'series' });
      expect((await todo(timed)).dueDate).toBe(at('01-22T09:00'));
    },
  );

  test('ticking off a parent says what else was completed', async () => {
    const { id, note, command } = await added('');
    const weekly = await note('Weekly', { parentId: id, repeat: { rule: 'FREQ=WEEKLY' } });
    expect((await command('tick-off-todo', { id })).alsoCompleted).toEqual([weekly]);
  });

  test('a pending subtask that is added or moved in reopens its parents', async () => {
    const { id, note, command, todo, tick } = await added('');
    const child = await note('Child', { parentId: id });
    await tick();
    await note('Done', { parentId: child, completed: true });
    expect((await todo(id)).completed).toBe(true);
    expect((await todo(await note('New', { parentId: child }))).title).toBe('New');
    expect((await todo(id)).completed).toBe(false);
    await tick();
    await command('move-todo', { id: await note('Other'), parentId: id });
    expect((await todo(id)).completed).toBe(false);
  });
});

test.each([
  [{ dueDate: '2027-02-01' }, { dueDate: '2027-02-01', startDate: null }],
  [{ startDate: '2027-02-01' }, { dueDate: null, startDate: '2027-02-01' }],
])('quick add counts "every 10 days" from %j', async (fields, dates) => {
  const { todo, id } = await added('every 10 days', fields);
  expect(await todo(id)).toMatchObject(dates);
});

test.each(['daily', 'daily for 5 times', 'every! 3 days starting feb 20'])(
  'two clients that send the whole "%s" as completed tick it off once',
  async (phrase) => {
    const { todo, id, run, ticks } = await added(phrase);
    const { dueDate, startDate, repeat } = await todo(id);
    const whole = { dueDate, startDate, repeat, completed: true };
    const first = await run('edit-todo', whole);
    expect(await run('edit-todo', { ...whole, priority: 'high' })).toMatchObject({
      dueDate: first.dueDate,
      repeat: first.repeat,
      priority: 'high',
    });
    expect(await ticks()).toBe(1);
  },
);

test.each([
  [
    { dueDate: '2027-02-01', repeat: { rule: 'FREQ=DAILY;UNTIL=20270120' } },
    [/ends before its first date/],
  ],
  [{ repeat: { rule: 'FREQ=DAILY;UNTIL=20200101' } }, [/ends before its first date/]],
  [{ dueDate: '2027-01-20', repeat: { rule: 'FREQ=DAILY;UNTIL=20270120' } }, []],
  [{ dueDate: '2027-01-20', startDate: '2027-01-21' }, [/starts after it is due/]],
  [{ dueDate: '2027-01-20', startDate: at('01-20T09:00') }, []],
])('%j is warned about with %s', async (fields, warnings) => {
  const { todo, id } = await added('', fields);
  expect(scheduleWarnings(await todo(id), CLOCK)).toEqual(
    warnings.map((words) => expect.stringMatching(words)),
  );
});

test('putting off, skipping and ticking off never change the later dates of a series', async () => {
  const { command, note, todo } = await appUnderTest({ now: NOW, timeZone: 'Europe/Berlin' });
  const rules = fc.constantFrom(
    'DAILY;INTERVAL=3',
    'WEEKLY',
    'WEEKLY;INTERVAL=2;BYDAY=TU,SU',
    'WEEKLY;BYDAY=MO,TH;COUNT=40',
    'MONTHLY',
    'MONTHLY;INTERVAL=3;BYMONTHDAY=-1',
    'MONTHLY;BYDAY=2WE',
    'YEARLY',
  );
  const steps = fc.array(
    fc.oneof(fc.constantFrom('tick-off-todo', 'skip-todo'), fc.integer({ min: -4, max: 9 })),
    { minLength: 3, maxLength: 6 },
  );
  await fc.assert(
    fc.asyncProperty(
      rules,
      fc.nat(90),
      fc.constantFrom('', 'T01:30:00.000Z'),
      steps,
      async (rule, days, time, actions) => {
        const dueDate = addDays('2027-02-15', days) + time;
        const id = await note('Series', { dueDate, repeat: { rule: `FREQ=${rule}` } });
        let later = nextDates({ ...(await todo(id)), extras: {} }, CLOCK, 30);
        for (const action of [...actions, 'tick-off-todo']) {
          const shown = (await todo(id)).dueDate;
          if (typeof action === 'number') {
            await command('reschedule-todo', {
              id,
              dueDay: addDays(shown.slice(0, 10), action),
              scope: 'occurrence',
            });
            continue;
          }
          await command(action, { id });
          const [next, ...rest] = later.filter((date) => date > shown);
          expect((await todo(id)).dueDate).toBe(next);
          later = rest;
        }
      },
    ),
    { seed: 14, numRuns: 30 },
  );
});

test('rules that match seldom, or very often, are followed', async () => {
  const { command, note, todo } = await appUnderTest({ now: NOW });
  const rare = {
    title: 'Rare',
    dueDate: '2027-01-13',
    repeat: { rule: 'FREQ=DAILY;INTERVAL=2;BYMONTH=2;BYMONTHDAY=29;BYDAY=MO' },
  };
  await command('run-commands', { commands: Array(50).fill({ name: 'note-todo', body: rare }) });
  const positions = Array.from({ length: 100 }, (_, index) => index + 1);
  const rule = `FREQ=YEARLY;BYDAY=MO,TU,WE,TH,FR;BYSETPOS=${positions};COUNT=10000`;
  const id = await note('Old', { dueDate: '1927-06-01', repeat: { rule } });
  await command('tick-off-todo', { id });
  expect(await todo(id)).toMatchObject({
    dueDate: '2027-01-13',
    repeat: { rule: rule.replace('10000', '91') },
  });
});
