import type { CommandBody } from '../catalogue/commands.ts';
import { onDay } from '../dates/zone.ts';
import { invalid } from '../errors.ts';
import { LIMITS } from '../limits.ts';
import { fold } from '../text/fold.ts';
import { uniqueTags } from '../tags.ts';
import { fieldsIn } from '../todo-fields.ts';
import type { Draft } from './draft.ts';
import { rescheduled } from './schedule.ts';
import { reopen, tickOff } from './status.ts';
import { move } from './tree.ts';

/** Sets the fields that are given. The commands that change one field are this with fewer. */
export function editTodo(draft: Draft, body: CommandBody<'edit-todo'>): void {
  const { listId, parentId, tags, completed, ...fields } = fieldsIn(body);
  const placed = move(draft, draft.todo(body.id), body);
  const todo = draft.patchTodo(placed, {
    ...fields,
    tags: tags && uniqueTags(tags),
    ...rescheduled(placed, body, draft.context.clock),
  });
  if (completed === true && !todo.completed) tickOff(draft, todo);
  if (completed === false) reopen(draft, todo);
}

export function rescheduleTodo(
  draft: Draft,
  { dueDay, ...body }: CommandBody<'reschedule-todo'>,
): void {
  if (dueDay === undefined) return editTodo(draft, body);
  if (body.dueDate !== undefined) throw invalid('dueDay', 'cannot be sent together with dueDate');
  const todo = draft.todo(body.id);
  const timeZone = body.timeZone ?? todo.timeZone ?? draft.context.clock.timeZone;
  editTodo(draft, { ...body, dueDate: onDay(todo.dueDate, dueDay, timeZone) });
}

export function tagTodo(draft: Draft, body: CommandBody<'tag-todo'>): void {
  const todo = draft.todo(body.id);
  const tags = uniqueTags([...todo.tags, ...body.tags]);
  if (tags.length > LIMITS.tagsPerTodo) {
    throw invalid('tags', `would give the todo more than ${LIMITS.tagsPerTodo}`);
  }
  draft.patchTodo(todo, { tags });
}

export function untagTodo(draft: Draft, body: CommandBody<'untag-todo'>): void {
  const todo = draft.todo(body.id);
  const unwanted = new Set(body.tags.map(fold));
  draft.patchTodo(todo, { tags: todo.tags.filter((tag) => !unwanted.has(fold(tag))) });
}
