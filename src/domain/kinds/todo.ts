// How a change to a todo is applied, undone and put into words.
import { exactWhen } from '../dates/describe.ts';
import { isSame } from '../difference.ts';
import type { Entry, TodoChange } from '../log.ts';
import { mainDate } from '../main-date.ts';
import { leadsTo } from '../rules/dependencies.ts';
import type { Draft } from '../rules/draft.ts';
import { nestingFault } from '../rules/tree.ts';
import { FIELD_NAMES, TODO_FIELDS, type FieldName, type Wording } from '../todo-fields.ts';
import type { Todo, TodoView } from '../todo.ts';
import { blankTodo } from './erased.ts';
import { requireUnchanged, undoConflict } from './undo-conflict.ts';

export interface LoggedTodo {
  todo: Todo;
  /** Of the last log entry about it, or about one of its items, in this list. */
  position: number;
  /** It has left this list. Its last state stays, so that history and sync clients can say so. */
  gone: boolean;
}

/** A todo as the log has it after an entry that has its `todoId`. */
export function todoAfter(known: LoggedTodo | null, entry: Entry): LoggedTodo | null {
  const { position } = entry;
  if (entry.kind === 'todo' && entry.before === null)
    return { todo: entry.after as Todo, position, gone: false };
  if (entry.kind === 'erased') return { todo: blankTodo(entry, entry.at), position, gone: true };
  if (known === null) return null;
  if (entry.kind !== 'todo') return { todo: known.todo, position, gone: known.gone };
  if (entry.after === null) return { todo: known.todo, position, gone: true };
  return { todo: { ...known.todo, ...entry.after, updatedAt: entry.at }, position, gone: false };
}

export function undoTodoChange(
  draft: Draft,
  { listId, todoId, before, after, completion }: TodoChange,
): void {
  const todo = draft.todoIn(listId, todoId);
  if (after === null) {
    if (todo !== undefined) throw undoConflict('the todo was moved back since');
    draft.addTodo(before as Todo);
    return;
  }
  if (todo === undefined) throw undoConflict('the todo was moved since');
  // A sync client may have uploaded it again since, if only to say that an alarm was dismissed.
  // Its newer text then stays, and is served with the fields that come back.
  const isUploadedSince =
    after.extras !== undefined &&
    Object.keys(after).length > 1 &&
    !isSame(after.extras.foreign?.ical, todo.extras.foreign?.ical);
  const newer = isUploadedSince ? { extras: undefined } : {};
  requireUnchanged(todo.title, todo, { ...after, ...newer, updatedAt: undefined });
  if (before !== null)
    draft.patchTodo(
      todo,
      { ...before, ...newer },
      completion && { ...completion, undone: !completion.undone },
    );
  else if (draft.itemsOn(todo).length === 0) draft.removeTodo(todo);
  else throw undoConflict(`something was added to "${todo.title}" since`);
}

/** For when all of a command's todos are undone: halfway through, a family may be incomplete. */
export function requireSoundFamily(
  draft: Draft,
  { listId, todoId, before, after }: TodoChange,
): void {
  const todo = draft.todoIn(listId, todoId);
  if (todo === undefined) {
    const [child] = draft.childrenOf({ listId, id: todoId });
    if (child !== undefined) throw undoConflict(`it was given the subtask "${child.title}" since`);
    return;
  }
  if (after !== null && before?.blockedBy && leadsTo(draft, todo.blockedBy, todo.id))
    throw undoConflict(`"${todo.title}" would then wait in a circle`);
  if (typeof before?.parentId === 'string') {
    const fault = nestingFault(draft, todo, todo);
    if (fault !== null) throw undoConflict(`the former parent of "${todo.title}" ${fault}`);
  }
}

interface ShownChange {
  before: Partial<TodoView> | null;
  after: Partial<TodoView> | null;
  command: string;
  undoes: number | null;
  completion: { undone: boolean } | null;
}

export function describeTodoChange(change: ShownChange, wording: Wording): string {
  const { before, after } = change;
  if (after === null) return `taken out of ${wording.listName}`;
  if (before === null) {
    const isNew =
      after.createdAt === after.updatedAt || ['import', 'upload-todo'].includes(change.command);
    return `${isNew && change.undoes === null ? 'noted in' : 'moved to'} ${wording.listName}`;
  }
  if (
    change.completion?.undone === false ||
    (change.command === 'skip-todo' && mainDate(after) !== null)
  ) {
    const [verb, next] = [change.completion ? 'ticked off' : 'skipped', mainDate(after)];
    if (next === null) return verb;
    return `${verb}, next ${after.dueDate ? 'due' : 'starts'} ${(wording.describeWhen ?? exactWhen)(next, wording.clock)}`;
  }
  const words = FIELD_NAMES.map((name) => describeField(name, before[name], after[name], wording));
  return words.filter(Boolean).join('; ') || 'details kept for a sync client changed';
}

function describeField<Name extends FieldName>(
  name: Name,
  before: TodoView[Name] | undefined,
  after: TodoView[Name] | undefined,
  wording: Wording,
): string | undefined {
  if (before === undefined || after === undefined) return undefined;
  return TODO_FIELDS[name].describe?.(after, before, wording);
}
