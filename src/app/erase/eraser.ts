import { setImmediate as nextTurn } from 'node:timers/promises';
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
import { readUserLists } from '../read/view.ts';
import type { Erasure, Store, StoredList, StoredTodo, TodoSelection } from '../store.ts';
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

  /** Subtasks go first, so that none is ever left without its parent. */
  async todos(listId: string, rows: readonly StoredTodo[]): Promise<void> {
    const { store } = this.app;
    for (const chunk of chunksOf(rows, TODOS_AT_ONCE)) {
      const ids = chunk.flatMap(({ todo, gone }) => (gone ? [] : todo.id));
      const children = (await store.todosByParent([listId], ids)).filter(
        ({ todo }) => todo.parentId !== null,
      );
      await this.todos(listId, children);
      const erased = new Set(children.map(({ todo }) => todo.id));
      const rest = chunk.filter(({ todo }) => !erased.has(todo.id));
      await this.eraseAsTheyAre(listId, rest);
    }
  }

  /** Those of the list's todos that have one of the statuses, and that `choose` lets through. */
  async todosWith(
    listId: string,
    statuses: TodoSelection['statuses'],
    choose: (rows: StoredTodo[]) => StoredTodo[] | Promise<StoredTodo[]> = (rows) => rows,
  ): Promise<void> {
    const sort = { field: 'createdAt', descending: false } as const;
    const search = {
      listIds: [listId],
      statuses,
      condition: allOf([]),
      sort,
      limit: TODOS_AT_ONCE,
    };
    for (let after: SortKey | null = null; ;) {
      const rows = await this.app.store.findTodos({ ...search, after });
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
