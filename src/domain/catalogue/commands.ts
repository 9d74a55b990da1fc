import * as z from 'zod/mini';
import { GROUPINGS, LAYOUTS, VIEW_SORTS } from '../kinds/view-settings.ts';
import { LIMITS } from '../limits.ts';
import { inputsOf, SETTABLE_NAMES, type SettableName } from '../todo-fields.ts';
import * as field from './fields.ts';
import { NOTICE_TYPES } from '../kinds/notices-read.ts';
import { RING_PLACES } from '../kinds/reminder-settings.ts';
import { instant, minutesBefore } from '../reminders/reminder.ts';
import { onFirstUse } from './on-first-use.ts';

interface Declaration<Body extends z.ZodMiniType> {
  summary: string;
  body: z.ZodMiniLazy<Body>;
}

function command<Shape extends z.core.$ZodLooseShape>(
  summary: string,
  shape: () => Shape,
): Declaration<z.ZodMiniObject<Shape, z.core.$strict>> {
  const body = onFirstUse(() =>
    z.lazy(() => z.strictObject(shape()) as z.ZodMiniObject<Shape, z.core.$strict>),
  );
  return {
    summary,
    get body() {
      return body();
    },
  };
}

const { id } = field;
const occurrence = z.optional(z.nullable(field.when));
/** The list is needed only where several shared lists have a todo with this id. */
const todo = { id, listId: z.optional(id) };
const movedTodo = { id, fromListId: z.optional(id) };
const neighbor = { before: z.optional(id), after: z.optional(id) };

/** What a caller may set on a todo besides its title. */
export function todoFields(): ReturnType<typeof inputsOf<Exclude<SettableName, 'title'>>> {
  return inputsOf(SETTABLE_NAMES.filter((name) => name !== 'title'));
}

const TODO_COMMANDS = {
  'note-todo': command('Note a todo. The title is taken literally.', () => ({
    id: z.optional(id),
    title: field.title,
    ...todoFields(),
  })),
  'quick-add-todo': command(
    'Note a todo from text with a date, a repeat, +list, @tag, @@member and p1. The text wins over the ' +
      'other fields. A new +list is created, as newListId if given. Parts in literal stay text.',
    () => ({
      id: z.optional(id),
      text: field.label(LIMITS.title * 2),
      literal: z.optional(z.array(field.text(LIMITS.title)).check(z.maxLength(LIMITS.tagsPerTodo))),
      newListId: z.optional(id),
      ...todoFields(),
    }),
  ),
  'tick-off-todo': command(
    'Complete a todo and its subtasks, or advance its repeat. With occurrence, a repeat ' +
      'advances only if that is still its due date, or its start date if it has none.',
    () => ({ ...todo, occurrence }),
  ),
  'skip-todo': command(
    'Move a repeat on without completing it. Skipping its last occurrence discards it. ' +
      'occurrence works as in tick-off-todo.',
    () => ({ ...todo, occurrence }),
  ),
  'reopen-todo': command('Make a completed todo pending again.', () => ({ ...todo })),
  'rename-todo': command('Change the title.', () => ({ ...todo, title: field.title })),
  'describe-todo': command('Change the Markdown description.', () => ({
    ...todo,
    description: field.description,
  })),
  'reschedule-todo': command(
    'Change the dates or the repeat. dueDay changes the day and keeps the time of day. scope says ' +
      'whether new dates are for this occurrence of a repeat or for the series. Without it, a rule ' +
      'that names days keeps its series, and any other follows the date.',
    () => ({
      ...todo,
      ...inputsOf(['dueDate', 'startDate', 'timeZone', 'repeat']),
      dueDay: z.optional(field.day),
      scope: z.optional(field.scope),
    }),
  ),
  'prioritize-todo': command('Change the priority.', () => ({ ...todo, priority: field.priority })),
  'tag-todo': command('Add tags.', () => ({ ...todo, tags: field.tags })),
  'untag-todo': command('Remove tags.', () => ({ ...todo, tags: field.tags })),
  'move-todo': command(
    'Move a todo, with its subtasks, to another list, section or parent.',
    () => ({
      ...movedTodo,
      ...inputsOf(['listId', 'parentId', 'sectionId']),
    }),
  ),
  'reorder-todo': command('Put a todo just before or after another, as its sibling.', () => ({
    ...todo,
    ...neighbor,
  })),
  'edit-todo': command(
    'Change the fields sent and leave the rest. scope works as in reschedule-todo.',
    () => ({
      ...movedTodo,
      title: z.optional(field.title),
      ...todoFields(),
      scope: z.optional(field.scope),
    }),
  ),
  'discard-todo': command('Discard a todo and its subtasks. They can be restored.', () => ({
    ...todo,
  })),
  'assign-todo': command(
    'Say which member is to do a todo, or with null, nobody. With rotation, each tick of a repeat assigns it to the next of those members.',
    () => ({
      ...todo,
      email: z.nullable(field.email),
      rotation: z.optional(z.array(field.email).check(z.maxLength(LIMITS.membersPerList))),
    }),
  ),
  'block-todo': command('Make a todo wait until the todo by is done or discarded.', () => ({
    ...todo,
    by: id,
  })),
  'unblock-todo': command('Stop a todo from waiting for the todo by.', () => ({ ...todo, by: id })),
  'recover-todo': command(
    'Put a copy of a todo that was moved out of your list back into it, as it was then and with its subtasks.',
    () => ({ id, listId: id, newId: z.optional(id) }),
  ),
  'duplicate-todo': command(
    'Put a pending copy of a todo after it, with its subtasks and files but not its comments.',
    () => ({ ...todo, newId: z.optional(id) }),
  ),
  'rename-tag': command(
    'Rename a tag on every todo that you may edit, and in your saved filters. Renaming onto another tag merges them.',
    () => ({ from: field.label(LIMITS.tag), to: field.label(LIMITS.tag) }),
  ),
  'discard-tag': command('Take a tag off every todo that you may edit.', () => ({
    name: field.label(LIMITS.tag),
  })),
  'discard-attachment': command('Take a file off a todo.', () => ({ ...todo, attachmentId: id })),
  'restore-todo': command('Bring back a discarded todo.', () => ({ ...todo })),
};

