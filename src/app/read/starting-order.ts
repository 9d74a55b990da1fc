import { sortKeyOf, type SortKey, type SortField } from '../../domain/filter/sort.ts';
import { LIMITS } from '../../domain/limits.ts';
import { type TodoChange } from '../../domain/log.ts';
import { memberOf } from '../../domain/membership.ts';
import { todoKey, type Todo } from '../../domain/todo.ts';
import type { TodoQuery } from '../store.ts';
import { scanEntries } from './log.ts';
import { todoAsOf } from './past.ts';
import type { View } from './view.ts';

interface Pin {
  id: string;
  place: SortKey;
}

/**
 * The order of todos when a listing began. An edit to the sorted field would carry a todo across
 * the reader's place, to be skipped or shown twice, so the log is asked where that todo stood.
 */
export class StartingOrder {
  /** The positions of the lists to follow: none, for the one sort that no edit can change. */
  readonly start: ReadonlyMap<string, number>;
  private readonly field: SortField;
  /** By serial, which stays with a todo when it moves to another list. */
  private readonly pins = new Map<string, Pin>();
  private readonly examined = new Set<string>();
  private readonly reached: Map<string, number>;

  /** `startOf` gives a list's position when the listing began, if that was on an earlier page. */
  constructor(
    private readonly view: View,
    { listIds, sort }: Pick<TodoQuery, 'listIds' | 'sort'>,
    startOf?: (listId: string) => number | undefined,
  ) {
    this.field = sort.field;
    const followed = new Set(sort.field === 'createdAt' ? [] : listIds);
    this.start = new Map(
      view.active
        .filter(({ list }) => followed.has(list.id))
        .map(({ list, position }) => {
          // A cursor shows old titles, and anyone can write one, so none reaches back before joining.
          const { since = 0 } = memberOf(list, view.caller.userId) ?? {};
          return [list.id, Math.min(Math.max(startOf?.(list.id) ?? position, since), position)];
        }),
    );
    this.reached = new Map(this.start);
  }

  get pinned(): Pin[] {
    return [...this.pins.values()];
  }

  isPinned(todo: Todo): boolean {
    return this.pins.has(todo.serial);
  }

  sortKeyOf(todo: Todo): SortKey {
    return this.pins.get(todo.serial)?.place ?? sortKeyOf(todo, this.field);
  }

  /** Call it after reading todos, so that it knows of every edit that they show. */
  async catchUp(): Promise<void> {
    if (this.start.size === 0) return;
    const { store, caller } = this.view;
    const { lists } = await store.listsOf([caller.userId]);
    let changes = 0;
    for (const { list, position } of lists)
      changes += position - (this.start.get(list.id) ?? position);
    if (changes > LIMITS.changesWhilePaging) return;
    for (const { list, position } of lists) {
      const reached = this.reached.get(list.id) ?? position;
      if (reached >= position) continue;
      this.reached.set(list.id, position);
      for await (const slice of scanEntries(store, list.id, reached, position)) {
        for (const entry of slice)
          if (entry.kind === 'todo' && this.displaces(entry)) await this.pin(list.id, entry.todoId);
      }
    }
  }

  private displaces({ before, after }: TodoChange): boolean {
    return before !== null && (after === null || this.field === 'updatedAt' || this.field in after);
  }

  private async pin(listId: string, id: string): Promise<void> {
    if (this.examined.has(todoKey(listId, id))) return;
    this.examined.add(todoKey(listId, id));
    await this.view.rest();
    const { store } = this.view;
    const start = this.start.get(listId) ?? 0;
    const [row] = await store.todosById([listId], [id]);
    if (row === undefined) return;
    const then = await todoAsOf(store, row, ({ position }) => position <= start);
    const todo = then.returned ?? then.todo;
    // One that came later stands where it first stood, unless it came from another of the lists.
    if (then.wasThere || !this.isPinned(todo))
      this.pins.set(todo.serial, { id, place: sortKeyOf(todo, this.field) });
  }
}
