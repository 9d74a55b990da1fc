import * as z from 'zod/mini';
import { SORT_NAMES } from '../filter/sort.ts';
import { LIMITS } from '../limits.ts';
import { STATUSES } from '../todo.ts';
import { agentCommand, agentSummary } from './agents.ts';
import { attachment } from './attachments.ts';
import * as field from './fields.ts';
import { notice } from './notices.ts';
import * as replies from './replies.ts';
import { NOTICE_TYPES } from '../kinds/notices-read.ts';
import { RING_PLACES } from '../kinds/reminder-settings.ts';
import { instant } from '../reminders/reminder.ts';
import { onFirstUse } from './on-first-use.ts';

interface Declaration<Params extends z.ZodMiniType, Reply extends z.ZodMiniType> {
  summary: string;
  params: z.ZodMiniLazy<Params>;
  reply: z.ZodMiniLazy<Reply>;
}

function query<Shape extends z.core.$ZodLooseShape, Reply extends z.ZodMiniType>(
  summary: string,
  shape: () => Shape,
  reply: () => Reply,
): Declaration<z.ZodMiniObject<Shape, z.core.$strict>, Reply> {
  const params = onFirstUse(() =>
    z.lazy(() => z.strictObject(shape()) as z.ZodMiniObject<Shape, z.core.$strict>),
  );
  const lazyReply = onFirstUse(() => z.lazy(reply));
  return {
    summary,
    get params() {
      return params();
    },
    get reply() {
      return lazyReply();
    },
  };
}

const MOST_DAYS = 366;

/** Which todos to give and in what order. Shared with the REST list. */
export const selectionFields = {
  filter: z.optional(field.filter),
  search: z.optional(field.filter),
  list: z.optional(field.name),
  priority: z.optional(field.priority),
  sort: z.optional(z.enum(SORT_NAMES)),
  limit: z.optional(field.count(LIMITS.pageSize)),
  cursor: z.optional(field.text(LIMITS.cursor)),
};

const dueReminder = replies.reply(() => ({
  at: z.string(),
  reason: z.enum(['reminder', 'summary', 'snooze']),
  id: z.string(),
  listId: z.string(),
  title: z.string(),
  dueDate: z.nullable(z.string()),
}));

