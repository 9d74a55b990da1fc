import { Allowance } from '../../domain/allowance.ts';
import { chunksOf } from '../../domain/chunks.ts';
import { allOf } from '../../domain/filter/condition.ts';
import { itemKey, type Item } from '../../domain/kinds/items.ts';
import type { List } from '../../domain/list.ts';
import type { Person } from '../../domain/people.ts';
import type { Audience } from '../../domain/rules/audience.ts';
import type { Needs } from '../../domain/rules/needs.ts';
import { sizeOf } from '../../domain/size.ts';
import { statusOf, todoKey, type Todo } from '../../domain/todo.ts';
import { userIdOf, peopleOf } from '../accounts/users.ts';
import {
  presentTodos,
  type ItemQuery,
  type Receipt,
  type Store,
  type StoredTodo,
} from '../store.ts';
import { Budget } from './budget.ts';

const IDS_AT_ONCE = 500;
import { readAudience } from './audience.ts';
import { readDeparted } from './departed.ts';
import { loadLeaving, loadInSections, loadTagged, loadWholeLists } from './referring.ts';

/** Gathers what one command is decided against. It sees the caller's lists and no others. */
export class Reader {
  readonly loaded = new Map<string, StoredTodo>();
  readonly loadedItems = new Map<string, Item>();
  /** Every todo id whose state, or whose absence, the command relies on. */
  readonly reliesOn = new Set<string>();
  /** The ids that were looked up in every list. */
  readonly askedFor = new Set<string>();
  readonly userIds = new Map<string, string | undefined>();
  readonly departed = new Map<string, Todo[]>();
  audience: Audience | undefined;
  people: Map<string, Person> | undefined;
  isInScope: (listId: string) => boolean = () => true;

  constructor(
    readonly store: Store,
    public lists: readonly List[],
    readonly lastReceipt: Receipt | null,
    /** Who is writing. A dry run shares no list, and can do without. */
    private readonly userId = '',
    readonly budget = new Budget(),
  ) {}

  get todos(): Todo[] {
    return presentTodos([...this.loaded.values()]);
  }

  get items(): Iterable<Item> {
    return this.loadedItems.values();
  }

  /** Call it before anything is loaded. */
  narrowTo(isInScope: Reader['isInScope']): void {
    this.isInScope = isInScope;
    this.lists = this.lists.filter(({ id }) => isInScope(id));
  }

  async loadNeeds(needs: Needs): Promise<void> {
    const given = (ids: (string | null | undefined)[] = []): string[] =>
      ids.filter((id) => typeof id === 'string');
    const [ancestors, families] = [given(needs.ancestors), given(needs.families)];
    if (ancestors.length > 0) await this.loadWithAncestors(ancestors);
    if (families.length > 0) await this.loadFamilies(families);
    if (needs.todos) await this.load(given(needs.todos).filter((id) => !this.askedFor.has(id)));
    if (needs.blockers?.length) await this.loadWithBlockers(needs.blockers);
    if (needs.items?.length) await this.loadItemsById(needs.items);
    if (needs.people) {
      const userIds = this.lists.flatMap(({ members }) => members.map(({ userId }) => userId));
      this.people = await peopleOf(this.store.records, userIds);
    }
    if (needs.todoItems) await this.loadTodoItems();
    for (const { id, side } of needs.neighbors ?? []) await this.loadNeighbor(id, side);
    if (needs.listItems?.length) await this.loadItems({ kinds: needs.listItems, todoIds: [null] });
    for (const email of needs.emails ?? [])
      this.userIds.set(email, await userIdOf(this.store.records, email));
    await loadInSections(this, needs.inSections ?? []);
    await loadTagged(this, this.userId, needs.tagged ?? []);
    await loadWholeLists(this, needs.wholeLists ?? []);
    await loadLeaving(this, this.userId, needs.assigned ?? []);
    for (const { listId, id } of needs.departed ?? []) {
      const list = this.lists.find((own) => own.id === listId);
      if (list !== undefined && !this.departed.has(todoKey(listId, id)))
        this.departed.set(todoKey(listId, id), await readDeparted(this, list, id, this.userId));
    }
    if (needs.audience?.length)
      await this.loadAudience(
        needs.audience,
        [...this.userIds.values()].flatMap((id) => id ?? []),
      );
  }

