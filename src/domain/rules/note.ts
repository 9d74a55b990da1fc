import type { CommandBody } from '../catalogue/commands.ts';
import * as field from '../catalogue/fields.ts';
import { validate } from '../catalogue/validate.ts';
import { chooseList, inboxIdOf, type ChosenList } from '../list.ts';
import { userIdsNamed } from '../people.ts';
import { assigneeMarksIn, parseQuickAdd } from '../quick-add/parse.ts';
import { uniqueTags } from '../tags.ts';
import { fieldsIn, wholeTodo } from '../todo-fields.ts';
import type { Schedule, Todo } from '../todo.ts';
import { idTaken, type Draft } from './draft.ts';
import { createList } from './lists.ts';
import { quickAddSchedule } from './quick-add-dates.ts';
import { referencesIn } from './references.ts';
import { rescheduled } from './schedule.ts';
import { reopenParents } from './status.ts';
import { resolvePlace } from './tree.ts';

const UNSCHEDULED: Schedule = {
  dueDate: null,
  startDate: null,
  timeZone: null,
  repeat: null,
  series: null,
  extras: {},
};

/** The Inbox, unless the caller's token is for one other list. */
function usualListId({ lists, context }: Draft): string {
  const [only] = lists;
  return only !== undefined && lists.length === 1 ? only.id : inboxIdOf(context.userId);
}

export function noteTodo(draft: Draft, body: CommandBody<'note-todo'>, createdAt?: string): Todo {
  const { context } = draft;
  const { now } = context.clock;
  if (body.id !== undefined && draft.todosWithId(body.id).length > 0) throw idTaken(body.id);
  const id = body.id ?? context.newId();
  const usual = { id, listId: usualListId(draft), parentId: null };
  const { listId, parentId } = resolvePlace(draft, usual, body);
  if (!body.completed) reopenParents(draft, { listId, parentId });
  // Not a literal that starts with a spread: V8 gives each of those a hidden class of its own, which is 30 times slower.
  const fields = Object.assign(
    fieldsIn(body),
    referencesIn(draft, { id, listId }, body),
    rescheduled(UNSCHEDULED, body, context.clock),
  );
  return draft.addTodo(
    wholeTodo(
      Object.assign(fields, {
        id,
        listId,
        parentId,
        title: body.title,
        tags: uniqueTags(body.tags ?? []),
        completedAt: body.completed ? now : null,
        createdAt: createdAt ?? now,
        updatedAt: now,
        serial: context.newSerial(),
      }),
    ),
  );
}

/** Null unless exactly one member of the list that the todo goes to has this name. */
function memberMeant(
  draft: Draft,
  name: string,
  named: ChosenList | null,
  place: Pick<CommandBody<'quick-add-todo'>, 'listId' | 'parentId'>,
): string | null {
  const usual = { id: '', listId: usualListId(draft), parentId: null };
  const members = named?.isNew
    ? []
    : draft.membersOf(named?.id ?? resolvePlace(draft, usual, place).listId);
  const [userId = null, namesake] = userIdsNamed(members, name, draft.context.userId);
  return namesake === undefined ? userId : null;
}

export function quickAddTodo(draft: Draft, body: CommandBody<'quick-add-todo'>): void {
  const { text, literal, newListId, ...defaults } = body;
  const parsed = parseQuickAdd(text, draft.context.clock, literal, defaults.dueDate);
  const name = parsed.listName === null ? null : validate(field.name, parsed.listName, 'list');
  const list =
    name === null
      ? null
      : chooseList(
          draft.lists,
          name,
          (named) => draft.standingIn(named),
          () => newListId ?? draft.context.newId(),
        );
  const assigneeId = parsed.assignee && memberMeant(draft, parsed.assignee, list, defaults);
  // A mark that does not name one member is somebody's text.
  if (assigneeId === null) {
    return quickAddTodo(draft, {
      ...body,
      literal: [...(literal ?? []), ...assigneeMarksIn(text)],
    });
  }
  if (list?.isNew) createList(draft, list);
  noteTodo(draft, {
    ...defaults,
    title: validate(field.title, parsed.title, 'title'),
    listId: list?.id ?? defaults.listId,
    priority: parsed.priority ?? defaults.priority,
    assigneeId: assigneeId ?? defaults.assigneeId,
    reminders: parsed.reminders ?? defaults.reminders,
    ...quickAddSchedule(parsed, defaults, draft.context.clock),
    tags: validate(field.tags, uniqueTags([...(defaults.tags ?? []), ...parsed.tags]), 'tags'),
  });
}
