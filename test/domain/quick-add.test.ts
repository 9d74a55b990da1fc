import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parseQuickAdd } from '../../src/domain/quick-add/parse.ts';

/** Wednesday, 10:00 in Berlin. */
const clock = { now: '2031-06-04T08:00:00.000Z', timeZone: 'Europe/Berlin' };
const NOTHING = {
  listName: null,
  tags: [],
  priority: null,
  dueDate: null,
  repeat: null,
  parts: [],
};
const parse = (text, literal) => parseQuickAdd(text, clock, literal);

test('takes a repeat and the three marks, and says where they were', () => {
  expect(parse('Pay rent every month on the 1st +home @money p1')).toEqual({
    title: 'Pay rent',
    listName: 'home',
    tags: ['money'],
    priority: 'high',
    dueDate: '2031-07-01',
    repeat: { rule: 'FREQ=MONTHLY;BYMONTHDAY=1', from: 'due' },
    parts: [
      { kind: 'repeat', start: 9, end: 31, text: 'every month on the 1st' },
      { kind: 'list', start: 32, end: 37, text: '+home' },
      { kind: 'tag', start: 38, end: 44, text: '@money' },
      { kind: 'priority', start: 45, end: 47, text: 'p1' },
    ],
  });
});

describe('dates and repeats', () => {
  test.each([
    ['Call Sam', 'tomorrow 5pm', '2031-06-05T15:00:00.000Z'],
    ['Call Sam', 'next Friday', '2031-06-13'],
    ['Call Sam', 'on Friday', '2031-06-06'],
    ['Call Sam', 'June 10', '2031-06-10'],
    ['Call Sam', 'Friday', '2031-06-06'],
    ['Email Dr. Smith', 'Tomorrow', '2031-06-05'],
    ['Call the bank', 'tomorrow morning', '2031-06-05T07:00:00.000Z'],
    ['Call the bank', 'on friday afternoon', '2031-06-06T13:00:00.000Z'],
    ['Call the bank', 'at 5 p.m.', '2031-06-04T15:00:00.000Z'],
    ['Pay rent', 'on the 1st', '2031-07-01'],
    ['Send report', 'by the end of the month', '2031-06-30'],
    ['Send report', 'a week from today', '2031-06-11'],
    ['Send report', 'friday next week', '2031-06-13'],
    ['Call mum', 'Friday', '2031-06-06'],
    ['Call May', 'at 5pm', '2031-06-04T15:00:00.000Z'],
    ['Send report', 'by fri', '2031-06-06'],
    ['Send report', 'due yesterday', '2031-06-03'],
    ['Renew passport', 'in 3 days', '2031-06-07'],
    ['Renew passport', '2031-06-10', '2031-06-10'],
    ['Buy sun cream', 'on sat', '2031-06-07'],
    ['Brunch', 'sun 11am', '2031-06-08T09:00:00.000Z'],
    ['Sit in the sun', 'tomorrow', '2031-06-05'],
    ['Buy vitamin A', 'today', '2031-06-04'],
    ['Read John 3:16', 'tomorrow', '2031-06-05'],
    ['Turn the heating on', 'tomorrow', '2031-06-05'],
    ['Stop by', 'friday', '2031-06-06'],
    ['Check in', 'tomorrow', '2031-06-05'],
    ['Watch "Black Friday"', 'tonight', '2031-06-04T18:00:00.000Z'],
    ["Fix Sam's and Kim's bikes", 'today', '2031-06-04'],
    ['Buy 5" nails and 6" screws', 'today', '2031-06-04'],
    ['买牛奶 🥛', 'tomorrow', '2031-06-05'],
  ])('%s | %s', (title, phrase, dueDate) => {
    expect(parse(`${title} ${phrase}`)).toMatchObject({
      title,
      dueDate,
      repeat: null,
      parts: [{ kind: 'date', text: phrase }],
    });
  });

  test.each([
    ['every weekday', 'WEEKLY;BYDAY=MO,TU,WE,TH,FR', '2031-06-04'],
    ['every 2 weeks on mon and thu', 'WEEKLY;INTERVAL=2;BYDAY=MO,TH', '2031-06-05'],
    ['every last friday', 'MONTHLY;BYDAY=-1FR', '2031-06-27'],
    ['every 3 days after completion', 'DAILY;INTERVAL=3', '2031-06-04'],
    ['daily at 7am', 'DAILY', '2031-06-05T05:00:00.000Z'],
    ['jan 31 every month', 'MONTHLY;BYMONTHDAY=-1', '2032-01-31'],
    ['every 10 days next week', 'DAILY;INTERVAL=10', '2031-06-09'],
    ['at 9am every monday', 'WEEKLY;BYDAY=MO', '2031-06-09T07:00:00.000Z'],
  ])('Water plants %s', (phrase, rule, dueDate) => {
    expect(parse(`Water plants ${phrase}`)).toMatchObject({
      title: 'Water plants',
      repeat: { rule: `FREQ=${rule}` },
      dueDate,
    });
  });

  test.each(['Call Sam, tomorrow', 'Call Sam - tomorrow'])('%s loses its separator', (text) => {
    expect(parse(text)).toMatchObject({ title: 'Call Sam', dueDate: '2031-06-05' });
  });

  test('a repeat that ends before the date stays in the title, with the date', () => {
    expect(parse('Run next month every day until friday')).toMatchObject({
      title: 'Run next month every day until friday',
      dueDate: null,
      repeat: null,
    });
  });
});

