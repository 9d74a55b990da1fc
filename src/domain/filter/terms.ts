import { parseDatePhrase } from '../dates/phrase.ts';
import { addDays, isDay, type Day } from '../dates/when.ts';
import { dayOf, startOfDay, today, type Clock } from '../dates/zone.ts';
import { allNamed } from '../list.ts';
import { type SavedFilter } from '../kinds/saved-filter.ts';
import { fold } from '../text/fold.ts';
import { PRIORITIES, PRIORITY_MARKS } from '../todo.ts';
import { allOf, anyOf, type Bound, type Condition, type DateField } from './condition.ts';
import { filterError, type Token } from './tokens.ts';

/** What the names and dates in a filter refer to. */
export interface FilterScope {
  clock: Clock;
  lists: readonly { id: string; name: string }[];
  savedFilters: readonly SavedFilter[];
}

const STATES = new Map<string, Condition>([
  ['pending', { kind: 'status', status: 'pending' }],
  ['done', { kind: 'status', status: 'completed' }],
  ['completed', { kind: 'status', status: 'completed' }],
  ['discarded', { kind: 'status', status: 'discarded' }],
  ['repeating', { kind: 'has', field: 'repeat' }],
  ['subtask', { kind: 'has', field: 'parentId' }],
  ['tagged', { kind: 'has', field: 'tags' }],
]);
const KEYED = /^(due|start|done|before|after|is|list|tag|priority|parent):(.*)$/is;
const MARK = /^([+@])(\p{L}.*)$/su;
// The day after it has a five-digit year, which would not sort.
const LAST_DAY = '9999-12-31';

export function textCondition(text: string): Condition {
  return { kind: 'text', text: fold(text) };
}

/** The meaning of one word of a filter. Any word that is not part of the language is text. */
export function readTerm(token: Token, scope: FilterScope): Condition {
  const { clock } = scope;
  const word = token.text.toLowerCase();
  const priority = PRIORITY_MARKS.get(word);
  if (priority !== undefined) return { kind: 'priority', priority };
  if (word === 'today') return onDay('dueDate', today(clock), clock);
  if (word === 'overdue') {
    const until = { day: today(clock), instant: clock.now };
    return allOf([
      { kind: 'range', field: 'dueDate', from: null, until },
      { kind: 'status', status: 'pending' },
    ]);
  }
  const [, key, value] = MARK.exec(token.text) ?? KEYED.exec(token.text) ?? [];
  if (key === undefined || value === undefined) return textCondition(token.text);
  if (value === '') throw filterError(`needs a value after "${key}:"`, token.start);
  return readKeyed(key.toLowerCase(), value, token, scope);
}

/** The name or id of the list that a term stands for, if it stands for one. */
export function listNamedBy({ kind, text }: Token): string | undefined {
  const [, key = '', value] = MARK.exec(text) ?? KEYED.exec(text) ?? [];
  return kind === 'word' && /^(\+|list)$/i.test(key) ? value : undefined;
}

function readKeyed(key: string, value: string, token: Token, scope: FilterScope): Condition {
  const refuse = (expected: string): never => {
    throw filterError(`has "${value}" where ${expected} belongs`, token.start + key.length + 1);
  };
  switch (key) {
    case '@':
    case 'tag':
      return { kind: 'tag', tag: fold(value) };
    case '+':
    case 'list': {
      const lists = [
        ...scope.lists.filter(({ id }) => id === value),
        ...allNamed(scope.lists, value),
      ];
      return anyOf(lists.map(({ id }) => ({ kind: 'list', listId: id })));
    }
    case 'parent':
      return { kind: 'parent', parentId: value.toLowerCase() };
    case 'is':
      return STATES.get(value.toLowerCase()) ?? refuse(`one of ${[...STATES.keys()].join(', ')}`);
    case 'priority': {
      const priority = PRIORITIES.find((name) => name === value.toLowerCase());
      return { kind: 'priority', priority: priority ?? refuse(`one of ${PRIORITIES.join(', ')}`) };
    }
    default:
      return readDate(key, value, scope.clock) ?? refuse('a date such as today or 2031-06-10');
  }
}

function readDate(key: string, value: string, clock: Clock): Condition | null {
  const field = key === 'start' ? 'startDate' : key === 'done' ? 'completedAt' : 'dueDate';
  const isBoundary = key === 'before' || key === 'after';
  if (!isBoundary && value.toLowerCase() === 'any') return { kind: 'has', field };
  if (!isBoundary && value.toLowerCase() === 'none') {
    return { kind: 'not', part: { kind: 'has', field } };
  }
  const when = parseDatePhrase(value, clock);
  if (when === null) return null;
  const day = dayOf(when, clock.timeZone);
  if (!isBoundary) return onDay(field, day, clock);
  if (key === 'before') {
    const until = isDay(when) ? startOf(day, clock) : { day, instant: when };
    return { kind: 'range', field, from: null, until };
  }
  const end = endOf(day, clock);
  const from = isDay(when)
    ? end
    : { day: end.day, instant: new Date(Date.parse(when) + 1).toISOString() };
  return { kind: 'range', field, from, until: null };
}

function onDay(field: DateField, day: Day, clock: Clock): Condition {
  return { kind: 'range', field, from: startOf(day, clock), until: endOf(day, clock) };
}

function startOf(day: Day, clock: Clock): Bound {
  return { day, instant: startOfDay(day, clock.timeZone) };
}

function endOf(day: Day, clock: Clock): Bound {
  return day === LAST_DAY
    ? { day: `${day}Z`, instant: `${day}Z` }
    : startOf(addDays(day, 1), clock);
}