  /** Those who could be given a list: these users, and the members of these lists. */
  async loadAudience(listIds: readonly string[], userIds: readonly string[]): Promise<void> {
    const wanted = new Set(listIds);
    const members = this.lists.flatMap(({ id, members }) => (wanted.has(id) ? members : []));
    const everyone = [...userIds, ...members.map(({ userId }) => userId)];
    this.audience = await readAudience(this.store, this.userId, everyone);
  }

  /** Takes in todos that were read from the store. */
  add(found: readonly StoredTodo[]): void {
    for (const stored of found) {
      const key = todoKey(stored.todo.listId, stored.todo.id);
      if (!this.loaded.has(key)) this.budget.read(sizeOf(stored));
      this.loaded.set(key, stored);
      this.reliesOn.add(stored.todo.id);
    }
  }

  async load(ids: readonly string[]): Promise<Todo[]> {
    if (ids.length === 0) return [];
    for (const id of ids) {
      this.reliesOn.add(id);
      this.askedFor.add(id);
    }
    const found: Todo[] = [];
    for (const some of chunksOf([...new Set(ids)], IDS_AT_ONCE)) {
      const rows = await this.loadRows((allowance) =>
        this.store.todosById(this.listIds, some, allowance),
      );
      found.push(...presentTodos(rows));
    }
    return found;
  }

  /** Takes in what a read gives, and refuses the command before that can be too much to hold. */
  async loadRows(read: (allowance: Allowance) => Promise<StoredTodo[]>): Promise<StoredTodo[]> {
    const allowance = new Allowance(this.budget.readable);
    const rows = await read(allowance);
    if (allowance.isSpent) this.budget.read(Infinity);
    this.add(rows);
    await this.budget.rest();
    return rows;
  }

  async loadWithAncestors(ids: readonly string[]): Promise<void> {
    await this.walk(ids, async (level) =>
      (await this.load(level)).flatMap(({ parentId }) => parentId ?? []),
    );
  }

  async loadWithBlockers(ids: readonly string[]): Promise<void> {
    await this.walk(ids, async (level) =>
      (await this.load(level)).flatMap(({ blockedBy }) => blockedBy),
    );
  }

  async loadFamilies(ids: readonly string[]): Promise<void> {
    await this.loadWithAncestors(ids);
    await this.walk(ids, async (level) => {
      const childIds: string[] = [];
      for (const some of chunksOf(level, IDS_AT_ONCE)) {
        const read = (allowance: Allowance): Promise<StoredTodo[]> =>
          this.store.todosByParent(this.listIds, some, allowance);
        for (const { todo } of await this.loadRows(read)) childIds.push(todo.id);
      }
      return childIds;
    });
  }

  async loadItems(query: Omit<ItemQuery, 'listIds'>): Promise<Item[]> {
    const found = await this.store.findItems({ ...query, listIds: this.listIds });
    for (const item of found) {
      if (!this.loadedItems.has(itemKey(item))) this.budget.read(sizeOf(item));
      this.loadedItems.set(itemKey(item), item);
    }
    return found;
  }

  private async loadItemsById(wanted: NonNullable<Needs['items']>): Promise<void> {
    const kinds = [...new Set(wanted.map(({ kind }) => kind))];
    const found = await this.loadItems({ kinds, ids: wanted.map(({ id }) => id) });
    await this.load(found.flatMap(({ todoId }) => todoId ?? []));
  }

  /** The items that hang on the todos loaded so far. */
  async loadTodoItems(): Promise<void> {
    const todoIds = [...new Set(this.todos.map(({ id }) => id))];
    if (todoIds.length > 0) await this.loadItems({ todoIds });
  }

  private async loadNeighbor(id: string, side: 'before' | 'after'): Promise<void> {
    for (const anchor of this.todos.filter((todo) => todo.id === id)) {
      const next = await this.store.findTodos({
        listIds: [anchor.listId],
        statuses: [statusOf(anchor)],
        condition: allOf([]),
        sort: { field: 'order', descending: side === 'before' },
        // Beyond every serial, so that todos with the anchor's own key are passed over.
        after: [anchor.order, side === 'before' ? '' : '~'],
        limit: 1,
      });
      this.add(next);
    }
  }

  private get listIds(): string[] {
    return this.lists.map(({ id }) => id);
  }

  private async walk(
    ids: readonly string[],
    step: (level: string[]) => Promise<string[]>,
  ): Promise<void> {
    const seen = new Set<string>();
    let level = [...new Set(ids)];
    while (level.length > 0) {
      for (const id of level) seen.add(id);
      level = [...new Set(await step(level))].filter((id) => !seen.has(id));
    }
  }
}
