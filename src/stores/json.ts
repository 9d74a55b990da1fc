// Lists, todos and entries as every store keeps them: JSON, in which a todo lacks the fields that
// say nothing. What an older format stored is brought up to date as it is read.
import type { List } from '../domain/list.ts';
import type { Entry } from '../domain/log.ts';
import { sparseTodo, wholeTodo, type SparseTodo } from '../domain/todo-fields.ts';
import type { Todo } from '../domain/todo.ts';
import { upgradeChange, upgradeList } from '../domain/upgrade.ts';

export function parseList(json: string): List {
  return upgradeList(JSON.parse(json) as List);
}

export function todoJson(todo: Todo): string {
  return JSON.stringify(sparseTodo(todo));
}

export function parseTodo(json: string): Todo {
  return wholeTodo(JSON.parse(json) as SparseTodo);
}

/** Only a todo that enters or leaves a list is whole. In a patch, every field says something. */
export function entryJson(entry: Entry): string {
  const side = entry.before === null ? 'after' : entry.after === null ? 'before' : null;
  if (entry.kind !== 'todo' || side === null) return JSON.stringify(entry);
  return JSON.stringify({ ...entry, [side]: sparseTodo(entry[side] as Todo) });
}

export function parseEntry(json: string): Entry {
  return upgradeChange(JSON.parse(json) as Entry);
}
