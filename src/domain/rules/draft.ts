import type { Clock } from '../dates/zone.ts';
import { noSuchList, noSuchTodo, TickoffError } from '../errors.ts';
import { inboxIdOf, type List, type Role, roleIn } from '../list.ts';
import { difference, type Change, type Completion } from '../log.ts';
import { preferredTodo, todoKey, type Todo } from '../todo.ts';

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

/** The user's lists, and at least the todos that the command names, with their families. */
interface State {
  lists: Iterable<List>;
  todos: Iterable<Todo>;
}

/** The state as a command changes it. Every change is recorded, and becomes a log entry. */
export class Draft {
  readonly changes: Change[] = [];
  private readonly listsById = new Map<string, List>();
  private readonly todosByKey = new Map<string, Todo>();
  private readonly childIds = new Map<string, Set<string>>();

  constructor(
    state: State,
    readonly context: Context,
  ) {
    for (const list of state.lists) this.listsById.set(list.id, list);
    for (const todo of state.todos) this.keep(todo);
  }

  /** The lists in use, the user's own first, so that a name or an id means their own if it can. */
  get lists(): List[] {
    const active = [...this.listsById.values()].filter((list) => list.discardedAt === null);
    return active.sort((a, b) => Number(this.owns(b)) - Number(this.owns(a)));
  }

  owns(list: List): boolean {
    return roleIn(list, this.context.userId) === 'owner';
  }

  get inbox(): List {
    return this.list(inboxIdOf(this.context.userId));
  }

  get todos(): Iterable<Todo> {
    return this.todosByKey.values();
  }

  /** Finds discarded lists too. */
  findList(id: string): List | undefined {
    return this.listsById.get(id);
  }

  list(id: string, { evenDiscarded = false } = {}): List {
    const list = this.listsById.get(id);
    if (list !== undefined && (evenDiscarded || list.discardedAt === null)) return list;
    throw noSuchList(id);
  }

  todoIn(listId: string, id: string): Todo | undefined {
    return this.todosByKey.get(todoKey(listId, id));
  }

  /** Finds discarded todos too, after the others. */
  findTodo(id: string): Todo | undefined {
    const found = this.lists.flatMap((list) => this.todoIn(list.id, id) ?? []);
    return preferredTodo(found, (listId) => this.owns(this.list(listId)));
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

  authorize(listId: string, needed: Role): void {
    this.context.authorize(this.list(listId, { evenDiscarded: true }), needed);
  }

  addTodo(todo: Todo): Todo {
    this.authorize(todo.listId, 'editor');
    if (this.todoIn(todo.listId, todo.id) !== undefined) throw idTaken(todo.id);
    this.changes.push({ listId: todo.listId, todoId: todo.id, before: null, after: todo });
    return this.keep(todo);
  }

  /** Gives the todo as it is afterwards. Fields that are undefined or unchanged are left out. */
  patchTodo(todo: Todo, fields: Partial<Todo>, completion?: Completion): Todo {
    this.authorize(todo.listId, 'editor');
    const current = this.todoIn(todo.listId, todo.id) ?? todo;
    const changed = difference(current, fields);
    if (changed === null && completion === undefined) return current;
    const { before = {}, after = {} } = changed ?? {};
    this.changes.push({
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
    this.changes.push({ listId: todo.listId, todoId: todo.id, before: todo, after: null });
    this.forget(todo);
  }

  addList(list: List): List {
    this.context.authorize(list, 'owner');
    if (this.listsById.has(list.id)) throw idTaken(list.id);
    this.changes.push({ listId: list.id, todoId: null, before: null, after: list });
    this.listsById.set(list.id, list);
    return list;
  }

  patchList(list: List, fields: Partial<List>, needed: Role = 'owner'): void {
    this.authorize(list.id, needed);
    const changed = difference(list, fields);
    if (changed === null) return;
    this.changes.push({ listId: list.id, todoId: null, ...changed });
    this.listsById.set(list.id, { ...list, ...changed.after });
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
