import { reworded } from '../dates/words.ts';
import type { Clock } from '../dates/zone.ts';
import type { SavedFilter } from '../kinds/saved-filter.ts';
import { allNamed } from '../list.ts';
import { fold, spellingOf } from '../text/fold.ts';
import { PRIORITIES, PRIORITY_MARKS } from '../todo.ts';
import { allOf, anyOf, type Condition, type DateField } from './condition.ts';
import { dateCondition, dueInThePast, started, type Relation } from './date-terms.ts';
import { type LookUp, hasAny, hasOneOf, type Question } from './lookups.ts';
import { filterError, type Token } from './tokens.ts';
import type { TraitField } from './traits.ts';

/** What the names and dates in a filter refer to. */
export interface FilterScope {
  clock: Clock;
  lists: readonly { id: string; name: string }[];
  savedFilters: readonly SavedFilter[];
  /** Without it, a filter can only be checked: the terms that need it find nothing. */
  lookUp?: LookUp;
}

const PENDING: Condition = { kind: 'status', status: 'pending' };
const STATES = new Map<string, (scope: FilterScope) => Condition>([
  ['pending', () => PENDING],
  ['done', () => ({ kind: 'status', status: 'completed' })],
  ['completed', () => ({ kind: 'status', status: 'completed' })],
  ['discarded', () => ({ kind: 'status', status: 'discarded' })],
  ['overdue', ({ clock }) => allOf([dueInThePast(clock), PENDING])],
  ['started', ({ clock }) => started(clock)],
  ['blocked', blocked],
  [
    'available',
    (scope) => allOf([started(scope.clock), PENDING, { kind: 'not', part: blocked(scope) }]),
  ],
  ['repeating', () => ({ kind: 'has', field: 'repeat' })],
  ['subtask', () => ({ kind: 'has', field: 'parentId' })],
  ['tagged', () => ({ kind: 'has', field: 'tags' })],
]);
const DATE_FIELDS: Record<string, DateField> = { start: 'startDate', done: 'completedAt' };
const KEYED =
  /^((?:due|start|done)(?:\.before|\.after)?|before|after|is|list|tag|priority|parent|assignee|section):(.*)$/is;
const MARK = /^([+@])(\p{L}.*)$/su;

/** Shorthands, and what people bring from other task managers, each with our term for it. */
const SYNONYMS: readonly [RegExp, string][] = [
  [/^(today|tomorrow|yesterday)$/i, 'due:$1'],
  [/^overdue$/i, 'is:overdue'],
  [/^(?:status|state):/i, 'is:'],
  [/^is:(?:open|active|todo)$/i, 'is:pending'],
  [/^is:(?:deleted|trashed)$/i, 'is:discarded'],
  [/^is:recurring$/i, 'is:repeating'],
  [/^project:/i, 'list:'],
  [/^(?:@@|assigned:)/i, 'assignee:'],
  [/^(?:label|tags|context):/i, 'tag:'],
  [/^(?:completed|end)(?=[.:<>])/i, 'done'],
  [/^(?:scheduled|wait)(?=[.:<>])/i, 'start'],
  [/^(due|start|done):?<(?!=)/i, '$1.before:'],
  [/^(due|start|done):?>(?!=)/i, '$1.after:'],
  [/^no:(?:date|due)$/i, 'due:none'],
  [/^has:(?:date|due)$/i, 'due:any'],
];

function blocked({ lookUp }: FilterScope): Condition {
  return { kind: 'id', ids: new Set(lookUp?.({ about: 'blocked todos', text: '' })) };
}

function inOwnTerms(word: string): string {
  return reworded(word, SYNONYMS);
}

export function textCondition(text: string): Condition {
  return { kind: 'text', text: fold(text) };
}

/** The meaning of one word of a filter. Any word that is not part of the language is text. */
export function readTerm(token: Token, scope: FilterScope): Condition {
  const priority = PRIORITY_MARKS.get(token.text.toLowerCase());
  if (priority !== undefined) return { kind: 'priority', priority };
  const word = inOwnTerms(token.text);
  const [, key, value] = MARK.exec(word) ?? KEYED.exec(word) ?? [];
  if (key === undefined || value === undefined) return textCondition(token.text);
  try {
    if (value === '') throw filterError(`needs a value after "${key}:"`, token.start);
    return readKeyed(key.toLowerCase(), value, token, scope);
  } catch (error) {
    // "status:418" is somebody's text, and a saved filter that searches for it must keep working.
    if (/^(?:due|start|done|before|after|is|list|tag|priority|parent):/i.test(token.text))
      throw error;
    return textCondition(token.text);
  }
}

/** Whether a term asks about the day on which todos were completed. */
export function asksWhenDone({ text }: Token): boolean {
  return /^done[.:]/i.test(inOwnTerms(text));
}

/** The name or id of the list that a term stands for, if it stands for one. */
export function listNamedBy({ kind, text }: Token): string | undefined {
  const [, key = '', value] = MARK.exec(text) ?? KEYED.exec(inOwnTerms(text)) ?? [];
  return kind === 'word' && /^(\+|list)$/i.test(key) ? value : undefined;
}

/** The tag that a term stands for, if it stands for one. */
export function tagNamedBy({ kind, text }: Token): string | undefined {
  const [, key = '', value] = MARK.exec(text) ?? KEYED.exec(inOwnTerms(text)) ?? [];
  return kind === 'word' && /^(@|tag)$/i.test(key) ? value : undefined;
}

function reference(field: TraitField, question: Question, { lookUp }: FilterScope): Condition {
  if (/^none$/i.test(question.text)) return { kind: 'not', part: hasAny(field) };
  return /^any$/i.test(question.text) ? hasAny(field) : hasOneOf(field, lookUp?.(question) ?? []);
}

function readKeyed(key: string, value: string, token: Token, scope: FilterScope): Condition {
  const refuse = (expected: string): never => {
    throw filterError(`has "${value}" where ${expected} belongs`, token.start + key.length + 1);
  };
  switch (key) {
    case '@':
    case 'tag':
      return { kind: 'tag', tag: fold(value), spelling: spellingOf(value) };
    case '+':
    case 'list': {
      const lists = [
        ...scope.lists.filter(({ id }) => id === value),
        ...allNamed(scope.lists, value),
      ];
      return anyOf(lists.map(({ id }) => ({ kind: 'list', listId: id })));
    }
    case 'assignee':
      return reference('assigneeId', { about: 'people', text: value }, scope);
    case 'section':
      return reference('sectionId', { about: 'sections', text: value }, scope);
    case 'parent':
      return { kind: 'parent', parentId: value.toLowerCase() };
    case 'is':
      return (
        STATES.get(value.toLowerCase())?.(scope) ??
        refuse(`one of ${[...STATES.keys()].join(', ')}`)
      );
    case 'priority': {
      const priority = PRIORITIES.find((name) => name === value.toLowerCase());
      return { kind: 'priority', priority: priority ?? refuse(`one of ${PRIORITIES.join(', ')}`) };
    }
    default: {
      const field = DATE_FIELDS[key.split('.')[0] ?? ''] ?? 'dueDate';
      const relation = (/before|after/.exec(key)?.[0] ?? 'on') as Relation;
      return (
        dateCondition(field, relation, value, scope.clock) ??
        refuse('a date such as today or 2031-06-10')
      );
    }
  }
}
