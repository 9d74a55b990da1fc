import { setImmediate as nextTurn } from 'node:timers/promises';
import { Allowance } from '../../domain/allowance.ts';
import { chunksOf } from '../../domain/chunks.ts';
import { TickoffError } from '../../domain/errors.ts';
import { allOf } from '../../domain/filter/condition.ts';
import { sortKeyOf, type SortKey } from '../../domain/filter/sort.ts';
import { isBlank } from '../../domain/kinds/erased.ts';
import { inboxIdOf } from '../../domain/list.ts';
import type { Draft } from '../../domain/rules/draft.ts';
import { announceErasure, eraseList, eraseTodo } from '../../domain/rules/erase.ts';
import { STATUSES, todoKey } from '../../domain/todo.ts';
import type { Caller } from '../caller.ts';
import { SLICE_BYTES } from '../read/log.ts';
import { readUserLists } from '../read/view.ts';
import {
  presentTodos,
  type Erasure,
  type Store,
  type StoredList,
  type StoredTodo,
  type TodoSelection,
} from '../store.ts';
import type { Intent } from '../write/intent.ts';
import type { Reader } from '../write/reader.ts';
import { tracesOfList, tracesOfTodos } from './traces.ts';

/** The part of the app that erasing uses. */
export interface Erasing {
  store: Store;
  now: () => number;
  submit(caller: Caller, intent: Intent): Promise<unknown>;
}

const TODOS_AT_ONCE = 100;

function changedMeanwhile(): TickoffError {
  return new TickoffError(
    'precondition_failed',
    'Someone changed it while it was being erased. Try again',
  );
}

/**
 * Erases in commits of a few todos, each of them whole, so others do not wait and an interruption
 * leaves nothing half erased. The text is looked for before a commit, which only checks that nothing has changed.
 */
export class Eraser {
  hasErased = false;

  constructor(
    private readonly app: Erasing,
    private readonly caller: Caller,
    private readonly command: string,
    /** For an account that is being removed, whose todos need not be discarded first. */
    private readonly erasesEverything = false,
  ) {}

  /** Takes no more rows than one read gives. Subtasks go first, so that none is ever left without its parent. */
  async todos(listId: string, rows: readonly StoredTodo[]): Promise<void> {
    const parentIds = presentTodos(rows).map(({ id }) => id);
    const allowance = new Allowance(SLICE_BYTES);
    const found = await this.app.store.todosByParent([listId], parentIds, allowance);
    if (allowance.isSpent)
      for (const parentId of parentIds)
        await this.todosWith(listId, STATUSES, undefined, { kind: 'parent', parentId });
    else {
      const children = found.filter(({ todo }) => todo.parentId !== null);
      for (const chunk of chunksOf(children, TODOS_AT_ONCE)) await this.todos(listId, chunk);
    }
    await this.eraseAsTheyAre(listId, rows);
  }

  /** Those of the list's todos that have one of the statuses, meet the condition, and that `choose` lets through. */
  async todosWith(
    listId: string,
    statuses: TodoSelection['statuses'],
    choose: (rows: StoredTodo[]) => StoredTodo[] | Promise<StoredTodo[]> = (rows) => rows,
    condition = allOf([]),
  ): Promise<void> {
    const sort = { field: 'createdAt', descending: false } as const;
    const search = { listIds: [listId], statuses, condition, sort, limit: TODOS_AT_ONCE };
    for (let after: SortKey | null = null; ;) {
      const rows = await this.app.store.findTodos({ ...search, after }, new Allowance(SLICE_BYTES));
      const last: StoredTodo | undefined = rows.at(-1);
      if (last === undefined) return;
      await this.todos(listId, await choose(rows.filter(({ todo }) => !isBlank(todo))));
      after = sortKeyOf(last.todo, sort.field);
      await nextTurn();
    }
  }

  async list({ list: { id, discardedAt } }: StoredList): Promise<void> {
    const { store } = this.app;
    await this.todosWith(id, [...STATUSES, 'gone']);
    const positionNow = async (): Promise<number | undefined> =>
      (await readUserLists(store, this.caller.userId)).all.find(({ list }) => list.id === id)
        ?.position;
    const end = (await positionNow()) ?? 0;
    const left = await store.countTodos({
      listIds: [id],
      statuses: STATUSES,
      condition: allOf([]),
    });
    await this.commit(await tracesOfList(store, id, end), async () => {
      if (left > 0 || (await positionNow()) !== end) throw changedMeanwhile();
      return (draft) => {
        if (draft.findList(id)?.discardedAt !== discardedAt) throw changedMeanwhile();
        if (id !== inboxIdOf(this.caller.userId)) announceErasure(draft);
        eraseList(draft, id);
      };
    });
  }

  private async eraseAsTheyAre(listId: string, seen: readonly StoredTodo[]): Promise<void> {
    const { store } = this.app;
    // Erasing their subtasks may have erased some of these too.
    const now = await store.todosById(
      [listId],
      seen.map(({ todo }) => todo.id),
    );
    const rows = now.filter(({ todo }) => !isBlank(todo));
    if (rows.length === 0) return;
    const positions = new Map(seen.map(({ todo, position }) => [todo.id, position]));
    await this.commit(await tracesOfTodos(store, rows, this.caller.userId), async (reader) => {
      await reader.load(rows.map(({ todo }) => todo.id));
      for (const { todo } of rows)
        if (reader.loaded.get(todoKey(listId, todo.id))?.position !== positions.get(todo.id))
          throw changedMeanwhile();
      return (draft) => {
        draft.authorize(listId, 'owner');
        for (const { todo, gone } of rows) if (!gone) eraseTodo(draft, todo, this.erasesEverything);
        if (draft.changes.length === 0) announceErasure(draft);
      };
    });
  }

  private async commit(
    erasure: Erasure,
    prepare: (reader: Reader) => Promise<(draft: Draft) => void>,
  ): Promise<void> {
    await this.app.submit(this.caller, {
      command: this.command,
      readsWidely: true,
      prepare: async (reader) => ({ decide: await prepare(reader), outsideUndo: true, erasure }),
    });
    this.hasErased = true;
  }
}