const LIST_COMMANDS = {
  'create-list': command('Create a list.', () => ({
    id: z.optional(id),
    name: field.name,
    color: z.optional(z.nullable(field.color)),
  })),
  'rename-list': command('Rename a list.', () => ({ id, name: field.name })),
  'recolor-list': command(
    "Change your color for a list. The owner's also holds for members who have chosen none.",
    () => ({
      id,
      color: z.nullable(field.color),
    }),
  ),
  'reorder-list': command('Put a list just before or after another, for you alone.', () => ({
    id,
    ...neighbor,
  })),
  'duplicate-list': command(
    'Copy a list with its sections and todos, all pending. The copy is yours, and is not shared.',
    () => ({ id, newId: z.optional(id), name: z.optional(field.name) }),
  ),
  'discard-list': command('Discard a list with its todos. It can be restored.', () => ({ id })),
  'restore-list': command('Bring back a discarded list.', () => ({ id })),
  'share-list': command('Give someone a role on a list, or change their role.', () => ({
    id,
    email: field.email,
    role: z.enum(['editor', 'viewer']),
  })),
  'unshare-list': command('Take someone off a list.', () => ({ id, email: field.email })),
  'accept-list': command('Accept a list that was shared with you.', () => ({ id })),
  'block-sender': command('Decline their invitations, and take no more lists from them.', () => ({
    email: field.email,
  })),
  'unblock-sender': command('Take lists from them again.', () => ({ email: field.email })),
  'leave-list': command('Leave or decline a list that was shared with you.', () => ({ id })),
  'hand-over-list': command('Make someone else the owner. You stay as an editor.', () => ({
    id,
    email: field.email,
  })),
  'set-view': command(
    'Choose how a view is shown to you. view is the id of a list, or a name such as today.',
    () => ({
      view: field.label(LIMITS.name * 2),
      layout: z.optional(z.enum(LAYOUTS)),
      sort: z.optional(z.nullable(z.enum(VIEW_SORTS))),
      group: z.optional(z.nullable(z.enum(GROUPINGS))),
      showCompleted: z.optional(z.boolean()),
      hideOthers: z.optional(z.boolean()),
      todoIds: z.optional(z.array(id).check(z.maxLength(LIMITS.commandsAtOnce))),
    }),
  ),
  'save-filter': command('Save a filter under a name, or replace the one of that name.', () => ({
    name: field.name,
    filter: field.label(LIMITS.filter),
  })),
  'discard-filter': command('Discard a saved filter.', () => ({ name: field.name })),
};

const COMMENT_COMMANDS = {
  'comment-on-todo': command(
    'Comment on a todo, in Markdown. @name or @address mentions a member.',
    () => ({ ...todo, text: field.label(LIMITS.comment), commentId: z.optional(id) }),
  ),
  'edit-comment': command('Change the text of your own comment.', () => ({
    id,
    text: field.label(LIMITS.comment),
  })),
  'discard-comment': command('Discard your own comment.', () => ({ id })),
};

