// What is left of something that was erased: its place in the log, and none of its text.
import type { Entry, ErasedChange } from '../log.ts';
import { wholeTodo } from '../todo-fields.ts';
import type { Todo } from '../todo.ts';

/** With `todo`, about that todo. Without, about no particular thing in the list. */
export function erasedChange(listId: string, todo?: Todo): ErasedChange {
  const resourceName = todo?.extras.resourceName;
  const change = {
    kind: 'erased',
    listId,
    todoId: todo?.id ?? null,
    before: {},
    after: null,
  } as const;
  return resourceName === undefined ? change : { ...change, resourceName };
}

/** Keeps who did something when, and the links that make the log gapless. */
export function blankEntry(entry: Entry, todo?: Todo): Entry {
  const { position, previous, at, userId, agent, command, commandNumber } = entry;
  return {
    position,
    previous,
    at,
    userId,
    ...(agent && { agent }),
    command,
    commandNumber,
    ...erasedChange(entry.listId, todo),
  };
}

export function blankTodo({ listId, todoId, resourceName }: ErasedChange, at: string): Todo {
  const extras = resourceName === undefined ? {} : { resourceName };
  return wholeTodo({ id: todoId ?? '', listId, title: '', createdAt: at, serial: '', extras });
}

export function isBlank(todo: Todo): boolean {
  return todo.serial === '';
}
