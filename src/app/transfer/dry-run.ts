import { randomUUID } from 'node:crypto';
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { ImportReport } from '../../domain/catalogue/transfer.ts';
import { chunksOf } from '../../domain/chunks.ts';
import { isInboxId } from '../../domain/list.ts';
import { Draft } from '../../domain/rules/draft.ts';
import {
  importFilters,
  importLists,
  importTodo,
  type Incoming,
  type IncomingList,
  type IncomingTodo,
} from '../../domain/rules/import.ts';
import { compareText } from '../../domain/text/compare.ts';
import { authorize } from '../caller.ts';
import type { View } from '../read/view.ts';
import type { Store } from '../store.ts';
import { Reader } from '../write/reader.ts';

const SLICE = 1000;
const MOST_WARNINGS = 1000;
const PREVIEWED = 100;

async function* slicesOf<Item>(items: readonly Item[]): AsyncGenerator<Item[]> {
  for (const slice of chunksOf(items, SLICE)) {
    yield slice;
    await nextTurn();
  }
}

/** Leaves out the todos that the caller has, and the lists that only those would have needed. */
export async function whatIsNew(view: View, incoming: Incoming): Promise<Incoming> {
  const todos: IncomingTodo[] = [];
  const everyListId = view.all.map(({ list }) => list.id);
  const active = new Set(view.listIds);
  const isNeeded = new Map<IncomingList, boolean>();
  for await (const slice of slicesOf(incoming.todos)) {
    const ids = slice.map(({ fields }) => fields.id);
    const found = (await view.store.todosById(everyListId, ids)).filter(({ gone }) => !gone);
    const anywhere = new Set(found.map(({ todo }) => todo.id));
    const inUse = new Set(found.flatMap(({ todo }) => (active.has(todo.listId) ? todo.id : [])));
    for (const todo of slice) {
      // Whoever discards a list and imports its file again wants the todos back.
      const isNew = !(todo.list.discardedAt ? anywhere : inUse).has(todo.fields.id);
      if (isNew) todos.push(todo);
      isNeeded.set(todo.list, isNew || isNeeded.get(todo.list) === true);
    }
  }
  const lists = incoming.lists.filter((list) => isNeeded.get(list) ?? true);
  return { ...incoming, todos, lists };
}

export async function freeListIds(store: Store, lists: IncomingList[]): Promise<Set<string>> {
  const free = new Set<string>();
  for (const { id } of lists) {
    if (id !== undefined && !isInboxId(id) && !(await store.listById(id))) free.add(id);
  }
  return free;
}

async function scratchDraft(view: View, todos: readonly IncomingTodo[]): Promise<Draft> {
  const lists = view.all.map(({ list }) => list);
  const reader = new Reader(view.store, lists, null);
  await reader.loadNeeds({ listItems: ['saved-filter'] });
  for await (const slice of slicesOf(todos)) {
    await reader.loadWithAncestors(slice.flatMap(({ fields }) => fields.parentId ?? []));
  }
  return new Draft(reader, {
    clock: view.clock,
    userId: view.caller.userId,
    newId: randomUUID,
    newSerial: () => '',
    userIdOf: () => undefined,
    authorize: (list, needed) => authorize(view.caller, list, needed),
  });
}

/** Runs the whole import on a draft that is thrown away, so that a refusal comes before any write. */
export async function dryRunOf(
  view: View,
  incoming: Incoming,
): Promise<Omit<ImportReport, 'dryRun' | 'commandNumber' | 'existing'>> {
  const draft = await scratchDraft(view, incoming.todos);
  const known = view.all.map(({ list }) => list);
  const freeIds = await freeListIds(view.store, incoming.lists);
  const listIds = importLists(draft, incoming.lists, known, freeIds);
  const warnings = [...incoming.remarks, ...importFilters(draft, incoming.filters)];
  const nameOf = (id: string): string => draft.list(id, { evenDiscarded: true }).name;
  const counts = new Map([...listIds.values()].map((id) => [id, 0]));
  const parentIds = new Set(incoming.todos.map(({ fields }) => fields.parentId));
  const preview: ImportReport['preview'] = [];
  let [completed, discarded] = [0, 0];

  for await (const slice of slicesOf(incoming.todos)) {
    for (const arrival of slice) {
      const { file, line, fields } = arrival;
      const listId = listIds.get(arrival.list) ?? '';
      // Only a family can be refused, and the draft would hold a second copy of all the others.
      const { todo, warning } =
        fields.parentId === null && !parentIds.has(fields.id)
          ? { todo: { ...fields, listId }, warning: undefined }
          : importTodo(draft, arrival, listId);
      for (const message of arrival.warnings.concat(warning ?? []))
        warnings.push({ file, line, message });
      counts.set(todo.listId, (counts.get(todo.listId) ?? 0) + 1);
      if (todo.discardedAt !== null) discarded++;
      else if (todo.completed) completed++;
      if (preview.length === PREVIEWED || todo.discardedAt !== null) continue;
      const { id, parentId, title, priority, dueDate, repeat, tags } = todo;
      const shown = { title, priority, dueDate, repeat, tags, completed: todo.completed };
      preview.push({ id, parentId, line, list: nameOf(todo.listId), ...shown });
    }
  }
  warnings.sort((a, b) => compareText(a.file ?? '', b.file ?? '') || a.line - b.line);
  return {
    format: incoming.format,
    created: incoming.todos.length,
    completed,
    discarded,
    lists: [...counts]
      .map(([id, created]) => ({
        name: nameOf(id),
        isNew: !known.some((list) => list.id === id),
        created,
      }))
      .filter(({ isNew, created }) => isNew || created > 0),
    savedFilters: draft.changes.filter(({ kind }) => kind === 'saved-filter').length,
    warnings: warnings.slice(0, MOST_WARNINGS),
    warningCount: warnings.length,
    preview,
  };
}