export const QUERIES = {
  'pending-todos': query(
    'Every pending todo, oldest first. list is an id or a name.',
    () => ({ list: selectionFields.list }),
    () => z.array(z.object({ id: z.string(), timestamp: z.int(), title: z.string() })),
  ),
  todos: query(
    'A page of todos: pending ones, unless the filter or status asks for others. The status ' +
      '"all" means pending and completed.',
    () => ({ ...selectionFields, status: z.optional(z.enum([...STATUSES, 'all'])) }),
    () => z.object({ todos: z.array(replies.todo), next: z.nullable(z.string()) }),
  ),
  todo: query(
    'One todo, even if it is discarded. listId chooses among lists that have the same id.',
    () => ({ id: field.id, listId: z.optional(field.id) }),
    () => replies.todo,
  ),
  'matching-todos': query(
    'Up to 20 todos whose id begins with idPrefix.',
    () => ({
      idPrefix: z
        .string()
        .check(z.regex(/^[0-9a-fA-F-]{1,36}$/, 'must be the beginning of a UUID')),
    }),
    () => z.array(replies.todo),
  ),
  'todo-history': query(
    'Every change to a todo, oldest first.',
    () => ({ id: field.id }),
    () => z.array(replies.entry),
  ),
  history: query(
    'A page of the changes to a todo and to what hangs on it, newest first. descriptionLength cuts ' +
      'the descriptions in them short.',
    () => ({
      id: field.id,
      limit: selectionFields.limit,
      cursor: selectionFields.cursor,
      descriptionLength: z.optional(field.count(LIMITS.description)),
    }),
    () => z.object({ entries: z.array(replies.entry), next: z.nullable(z.string()) }),
  ),
  comments: query(
    "A page of a todo's comments, oldest first.",
    () => ({
      todoId: field.id,
      listId: z.optional(field.id),
      limit: selectionFields.limit,
      cursor: selectionFields.cursor,
    }),
    () => z.object({ comments: z.array(replies.comment), next: z.nullable(z.string()) }),
  ),
  sections: query(
    'The sections of a list in order, or without list, those of all your lists.',
    () => ({ list: selectionFields.list }),
    () =>
      z.array(
        z.object({ id: z.string(), listId: z.string(), name: z.string(), order: z.string() }),
      ),
  ),
  lists: query(
    'Your lists in order, the Inbox first.',
    () => ({ status: z.optional(z.enum(['active', 'discarded'])) }),
    () => z.array(replies.list),
  ),
  attachments: query(
    "A todo's files, oldest first. Their bytes are at /api/tasks/:id/attachments/:attachmentId.",
    () => ({ todoId: field.id, listId: z.optional(field.id) }),
    () => z.array(attachment),
  ),
  'list-history': query(
    'A page of what happened in a list, newest first. isGone marks where a todo left it and has not come back.',
    () => ({ list: field.name, limit: selectionFields.limit, cursor: selectionFields.cursor }),
    () =>
      z.object({
        entries: z.array(
          z.extend(replies.entry.def.getter(), {
            title: z.nullable(z.string()),
            isGone: z.boolean(),
          }),
        ),
        next: z.nullable(z.string()),
      }),
  ),
  'list-counts': query(
    'How many pending todos each list has.',
    () => ({}),
    () => z.array(z.object({ listId: z.string(), pending: z.int() })),
  ),
  tags: query(
    'The tags of pending todos, with counts.',
    () => ({}),
    () => z.array(z.object({ name: z.string(), pending: z.int() })),
  ),
  'saved-filters': query(
    'Your saved filters. Use one in a filter as saved:name.',
    () => ({}),
    () => z.array(z.object({ name: z.string(), filter: z.string() })),
  ),
  'blocked-senders': query(
    'Those whose lists you do not take.',
    () => ({}),
    () => z.array(z.object({ email: z.string() })),
  ),
  items: query(
    'A page of all that hangs on your lists and their todos, such as saved filters and your ' +
      'settings for lists and views. changes keeps a copy of them up to date.',
    () => ({ limit: selectionFields.limit, cursor: selectionFields.cursor }),
    () => z.object({ items: z.array(replies.item), next: z.nullable(z.string()) }),
  ),
  completions: query(
    'What was ticked off in the last days (14 by default), newest first, repeats included.',
    () => ({ days: z.optional(field.count(MOST_DAYS)), limit: selectionFields.limit }),
    () => z.array(replies.completion),
  ),
  stats: query(
    'Counts, and completions per day for the last days (14 by default).',
    () => ({ days: z.optional(field.count(MOST_DAYS)) }),
    () => replies.stats,
  ),
  'reminder-settings': query(
    'How you are reminded.',
    () => ({}),
    () =>
      z.object({
        minutesBefore: z.array(z.int()),
        summaryAt: z.nullable(z.string()),
        timeZone: z.nullable(z.string()),
        ringIn: z.enum(RING_PLACES),
        mutedListIds: z.array(z.string()),
        mutedNotices: z.array(z.enum(NOTICE_TYPES)),
      }),
  ),
  notices: query(
    'What others have lately done that concerns you, grouped, newest first.',
    () => ({}),
    () => z.object({ notices: z.array(notice), unread: z.int() }),
  ),
  'due-reminders': query(
    'The pending todos that have reminded you after since, oldest first. Send until as the next since.',
    () => ({ since: instant }),
    () => z.object({ reminders: z.array(dueReminder), until: z.string() }),
  ),
  'next-undo': query(
    'The command that undo would reverse, or null.',
    () => ({}),
    () => z.nullable(replies.undoable),
  ),
  agents: query(
    'The agents that have changed something for you since a time (30 days ago by default), the latest first.',
    () => ({ since: z.optional(field.when) }),
    () => z.array(agentSummary),
  ),
  'agent-activity': query(
    'A page of the commands of your agents, or of one by id or name, newest first. since is as in agents.',
    () => ({
      agent: z.optional(field.name),
      since: z.optional(field.when),
      limit: selectionFields.limit,
      cursor: selectionFields.cursor,
    }),
    () => z.object({ commands: z.array(agentCommand), next: z.nullable(z.string()) }),
  ),
  changes: query(
    'Log entries after a cursor, with the present state of their todos and items. Without since, from ' +
      'the beginning; since=now gives just the present cursor.',
    () => ({ since: selectionFields.cursor, limit: selectionFields.limit }),
    () => replies.changes,
  ),
  'quick-add-preview': query(
    'What quick-add-todo would take from a text.',
    () => ({ text: field.label(LIMITS.title * 2) }),
    () => replies.quickAdd,
  ),
};

export type QueryName = keyof typeof QUERIES;
export type QueryInput<Name extends QueryName> = z.input<(typeof QUERIES)[Name]['params']>;
export type QueryParams<Name extends QueryName> = z.output<(typeof QUERIES)[Name]['params']>;
export type QueryReply<Name extends QueryName> = z.output<(typeof QUERIES)[Name]['reply']>;

export const QUERY_NAMES = Object.keys(QUERIES) as QueryName[];