const SECTION_COMMANDS = {
  'create-section': command('Add a section at the end of a list.', () => ({
    id: z.optional(id),
    listId: id,
    name: field.name,
  })),
  'rename-section': command('Rename a section.', () => ({ id, name: field.name })),
  'reorder-section': command('Put a section just before or after another.', () => ({
    id,
    ...neighbor,
  })),
  'discard-section': command('Discard a section. Its todos stay in the list.', () => ({ id })),
};

const REMINDER_COMMANDS = {
  'snooze-todo': command(
    'Be reminded of a todo once more: in an hour, in some minutes, or at until. It is for you ' +
      "alone, and ends if the todo's date changes.",
    () => ({
      ...todo,
      minutes: z.optional(z.int().check(z.gte(1), z.lte(LIMITS.minutesBefore))),
      until: z.optional(instant),
    }),
  ),
  'set-reminder-settings': command(
    'Choose your usual reminders, the time and zone of your summary, where it rings, and which notices are muted.',
    () => ({
      minutesBefore: z.optional(z.array(minutesBefore).check(z.maxLength(LIMITS.usualReminders))),
      summaryAt: z.optional(
        z.nullable(
          z.string().check(z.regex(/^([01]\d|2[0-3]):[0-5]\d$/, 'must be a time such as 07:30')),
        ),
      ),
      timeZone: z.optional(z.nullable(field.timeZone)),
      ringIn: z.optional(z.enum(RING_PLACES)),
      mutedNotices: z.optional(z.array(z.enum(NOTICE_TYPES)).check(z.maxLength(LIMITS.notices))),
    }),
  ),
  'mute-list': command('Get no reminders or notices from a list.', () => ({ id })),
  'unmute-list': command('Get reminders and notices from a list again.', () => ({ id })),
};

/** The commands that `run-commands` can combine. */
export const STEPS = {
  ...TODO_COMMANDS,
  ...LIST_COMMANDS,
  ...COMMENT_COMMANDS,
  ...SECTION_COMMANDS,
  ...REMINDER_COMMANDS,
};

export type StepName = keyof typeof STEPS;
export type StepInput = {
  [Name in StepName]: { name: Name; body: z.input<(typeof STEPS)[Name]['body']> };
}[StepName];
export type Step = {
  [Name in StepName]: { name: Name; body: z.output<(typeof STEPS)[Name]['body']> };
}[StepName];

function stepSchema(): z.ZodMiniType<Step, StepInput> {
  const options = Object.entries(STEPS).map(([name, { body }]) =>
    z.strictObject({ name: z.literal(name), body }),
  );
  // Object.entries forgets which body goes with which name.
  return z.discriminatedUnion('name', options as never, {
    error: 'must be the name of a command on todos, lists or filters',
  });
}

/** These cannot be undone, and so cannot be a part of `run-commands`. */
export const ERASING_COMMANDS = {
  'erase-todo': command('Erase a discarded todo for good, with its subtasks and history.', () => ({
    id,
  })),
  'erase-list': command('Erase a discarded list for good, with all its todos.', () => ({ id })),
  'erase-discarded': command(
    'Erase for good all that is discarded in the lists that you own.',
    () => ({}),
  ),
};

export const COMMANDS = {
  ...STEPS,
  ...ERASING_COMMANDS,
  'read-notices': command(
    'Mark your notices as read, up to until or up to now. Undo passes over it.',
    () => ({ until: z.optional(instant) }),
  ),
  'run-commands': command('Run several commands: all or none, and one undo for them all.', () => ({
    commands: z.array(stepSchema()).check(z.minLength(1), z.maxLength(LIMITS.commandsAtOnce)),
  })),
  undo: command(
    'Reverse your last command. With commandNumber, only if it is that one. With skip, leave ' +
      'it as it is, so that the next undo goes further back.',
    () => ({ commandNumber: z.optional(z.int()), skip: z.optional(z.boolean()) }),
  ),
  'take-back': command(
    'Reverse all that an agent, given by id or name, has done for you since a day or an instant. ' +
      'What anyone has changed afterwards stays. It is one command, and can be undone.',
    () => ({ agent: field.name, since: field.when }),
  ),
};

export type ErasingName = keyof typeof ERASING_COMMANDS;
export type CommandName = keyof typeof COMMANDS;
export type CommandInput<Name extends CommandName> = z.input<(typeof COMMANDS)[Name]['body']>;
export type CommandBody<Name extends CommandName> = z.output<(typeof COMMANDS)[Name]['body']>;

export const COMMAND_NAMES = Object.keys(COMMANDS) as CommandName[];
