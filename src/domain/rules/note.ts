import type { CommandBody } from '../catalogue/commands.ts';
import * as field from '../catalogue/fields.ts';
import { validate } from '../catalogue/validate.ts';
import { findNamedList, inboxIdOf } from '../list.ts';
import { parseQuickAdd } from '../quick-add/parse.ts';
import { uniqueTags } from '../tags.ts';
import type { Schedule, Todo } from '../todo.ts';
import { idTaken, type Draft } from './draft.ts';
import { createList } from './lists.ts';
import { rescheduled } from './schedule.ts';
import { resolvePlace } from './tree.ts';

const UNSCHEDULED: Schedule = {
  dueDate: null,
  startDate: null,
  timeZone: null,
  repeat: null,
  extras: {},
};

export function noteTodo(draft: Draft, body: CommandBody<'note-todo'>, createdAt?: string): Todo {
  const { context } = draft;
  const { now } = context.clock;
  if (body.id !== undefined && draft.findTodo(body.id) !== undefined) throw idTaken(body.id);
  const id = body.id ?? context.newId();
  const inbox = { id, listId: inboxIdOf(context.userId), parentId: null };
  const { listId, parentId } = resolvePlace(draft, inbox, body);
  const { dueDate, startDate, timeZone, repeat, extras } = rescheduled(
    UNSCHEDULED,
    body,
    context.clock,
  );
  const completed = body.completed ?? false;
  const serial = context.newSerial();
  return draft.addTodo({
    id,
    listId,
    parentId,
    title: body.title,
    description: body.description ?? '',
    priority: body.priority ?? 'none',
    dueDate,
    startDate,
    timeZone,
    repeat,
    tags: uniqueTags(body.tags ?? []),
    completed,
    completedAt: completed ? now : null,
    discardedAt: null,
    createdAt: createdAt ?? now,
    updatedAt: now,
    order: serial,
    serial,
    extras,
  });
}

export function quickAddTodo(draft: Draft, body: CommandBody<'quick-add-todo'>): void {
  const { text, literal, newListId, ...defaults } = body;
  const parsed = parseQuickAdd(text, draft.context.clock, literal);
  const name = parsed.listName === null ? null : validate(field.name, parsed.listName, 'list');
  const list =
    name === null
      ? null
      : (findNamedList(draft.lists, name, (named) => draft.owns(named)) ??
        createList(draft, { id: newListId, name }));
  noteTodo(draft, {
    ...defaults,
    title: validate(field.title, parsed.title, 'title'),
    listId: list?.id ?? defaults.listId,
    priority: parsed.priority ?? defaults.priority,
    dueDate: parsed.dueDate ?? defaults.dueDate,
    repeat: parsed.repeat ?? defaults.repeat,
    tags: validate(field.tags, uniqueTags([...(defaults.tags ?? []), ...parsed.tags]), 'tags'),
  });
}
