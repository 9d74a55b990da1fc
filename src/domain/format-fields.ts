// What each file format does with each field of a todo. A field that a format does not name
// here is a compile error, and a test checks each export against what it says.
import type { FieldName } from './todo-fields.ts';
import type { ImportFormat } from './transfer.ts';

/** Every format has a title and a list. Serials are made anew by each import. */
export type FileField = Exclude<FieldName, 'title' | 'listId' | 'serial'>;

interface Support {
  mapped: readonly FileField[];
  leftOut: readonly FileField[];
}

type Unnamed<Named> = Exclude<FileField, Named>;

function support<Mapped extends FileField, LeftOut extends Unnamed<Mapped> = never>(
  mapped: Mapped[],
  leftOut: LeftOut[],
  ...forgotten: [Unnamed<Mapped | LeftOut>] extends [never] ? [] : [Unnamed<Mapped | LeftOut>]
): Support {
  return { mapped, leftOut: [...leftOut, ...forgotten] };
}

/** Those that every format maps. */
const BASICS = ['parentId', 'dueDate', 'repeat', 'completed'] as const;
const PLANNING = ['priority', 'startDate', 'tags'] as const;

export const FORMAT_FIELDS: Record<ImportFormat, Support> = {
  json: support(
    [
      ...BASICS,
      ...PLANNING,
      'id',
      'description',
      'timeZone',
      'completedAt',
      'discardedAt',
      'createdAt',
      'updatedAt',
      'order',
      'reminders',
      'series',
    ],
    ['assigneeId', 'rotation', 'sectionId', 'blockedBy'],
  ),
  ical: support(
    [
      ...BASICS,
      ...PLANNING,
      'id',
      'description',
      'timeZone',
      'completedAt',

      'createdAt',
      'updatedAt',
      'order',
      'reminders',
      'series',
    ],
    ['discardedAt', 'assigneeId', 'rotation', 'sectionId', 'blockedBy'],
  ),
  csv: support(
    [...BASICS, ...PLANNING, 'id', 'description', 'timeZone', 'completedAt', 'createdAt'],
    [
      'discardedAt',
      'updatedAt',
      'order',
      'series',
      'reminders',
      'assigneeId',
      'rotation',
      'sectionId',
      'blockedBy',
    ],
  ),
  taskwarrior: support(
    [
      ...BASICS,
      ...PLANNING,
      'id',
      'description',
      'completedAt',
      'discardedAt',
      'createdAt',
      'updatedAt',
    ],
    [
      'timeZone',
      'order',
      'series',
      'reminders',
      'assigneeId',
      'rotation',
      'sectionId',
      'blockedBy',
    ],
  ),
  markdown: support(
    [...BASICS, ...PLANNING, 'description', 'completedAt'],
    [
      'id',
      'timeZone',
      'discardedAt',
      'createdAt',
      'updatedAt',
      'order',
      'series',
      'reminders',
      'assigneeId',
      'rotation',
      'sectionId',
      'blockedBy',
    ],
  ),
  todotxt: support(
    [...BASICS, ...PLANNING, 'completedAt', 'createdAt'],
    [
      'id',
      'description',
      'timeZone',
      'discardedAt',
      'updatedAt',
      'order',
      'series',
      'reminders',
      'assigneeId',
      'rotation',
      'sectionId',
      'blockedBy',
    ],
  ),
  todoist: support(
    [...BASICS, ...PLANNING, 'description', 'timeZone'],
    [
      'id',
      'completedAt',
      'discardedAt',
      'createdAt',
      'updatedAt',
      'order',
      'series',
      'reminders',
      'assigneeId',
      'rotation',
      'sectionId',
      'blockedBy',
    ],
  ),
  ticktick: support(
    [...BASICS, ...PLANNING, 'description', 'timeZone', 'completedAt', 'createdAt'],
    [
      'id',
      'discardedAt',
      'updatedAt',
      'order',
      'series',
      'reminders',
      'assigneeId',
      'rotation',
      'sectionId',
      'blockedBy',
    ],
  ),
  'google-tasks': support(
    [...BASICS, 'description', 'priority', 'completedAt', 'discardedAt', 'createdAt', 'updatedAt'],
    [
      'id',
      'startDate',
      'tags',
      'timeZone',
      'order',
      'series',
      'reminders',
      'assigneeId',
      'rotation',
      'sectionId',
      'blockedBy',
    ],
  ),
};
