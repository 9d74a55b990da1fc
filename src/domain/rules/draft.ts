import type { Clock } from '../dates/zone.ts';
import { noSuchList, noSuchTodo, TickoffError } from '../errors.ts';
import {
  ITEM_KINDS,
  itemKey,
  itemsOfKind,
  type Item,
  type ItemKindName,
  type ItemOf,
} from '../kinds/items.ts';
import { inboxIdOf, type List, roleIn } from '../list.ts';
import { type Role, type Member } from '../membership.ts';
import { isItemChange, type Change, type Completion, type ItemChange } from '../log.ts';
import { difference } from '../difference.ts';
import { standingIn, type Standing } from '../membership.ts';
import type { Person } from '../people.ts';
import { todoToChange } from '../same-id.ts';
import { todoKey, type Todo } from '../todo.ts';
import type { Audience } from './audience.ts';

/** Everything impure that a rule needs. */
interface Context {
  clock: Clock;
  userId: string;
  newId(): string;
  newSerial(): string;
  /** The id of the account with this address, if there is one. */
  userIdOf(email: string): string | undefined;
  /** Throws unless the user has at least this role. Called before anything in a list changes. */
  authorize(list: List, needed: Role): void;
}

/** The user's lists, and at least the todos and items that the command has asked for. */
interface State {
  lists: Iterable<List>;
  todos: Iterable<Todo>;
  items: Iterable<Item>;
  audience?: Audience | undefined;
  /** By user id. The web app needs none, since its lists carry their members' names. */
  people?: ReadonlyMap<string, Person> | undefined;
  /** By `todoKey`: a todo that has left the list, followed by its subtasks. */
  departed?: ReadonlyMap<string, Todo[]>;
}

/** The state as a command changes it. Every change is recorded, and becomes a log entry. */
export class Draft {
  readonly changes: Change[] = [];
  /** By todo id: the list that the todo must be in, or the one that settles a tie. */
  readonly namedLists = new Map<string, { only?: string; inTie?: string }>();
  private readonly listsById = new Map<string, List>();
  private readonly todosByKey = new Map<string, Todo>();
  private readonly childIds = new Map<string, Set<string>>();
  private readonly itemsByKey = new Map<string, Item>();
  private readonly itemsByTodo = new Map<string, Set<Item>>();

  constructor(
    readonly state: State,
    readonly context: Context,
  ) {
    for (const list of state.lists) this.listsById.set(list.id, list);
    for (const todo of state.todos) this.keep(todo);
    for (const item of state.items) this.keepItem(item);
  }

  /** The lists in use. */
  get lists(): List[] {
    return [...this.listsById.values()].filter((list) => list.discardedAt === null);
  }

  owns(list: List): boolean {
    return roleIn(list, this.context.userId) === 'owner';
  }

  standingIn(list: List): Standing {
    return standingIn(list, this.context.userId);
  }

  get inbox(): List {
    return this.list(inboxIdOf(this.context.userId));
  }

  get todos(): Iterable<Todo> {
    return this.todosByKey.values();
  }

  get items(): Iterable<Item> {
    return this.itemsByKey.values();
  }

  /** Finds discarded lists too. */
  findList(id: string): List | undefined {
    return this.listsById.get(id);
  }

  list(id: string, { evenDiscarded = false } = {}): List {
    const list = this.listsById.get(id);
    if (list !== undefined && (evenDiscarded || list.discardedAt === null)) return list;
    if (id !== inboxIdOf(this.context.userId)) throw noSuchList(id);
    throw new TickoffError(
      'forbidden',
      'This token is not for your Inbox, which also holds your filters and settings. Name one of its lists',
    );
  }

  todoIn(listId: string, id: string): Todo | undefined {
    return this.todosByKey.get(todoKey(listId, id));
  }

