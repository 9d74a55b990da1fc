import { describe, expect, test } from 'vitest';
import { hintsOn } from '../../src/domain/filter/hints.ts';
import { appUnderTest } from '../support/app-under-test.ts';

/** A Wednesday. */
const NOW = '2027-01-13T10:00:00Z';

describe('dates', () => {
  const DAYS = ['01-10', '01-11', '01-14', '01-16', '01-17', '01-18', '01-24', '01-25', '02-01'];

  test('a span is all of its days', async () => {
    const app = await appUnderTest({ now: NOW });
    for (const day of DAYS) await app.note(day, { dueDate: `2027-${day}` });
    for (const [filter, days] of Object.entries({
      'due:"next week"': '01-18 01-24',
      'due:next-week': '01-18 01-24',
      'due:"this weekend"': '01-16 01-17',
      'due:"this week"': '01-11 01-14 01-16 01-17',
      'due:"last week"': '01-10',
      'due:"next 4 days"': '01-14 01-16',
      'due:"next month"': '02-01',
      'due:february': '02-01',
      'after:"next week"': '01-25 02-01',
      'before:"this week"': '01-10',
      tomorrow: '01-14',
      'due.before:friday': '01-10 01-11 01-14',
      'due.after:"next week"': '01-25 02-01',
      'due:<today': '01-10 01-11',
    })) {
      expect((await app.titles({ filter })).join(' '), filter).toBe(days);
    }
  });

  test('done: looks back', async () => {
    const app = await appUnderTest({ now: NOW });
    await app.command('tick-off-todo', { id: await app.note('Wednesday') });
    app.setClock('2027-01-15T10:00:00Z');
    await app.command('tick-off-todo', { id: await app.note('Friday') });
    for (const value of ['wednesday', '"13 jan"', '"the 13th"', '1/13'])
      expect(await app.titles({ filter: `done:${value}` }), value).toEqual(['Wednesday']);
    for (const filter of ['done:friday', 'done.after:wed'])
      expect(await app.titles({ filter }), filter).toEqual(['Friday']);
    expect(await app.titles({ filter: 'done:"this week"' })).toHaveLength(2);
    expect(await app.titles({ filter: 'done:tomorrow' })).toEqual([]);
  });

  test('is:started and is:available', async () => {
    const app = await appUnderTest({ now: NOW });
    await app.note('No start');
    await app.note('Today', { startDate: '2027-01-13' });
    await app.note('This evening', { startDate: '2027-01-13T19:00:00Z' });
    await app.note('June', { startDate: '2027-06-01' });
    await app.command('tick-off-todo', { id: await app.note('Done') });
    expect(await app.titles({ filter: 'is:started' })).toEqual(['No start', 'Today']);
    expect(await app.titles({ filter: 'not is:started' })).toEqual(['This evening', 'June']);
    expect(await app.titles({ filter: 'is:started', status: 'all' })).toContain('Done');
    expect(await app.titles({ filter: 'is:available', status: 'all' })).toEqual([
      'No start',
      'Today',
    ]);
  });
});

test('words from other task managers are understood, and other text stays text', async () => {
  const app = await appUnderTest({ now: NOW });
  await app.note('Report', { tags: ['work'], listId: await app.createList('Office') });
  await app.note('Run ls -v for status:418');
  await app.command('tick-off-todo', { id: await app.note('Old') });
  for (const filter of [
    '-@work',
    '!@work',
    '-+office',
    '-"report"',
    '-(@work or p1)',
    '-v',
    'status:418',
  ])
    expect(await app.titles({ filter }), filter).toEqual(['Run ls -v for status:418']);
  for (const filter of ['project:office', 'label:work'])
    expect(await app.titles({ filter }), filter).toEqual(['Report']);
  expect(await app.titles({ filter: 'status:completed' })).toEqual(['Old']);
});

test.each([
  ['friday', 'due:friday'],
  ['next week', 'due:"next week"'],
  ['#work', '+work'],
  ['-milk', 'not milk'],
  ['completed', 'is:completed'],
  ['created:today', 'The keys are'],
  ['due.before:someday', 'The keys are'],
])('a search for %s comes with a hint', (filter, hint) => {
  const scope = { clock: { now: NOW, timeZone: 'UTC' }, lists: [], savedFilters: [] };
  expect(hintsOn(filter, scope).join()).toContain(hint);
  expect(hintsOn(`"${filter}" milk https://example.org`, scope)).toEqual([]);
});

describe('names that differ in an accent', () => {
  test.each([
    ['año', 'ano'],
    ['мой', 'мои'],
  ])('%s and %s are two tags', async (one, other) => {
    const app = await appUnderTest();
    await app.note('One', { tags: [one] });
    expect(await app.titles({ filter: `@${other}` })).toEqual(['One']);
    await app.note('Other', { tags: [other.toUpperCase()] });
    const id = await app.note('Both', { tags: [one, other, one.toUpperCase()] });
    expect((await app.todo(id)).tags).toEqual([one, other]);
    expect((await app.query('tags')).map(({ pending }) => pending)).toEqual([2, 2]);
    expect(await app.titles({ filter: `@${one}` })).toEqual(['One', 'Both']);
    expect(await app.titles({ filter: `@${other}`, limit: 1 })).toEqual(['Other']);
    await app.command('untag-todo', { id, tags: [other] });
    expect((await app.todo(id)).tags).toEqual([one]);
    await app.command('untag-todo', { id, tags: [other] });
    expect((await app.todo(id)).tags).toEqual([]);
  });

  test('Bar and Bär are two lists', async () => {
    const app = await appUnderTest();
    await app.note('Honey', { listId: await app.createList('Bär') });
    expect(await app.titles({ filter: '+bar' })).toEqual(['Honey']);
    await app.createList('Bar');
    await app.command('quick-add-todo', { text: 'Limes +bar' });
    expect(await app.titles({ filter: '+bar' })).toEqual(['Limes']);
    expect(await app.titles({ filter: '+BÄR' })).toEqual(['Honey']);
  });
});
