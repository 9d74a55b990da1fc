import { compact } from '../../domain/dates/when.ts';
import { LIMITS } from '../../domain/limits.ts';
import type { SyncedFields } from '../../domain/rules/upload.ts';
import { cut } from '../../domain/text/length.ts';
import { uniqueTags } from '../../domain/tags.ts';
import type { Priority } from '../../domain/todo.ts';
import { UNTITLED } from '../format.ts';
import { REPEAT_FROM, type Timing } from './schedule.ts';
import {
  escapeText,
  parameter,
  property,
  textOf,
  unescapeText,
  type Component,
  type Property,
} from './syntax.ts';
import { readStamp, type Zones } from './times.ts';
import { idOfUid } from './uid.ts';
import { writeDates, writeExceptions, writeRepeat, type DateStyle } from './write-schedule.ts';
import { readReminders } from './reminders.ts';

export interface Style extends DateStyle {
  /** The UID of the todo with this id. */
  uidOf(id: string): string;
}

/** Properties that together say one thing about a todo, and are replaced together. */
export interface Aspect {
  owns: (candidate: Property) => boolean;
  write(fields: SyncedFields, style: Style): Property[];
}

const PRIORITY_NUMBERS: Record<Priority, string> = { none: '', low: '9', medium: '5', high: '1' };
/** Far more than a todo can have. Any beyond stay in the kept text. */
const MOST_CATEGORIES = 1000;

export function named(...names: string[]): Aspect['owns'] {
  return ({ name }) => names.includes(name);
}

function optional(name: string, value: string): Property[] {
  return value === '' ? [] : [property(name, value)];
}

function namesParent(candidate: Property): boolean {
  if (candidate.name !== 'RELATED-TO' || candidate.value.trim() === '') return false;
  return ['', 'PARENT'].includes(parameter(candidate, 'RELTYPE')?.toUpperCase() ?? '');
}

export const DATE_NAMES = ['DTSTART', 'DUE', 'DURATION'];
export const SERIES_NAMES = ['RRULE', REPEAT_FROM, 'EXDATE', 'RDATE'];

export const STATUS: Aspect = {
  owns: named('STATUS', 'COMPLETED', 'PERCENT-COMPLETE'),
  write: ({ completed, completedAt }) =>
    completed
      ? [
          property('STATUS', 'COMPLETED'),
          ...optional('COMPLETED', compact(completedAt ?? '')),
          property('PERCENT-COMPLETE', '100'),
        ]
      : [property('STATUS', 'NEEDS-ACTION')],
};

export const ASPECTS: readonly Aspect[] = [
  { owns: named('SUMMARY'), write: ({ title }) => optional('SUMMARY', escapeText(title)) },
  {
    owns: named('DESCRIPTION', 'X-ALT-DESC'),
    write: ({ description }) => optional('DESCRIPTION', escapeText(description)),
  },
  {
    owns: named('PRIORITY'),
    write: ({ priority }) => optional('PRIORITY', PRIORITY_NUMBERS[priority]),
  },
  {
    owns: named('CATEGORIES'),
    write: ({ tags }) => optional('CATEGORIES', tags.map(escapeText).join(',')),
  },
  { owns: named(...DATE_NAMES), write: writeDates },
  { owns: named('RRULE', REPEAT_FROM), write: writeRepeat },
  { owns: named('EXDATE', 'RDATE'), write: writeExceptions },
  STATUS,
  {
    owns: namesParent,
    write: ({ parentId }, style) =>
      parentId === null
        ? []
        : [property('RELATED-TO', escapeText(style.uidOf(parentId)), ';RELTYPE=PARENT')],
  },
];

export function statusIn(todo: Component): string {
  return textOf(todo, 'STATUS')?.trim().toUpperCase() ?? '';
}

/** A cancelled task counts as done: it is off the list, and its client expects to find it again. */
export function isDone(todo: Component): boolean {
  const status = statusIn(todo);
  if (status !== '') return status === 'COMPLETED' || status === 'CANCELLED';
  return Boolean(textOf(todo, 'COMPLETED')) || Number(textOf(todo, 'PERCENT-COMPLETE')) === 100;
}

function readPriority(todo: Component): Priority {
  const level = Number(textOf(todo, 'PRIORITY'));
  if (!(level >= 1 && level <= 9)) return 'none';
  return level < 5 ? 'high' : level === 5 ? 'medium' : 'low';
}

function readTags({ properties }: Component): string[] {
  return (
    properties
      .filter(named('CATEGORIES'))
      // An escaped backslash is set aside first, so that it cannot seem to escape a comma.
      .flatMap(({ value }) => value.replaceAll('\\\\', '\0').split(/(?<!\\),/, MOST_CATEGORIES))
      .map((tag) => unescapeText(tag).replaceAll('\0', '\\').trim())
      .filter((tag) => tag !== '')
  );
}

export function readFields(todo: Component, timing: Timing, zones: Zones): SyncedFields {
  const parent = todo.properties.find(namesParent);
  const title = textOf(todo, 'SUMMARY')?.trim() ?? '';
  const completed = isDone(todo);
  return {
    title: title === '' ? UNTITLED : title,
    description: textOf(todo, 'DESCRIPTION') ?? '',
    priority: readPriority(todo),
    tags: readTags(todo),
    completed,
    completedAt: completed ? (readStamp(todo, 'COMPLETED', zones) ?? null) : null,
    parentId: parent ? idOfUid(unescapeText(parent.value).trim()) : null,
    reminders: readReminders(todo, timing, zones),
    ...timing,
  };
}

/** What does not fit a todo stays in the kept text, and is served for as long as the rest stands. */
export function withinLimits(fields: SyncedFields): SyncedFields {
  const tags = fields.tags.slice(0, LIMITS.tagsPerTodo);
  return {
    ...fields,
    title: cut(fields.title, LIMITS.title).trim(),
    description: cut(fields.description, LIMITS.description),
    tags: uniqueTags(tags.map((tag) => cut(tag, LIMITS.tag).trim())),
  };
}
