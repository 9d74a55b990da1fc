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
const TIMES = ['completedAt', 'createdAt', 'updatedAt'] as const;
const TOGETHER = ['assigneeId', 'sectionId', 'blockedBy'] as const;
/** Few formats but Tickoff's own can say these. */
const OWN = ['order', 'series', 'rotation'] as const;
const COMMON = [...BASICS, ...PLANNING, 'description'] as const;

export const FORMAT_FIELDS: Record<ImportFormat, Support> = {
  json: support(
    [...COMMON, ...TIMES, ...TOGETHER, ...OWN, 'id', 'timeZone', 'discardedAt', 'reminders'],
    [],
  ),
  ical: support(
    [...COMMON, ...TIMES, ...TOGETHER, 'reminders', 'id', 'timeZone', 'order', 'series'],
    ['discardedAt', 'rotation'],
  ),
  csv: support(
    [...COMMON, ...TOGETHER, 'id', 'timeZone', 'completedAt', 'createdAt', 'reminders'],
    [...OWN, 'discardedAt', 'updatedAt'],
  ),
  taskwarrior: support(
    [...COMMON, ...TIMES, ...TOGETHER, 'id', 'discardedAt', 'reminders'],
    [...OWN, 'timeZone'],
  ),
  markdown: support(
    [...COMMON, ...TOGETHER, 'completedAt', 'reminders'],
    [...OWN, 'id', 'timeZone', 'discardedAt', 'createdAt', 'updatedAt'],
  ),
  todotxt: support(
    [...BASICS, ...PLANNING, 'completedAt', 'createdAt'],
    [...OWN, ...TOGETHER, 'id', 'description', 'timeZone', 'discardedAt', 'updatedAt', 'reminders'],
  ),
  todoist: support(
    [...COMMON, 'timeZone', 'reminders', 'sectionId', 'assigneeId'],
    [...OWN, ...TIMES, 'id', 'discardedAt', 'blockedBy'],
  ),
  ticktick: support(
    [...COMMON, 'timeZone', 'completedAt', 'discardedAt', 'createdAt', 'reminders', 'sectionId'],
    [...OWN, 'id', 'updatedAt', 'assigneeId', 'blockedBy'],
  ),
  'google-tasks': support(
    [...BASICS, ...TIMES, 'description', 'priority', 'discardedAt'],
    [...OWN, ...TOGETHER, 'id', 'startDate', 'tags', 'timeZone', 'reminders'],
  ),
  vikunja: support(
    [...COMMON, ...TIMES, ...TOGETHER, 'reminders'],
    [...OWN, 'id', 'timeZone', 'discardedAt'],
  ),
  trello: support(
    [
      'parentId',
      'dueDate',
      'startDate',
      'completed',
      'description',
      'tags',
      'discardedAt',
      'updatedAt',
      'reminders',
      'sectionId',
    ],
    [
      ...OWN,
      'id',
      'priority',
      'repeat',
      'timeZone',
      'completedAt',
      'createdAt',
      'assigneeId',
      'blockedBy',
    ],
  ),
  'microsoft-todo': support(
    [...COMMON, ...TIMES, 'reminders'],
    [...OWN, ...TOGETHER, 'id', 'timeZone', 'discardedAt'],
  ),
  'tasks-org': support(
    [...COMMON, ...TIMES, 'discardedAt', 'reminders'],
    [...OWN, ...TOGETHER, 'id', 'timeZone'],
  ),
  'todoist-api': support(
    [
      ...BASICS,
      ...TIMES,
      'description',
      'priority',
      'tags',
      'timeZone',
      'discardedAt',
      'reminders',
      'sectionId',
      'assigneeId',
    ],
    [...OWN, 'id', 'startDate', 'blockedBy'],
  ),
  'super-productivity': support(
    [...BASICS, 'description', 'tags', 'completedAt', 'createdAt', 'reminders'],
    [...OWN, ...TOGETHER, 'id', 'priority', 'startDate', 'timeZone', 'discardedAt', 'updatedAt'],
  ),
  org: support(
    [...COMMON, 'completedAt', 'discardedAt', 'createdAt', 'sectionId'],
    [...OWN, 'id', 'timeZone', 'updatedAt', 'reminders', 'assigneeId', 'blockedBy'],
  ),
  logseq: support(
    [...COMMON, 'discardedAt'],
    [...OWN, ...TIMES, ...TOGETHER, 'id', 'timeZone', 'reminders'],
  ),
  taskpaper: support(
    [...COMMON, 'completedAt', 'discardedAt', 'sectionId'],
    [...OWN, 'id', 'timeZone', 'createdAt', 'updatedAt', 'reminders', 'assigneeId', 'blockedBy'],
  ),
};