  /** Finds discarded todos too, after the others. */
  findTodo(id: string): Todo | undefined {
    const { only, inTie } = this.namedLists.get(id) ?? {};
    const found = this.todosWithId(id).filter(({ listId }) => listId === (only ?? listId));
    return todoToChange(found, (listId) => this.list(listId), this.context.userId, inTie);
  }

  todosWithId(id: string): Todo[] {
    return this.lists.flatMap((list) => this.todoIn(list.id, id) ?? []);
  }

  /** A parent or a neighbor: the one in this list, if there is one. */
  todoNear(listId: string, id: string): Todo {
    const near = this.todoIn(listId, id);
    return near?.discardedAt === null ? near : this.todo(id);
  }

  todo(id: string): Todo {
    const todo = this.findTodo(id);
    if (todo?.discardedAt === null) return todo;
    throw noSuchTodo(id);
  }

  childrenOf(todo: Pick<Todo, 'listId' | 'id'>): Todo[] {
    const ids = this.childIds.get(todoKey(todo.listId, todo.id)) ?? [];
    return [...ids].flatMap((id) => this.todoIn(todo.listId, id) ?? []);
  }

  findItem<Name extends ItemKindName>(
    kind: Name,
    listId: string,
    id: string,
  ): ItemOf<Name> | undefined {
    return this.itemsByKey.get(itemKey({ kind, listId, id }));
  }

  /** Oldest first. */
  itemsIn<Name extends ItemKindName>(listId: string, kind: Name): ItemOf<Name>[] {
    return itemsOfKind(
      [...this.items].filter((item) => item.listId === listId),
      kind,
    );
  }

  itemsOn(todo: Pick<Todo, 'listId' | 'id'>): Item[] {
    return [...(this.itemsByTodo.get(todoKey(todo.listId, todo.id)) ?? [])];
  }

  /** In any list that is in use. */
  itemWithId<Name extends ItemKindName>(kind: Name, id: string): ItemOf<Name> | undefined {
    const found = this.lists.flatMap((list) => this.findItem(kind, list.id, id) ?? []);
    // Whoever shares a list has chosen the ids in it, so an invitation never wins a tie.
    return found.find(({ listId }) => !this.standingIn(this.list(listId)).invitedBy) ?? found[0];
  }

  membersOf(listId: string): (Member & Person)[] {
    return this.list(listId).members.map((member) => ({
      ...member,
      ...this.state.people?.get(member.userId),
    }));
  }

  authorize(listId: string, needed: Role): void {
    this.context.authorize(this.list(listId, { evenDiscarded: true }), needed);
  }

  addTodo(todo: Todo): Todo {
    this.authorize(todo.listId, 'editor');
    if (this.todoIn(todo.listId, todo.id) !== undefined) throw idTaken(todo.id);
    this.changes.push({
      kind: 'todo',
      listId: todo.listId,
      todoId: todo.id,
      before: null,
      after: todo,
    });
    return this.keep(todo);
  }

  /** Gives the todo as it is afterwards. Fields that are undefined or unchanged are left out. */
  patchTodo(
    todo: Todo,
    fields: Partial<Todo>,
    completion?: Completion,
    needed: Role = 'editor',
  ): Todo {
    this.authorize(todo.listId, needed);
    const current = this.todoIn(todo.listId, todo.id) ?? todo;
    const changed = difference(current, fields);
    if (changed === null && completion === undefined) return current;
    const { before = {}, after = {} } = changed ?? {};
    this.changes.push({
      kind: 'todo',
      listId: todo.listId,
      todoId: todo.id,
      before,
      after,
      ...(completion && { completion }),
    });
    this.forget(current);
    return this.keep({ ...current, ...after, updatedAt: this.context.clock.now });
  }

  removeTodo(todo: Todo): void {
    this.authorize(todo.listId, 'editor');
    this.changes.push({
      kind: 'todo',
      listId: todo.listId,
      todoId: todo.id,
      before: todo,
      after: null,
    });
    this.forget(todo);
  }

