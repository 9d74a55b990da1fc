import type { CommandBody } from '../catalogue/commands.ts';
import { invalid } from '../errors.ts';
import { LIMITS } from '../limits.ts';
import { isRepeating } from '../repeats/exceptions.ts';
import { tagsNamed, uniqueTags } from '../tags.ts';
import { fieldsIn } from '../todo-fields.ts';
import type { Draft } from './draft.ts';
import { datesFollowing, keptSubtasks, remindersAlong } from './occurrences.ts';
import { referencesIn } from './references.ts';
import { isTickedAlready, onNewDay, rescheduled } from './schedule.ts';
import { reopen, reopenParents, tickOff } from './status.ts';
import { move } from './tree.ts';

/** Sets the fields that are given. The commands that change one field are this with fewer. */
export function editTodo(draft: Draft, body: CommandBody<'edit-todo'>): void {
  const { listId, parentId, tags, completed, ...fields } = fieldsIn(body);
  const { clock } = draft.context;
  const stored = draft.todo(body.id);
  const placed = move(draft, stored, body);
  const isStale = completed === true && isTickedAlready(placed, body, clock);
  const schedule = rescheduled(placed, isStale ? {} : body, clock);
  const todo = draft.patchTodo(placed, {
    ...(isRepeating(placed) && { reminders: remindersAlong(draft, placed, placed, schedule) }),
    ...fields,
    ...referencesIn(draft, placed, fields, stored),
    tags: tags && uniqueTags(tags),
    ...schedule,
  });
  for (const subtask of body.scope === 'series' && isRepeating(placed)
    ? keptSubtasks(draft, todo)
    : []) {
    draft.patchTodo(subtask, datesFollowing(draft, subtask, placed, todo));
  }
  if (todo.parentId !== stored.parentId && !(completed ?? todo.completed))
    reopenParents(draft, todo);
  if (completed === true && !todo.completed && !isStale) tickOff(draft, todo);
  if (completed === false) reopen(draft, todo);
}

export function rescheduleTodo(
  draft: Draft,
  { dueDay, ...body }: CommandBody<'reschedule-todo'>,
): void {
  if (dueDay === undefined) return editTodo(draft, body);
  if (body.dueDate !== undefined) throw invalid('dueDay', 'cannot be sent together with dueDate');
  const todo = draft.todo(body.id);
  const timeZone = body.timeZone ?? todo.timeZone;
  editTodo(draft, {
    ...body,
    dueDate: onNewDay(todo.dueDate, dueDay, timeZone, draft.context.clock),
  });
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
  const unwanted = new Set(body.tags.flatMap((name) => tagsNamed(todo.tags, name)));
  draft.patchTodo(todo, { tags: todo.tags.filter((tag) => !unwanted.has(tag)) });
}
