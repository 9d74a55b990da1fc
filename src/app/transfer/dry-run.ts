import type { ImportReport } from '../../domain/catalogue/transfer.ts';
import { isInboxId } from '../../domain/list.ts';
import {
  importFilters,
  importLists,
  type Incoming,
  type IncomingList,
  type PackedTodo,
} from '../../domain/rules/import.ts';
import { scanById } from '../read/rows.ts';
import type { View } from '../read/view.ts';
import { presentTodos, type Store } from '../store.ts';
import { Reader } from '../write/reader.ts';
import { chunksOfTodos } from './chunks.ts';
import { scratchDraft, tryTodos } from './trial.ts';
import { Warnings } from './warnings.ts';

const PREVIEWED = 100;

/** Leaves out the todos that the caller has, and the lists that only those would have needed. */
export async function whatIsNew(view: View, incoming: Incoming): Promise<Incoming> {
  const todos: PackedTodo[] = [];
  const everyListId = view.all.map(({ list }) => list.id);
  const active = new Set(view.listIds);
  const isNeeded = new Map<IncomingList, boolean>();
  for (const slice of chunksOfTodos(incoming.todos)) {
    const [anywhere, inUse] = [new Set<string>(), new Set<string>()];
    for await (const rows of scanById(
      view,
      everyListId,
      slice.flatMap(({ id, formerId }) => (formerId ? [id, formerId] : id)),
    )) {
      for (const { id, listId } of presentTodos(rows)) {
        anywhere.add(id);
        if (active.has(listId)) inUse.add(id);
      }
    }
    await view.rest();
    for (const todo of slice) {
      // Whoever discards a list and imports its file again wants the todos back.
      const known = todo.list.discardedAt ? anywhere : inUse;
      const isNew = !known.has(todo.id) && !known.has(todo.formerId ?? '');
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

/** Runs the whole import on a draft that is thrown away, so that a refusal comes before any write. */
export async function dryRunOf(
  view: View,
  incoming: Incoming,
): Promise<Omit<ImportReport, 'dryRun' | 'commandNumber' | 'existing'>> {
  const known = view.all.map(({ list }) => list);
  const reader = new Reader(view.store, known, null);
  await reader.loadNeeds({ listItems: ['saved-filter', 'section'], people: true });
  const draft = scratchDraft(view, reader);
  const freeIds = await freeListIds(view.store, incoming.lists);
  const listIds = importLists(draft, incoming.lists, known, freeIds);
  const warnings = new Warnings();
  for (const remark of [...incoming.remarks, ...importFilters(draft, incoming.filters)])
    warnings.add(remark);
  const nameOf = (id: string): string => draft.list(id, { evenDiscarded: true }).name;
  const counts = new Map([...listIds.values()].map((id) => [id, 0]));
  const lists = [...new Set([...known.map(({ id }) => id), ...listIds.values()])].map((id) =>
    draft.list(id, { evenDiscarded: true }),
  );
  const preview: ImportReport['preview'] = [];
  let [completed, discarded, comments, attachments] = [0, 0, 0, 0];

  const state = { lists, items: [...draft.items], people: reader.people };

  for await (const outcomes of tryTodos(view, incoming.todos, state, listIds)) {
    for (const { arrival, todo, warnings: found } of outcomes) {
      const { file, line } = arrival;
      for (const message of arrival.warnings.concat(found)) warnings.add({ file, line, message });
      comments += arrival.comments.length;
      attachments += arrival.files.length;
      counts.set(todo.listId, (counts.get(todo.listId) ?? 0) + 1);
      if (todo.discardedAt !== null) discarded++;
      else if (todo.completed) completed++;
      if (preview.length === PREVIEWED || todo.discardedAt !== null) continue;
      const { id, parentId, title, priority, dueDate, repeat, tags } = todo;
      const shown = { title, priority, dueDate, repeat, tags, completed: todo.completed };
      preview.push({
        id,
        parentId,
        line,
        list: nameOf(todo.listId),
        section: arrival.section?.name ?? null,
        ...shown,
      });
    }
  }
  return {
    format: incoming.format,
    program: incoming.program,
    columns: incoming.columns,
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
    comments,
    attachments,
    ...warnings.report,
    preview,
  };
}