  /** For the erasing rules, whose changes are not a difference between two states. */
  recordAsOwner(change: Change): void {
    this.authorize(change.listId, 'owner');
    this.changes.push(change);
  }

  addList(list: List): List {
    this.context.authorize(list, 'owner');
    if (this.listsById.has(list.id)) throw idTaken(list.id);
    this.changes.push({ kind: 'list', listId: list.id, todoId: null, before: null, after: list });
    this.listsById.set(list.id, list);
    return list;
  }

  patchList(list: List, fields: Partial<List>, needed: Role = 'owner'): void {
    this.authorize(list.id, needed);
    const changed = difference(list, fields);
    if (changed === null) return;
    this.changes.push({ kind: 'list', listId: list.id, todoId: null, ...changed });
    this.listsById.set(list.id, { ...list, ...changed.after });
  }

  addItem(item: Item): void {
    this.authorize(item.listId, ITEM_KINDS[item.kind].role);
    if (this.itemsByKey.has(itemKey(item))) throw idTaken(item.id);
    this.recordItem(item, { before: null, after: item });
    this.keepItem(item);
  }

  patchItem<T extends Item>(item: T, fields: Partial<T>): void {
    this.authorize(item.listId, ITEM_KINDS[item.kind].role);
    const changed = difference(item, fields);
    if (changed === null) return;
    this.recordItem(item, changed as Pick<ItemChange, 'before' | 'after'>);
    this.forgetItem(item);
    this.keepItem({ ...item, ...changed.after });
  }

  removeItem(item: Item): void {
    this.authorize(item.listId, ITEM_KINDS[item.kind].role);
    this.recordItem(item, { before: item, after: null });
    this.forgetItem(item);
  }

  /** Forgets every change but the first `count`, for a rule that tries something and may give it up. */
  rollBackTo(count: number): void {
    for (const change of this.changes.splice(count).reverse()) {
      const { listId, before } = change;
      if (change.kind === 'todo') {
        const todo = this.todoIn(listId, change.todoId);
        if (todo !== undefined) this.forget(todo);
        if (before !== null) this.keep({ ...todo, ...before } as Todo);
      } else if (isItemChange(change)) {
        const item = this.findItem(change.kind, listId, change.itemId);
        if (item !== undefined) this.forgetItem(item);
        if (before !== null) this.keepItem({ ...item, ...before } as Item);
      } else if (before === null) this.listsById.delete(listId);
      else this.listsById.set(listId, { ...this.findList(listId), ...before } as List);
    }
  }

  private recordItem(
    { kind, listId, todoId, id }: Item,
    sides: Pick<ItemChange, 'before' | 'after'>,
  ): void {
    this.changes.push({ kind, listId, todoId, itemId: id, ...sides });
  }

  private keepItem(item: Item): void {
    this.itemsByKey.set(itemKey(item), item);
    if (item.todoId === null) return;
    const key = todoKey(item.listId, item.todoId);
    this.itemsByTodo.set(key, (this.itemsByTodo.get(key) ?? new Set<Item>()).add(item));
  }

  private forgetItem(item: Item): void {
    this.itemsByKey.delete(itemKey(item));
    if (item.todoId !== null) this.itemsByTodo.get(todoKey(item.listId, item.todoId))?.delete(item);
  }

  private keep(todo: Todo): Todo {
    this.todosByKey.set(todoKey(todo.listId, todo.id), todo);
    if (todo.parentId !== null) {
      const parent = todoKey(todo.listId, todo.parentId);
      this.childIds.set(parent, (this.childIds.get(parent) ?? new Set<string>()).add(todo.id));
    }
    return todo;
  }

  private forget(todo: Todo): void {
    this.todosByKey.delete(todoKey(todo.listId, todo.id));
    if (todo.parentId !== null)
      this.childIds.get(todoKey(todo.listId, todo.parentId))?.delete(todo.id);
  }
}

export function idTaken(id: string): TickoffError {
  return new TickoffError('id_taken', `The id ${id} is already in use`);
}
