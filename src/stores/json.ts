// Lists, todos and entries as every store keeps them: JSON, in which a todo lacks the fields that
// say nothing. What an older format stored is brought up to date as it is read.
import type { List } from '../domain/list.ts';
import type { Entry, TodoChange } from '../domain/log.ts';
import { sparseTodo, wholeTodo, type SparseTodo } from '../domain/todo-fields.ts';
import type { Todo } from '../domain/todo.ts';
import { upgradeChange, upgradeList } from '../domain/upgrade.ts';
import { spliceBetween, spliced, type Splice } from './splice.ts';

const LONG_DESCRIPTION = 500;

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
  if (entry.kind !== 'todo') return JSON.stringify(entry);
  if (side === null) return JSON.stringify(withSplice(entry));
  return JSON.stringify({ ...entry, [side]: sparseTodo(entry[side] as Todo) });
}

/**
 * An edit of a long description holds the new text, and only what the old one had in its place.
 * It leans on no other entry, so each can still be read, or erased, alone.
 */
function withSplice(entry: Entry & TodoChange): object {
  const [from, to] = [entry.after?.description, entry.before?.description];
  if (from === undefined || to === undefined || to.length < LONG_DESCRIPTION) return entry;
  return { ...entry, before: { ...entry.before, description: spliceBetween(from, to) } };
}

export function parseEntry(json: string): Entry {
  const entry = upgradeChange(JSON.parse(json) as Entry);
  if (entry.kind !== 'todo' || entry.before === null) return entry;
  const stored: unknown = entry.before.description;
  if (Array.isArray(stored))
    entry.before.description = spliced(entry.after?.description ?? '', stored as Splice);
  return entry;
}