describe('titles that stay whole', () => {
  test.each([
    ...['Buy marmalade for 3rd floor', 'Order 3/4 inch pipe', 'Order pipe 3/4', 'Go to the 3rd'],
    ...['Open https://example.org/guide#setup', 'Review #123', 'Write to help@example.org'],
    ...['Learn C++', 'Call +4930123', 'Meet @ 5', 'Ask @sam, then book', 'Fix P1 bug', 'Buy mp3'],
    ...['Buy sun cream', 'Sit in the sun', 'Get some sun', 'Study for SAT', 'Find where Kim sat'],
    ...[
      'Call May',
      'Join the march',
      'Read the daily',
      'Read Publishers Weekly',
      'Take twice daily',
    ],
    ...['Watch His Girl Friday', 'Call Ruby Tuesday', 'Email USA Today', 'Play Sunday Morning'],
    ...['Look at morning'],
    ...['Finish the 3rd', 'Close end of month', 'Say good morning'],
    ...['Watch Black Friday', 'shop black friday', 'Read USA Today', 'Watch High Noon'],
    ...['Read Around the World in 80 Days', 'Watch The Day After Tomorrow', 'Read John 3:16'],
    ...['Slides for next friday', 'Slides for friday 5pm', 'Move from monday to friday'],
    ...['Gym mon wed fri', 'Gym mon and thu', 'Plan next week', 'Reply to mail sent yesterday'],
    ...['Party 30 feb 5pm', 'Party 3/4 at 5pm', 'Open 3 - 5pm'],
    ...['Party monday 13 june', 'Tomorrow never dies', 'Stretch every day or so', 'Look at 5'],
    ...['Watch "tomorrow"', 'Say "see you @home p1 tomorrow"', 'Say “hi +all there”'],
    ...["Play 'don't stop @me today'", 'Run `git log @head -1`', 'Two  spaces  stay'],
    ...['tomorrow', 'tomorrow 5pm', 'every day', '@home p1', ''],
  ])('%j', (title) => {
    expect(parse(title)).toEqual({ ...NOTHING, title });
  });
});

describe('marks', () => {
  test('may stand anywhere, also inside a phrase', () => {
    const parsed = parse('p2 Buy @Café milk tomorrow @买菜 5pm +home-office @café');
    expect(parsed).toMatchObject({
      title: 'Buy milk',
      listName: 'home-office',
      tags: ['Café', '买菜'],
      priority: 'medium',
      dueDate: '2031-06-05T15:00:00.000Z',
    });
    expect(parsed.parts.filter(({ kind }) => kind === 'date').map(({ text }) => text)).toEqual([
      'tomorrow',
      '5pm',
    ]);
  });

  test('of two lists or priorities, the earlier stays in the title', () => {
    expect(parse('Compare p1 with +plus +work p3')).toMatchObject({
      title: 'Compare p1 with +plus',
      listName: 'work',
      priority: 'low',
    });
  });

  test('leave a lone date as the title', () => {
    expect(parse('tomorrow p1')).toMatchObject({
      title: 'tomorrow',
      priority: 'high',
      dueDate: null,
    });
  });
});

describe('parts turned back into text', () => {
  test('no piece of the phrase is taken instead', () => {
    const title = 'Call Sam tomorrow 5pm';
    expect(parse(title, ['tomorrow 5pm'])).toEqual({ ...NOTHING, title });
  });

  test('the other parts stay', () => {
    expect(parse('Ping every week friday @sam p1', ['@sam', 'friday'])).toMatchObject({
      title: 'Ping friday @sam',
      tags: [],
      priority: 'high',
      dueDate: '2031-06-04',
      repeat: { rule: 'FREQ=WEEKLY' },
    });
  });
});

test('text without a date never asks for the time zone', () => {
  const noZone = {
    now: clock.now,
    get timeZone() {
      throw new Error('asked for the time zone');
    },
  };
  expect(parseQuickAdd('Buy 3 litres of milk @shop p1', noZone).title).toBe('Buy 3 litres of milk');
});

test('every word ends up in the title or in exactly one part', () => {
  const vocabulary =
    'Buy milk the every other day week month on at in until starting 3 31st 5pm june friday sun tomorrow daily " @tag +list p1 p2 🥛';
  const texts = fc.array(fc.constantFrom(...vocabulary.split(' ')), { minLength: 1, maxLength: 9 });
  fc.assert(
    fc.property(texts, (words) => {
      const text = words.join(' ');
      const { title, parts } = parse(text);
      const taken = parts.map((part) => part.text);
      expect(title).not.toBe('');
      expect(parts.map(({ start, end }) => text.slice(start, end))).toEqual(taken);
      expect([title, ...taken].join(' ').split(' ').sort()).toEqual(words.toSorted());
    }),
    { seed: 5, numRuns: 3000 },
  );
}, 30_000);
