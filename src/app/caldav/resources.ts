import { isUuid } from '../../domain/catalogue/fields.ts';
import type { Entry } from '../../domain/log.ts';
import { compareText } from '../../domain/text/compare.ts';
import { isStorable } from '../../domain/text/safe.ts';
import { type Extras, type Todo, wantedParentOf } from '../../domain/todo.ts';
import { presentTodos, type Store, type StoredTodo } from '../store.ts';

/** A todo under the name that sync clients know it by. */
export interface Resource {
  name: string;
  todo: Todo;
  /** The one that it has or waits for, even if that has left the list. */
  parent: Todo | undefined;
}

const ENDING = '.ics';
export const LONGEST_RESOURCE_NAME = 255;

export function isResourceName(name: string): boolean {
  return (
    name.length <= LONGEST_RESOURCE_NAME && !/^\.{0,2}$|\/|\p{Cc}/u.test(name) && isStorable(name)
  );
}

function defaultNameOf(id: string): string {
  return id + ENDING;
}

/** The id of the todo that this name is reserved for. */
export function idInName(name: string): string | undefined {
  const id = name.slice(0, -ENDING.length);
  return isUuid(id) && defaultNameOf(id.toLowerCase()) === name ? id : undefined;
}

export function withName(extras: Extras, id: string, name: string): Extras {
  const { resourceName, ...others } = extras;
  return name === defaultNameOf(id) ? others : { ...others, resourceName: name };
}

function chosenName({ resourceName }: Extras = {}): string | undefined {
  return resourceName !== undefined && isResourceName(resourceName) ? resourceName : undefined;
}

function served(rows: readonly StoredTodo[]): Todo[] {
  return presentTodos(rows).filter(({ discardedAt }) => discardedAt === null);
}

/** The pending and completed todos of a list that the caller is known to be a member of. */
export class Resources {
  constructor(
    private readonly store: Store,
    private readonly listId: string,
  ) {}

  async named(names: readonly string[]): Promise<Resource[]> {
    const wanted = new Set(names.filter(isResourceName));
    const todos = new Map(served(await this.claimants([...wanted])).map((todo) => [todo.id, todo]));
    return (await this.of([...todos.values()])).filter(({ name }) => wanted.has(name));
  }

  /**
   * A move or a restore can bring two todos with one chosen name together.
   * The older keeps it, and the other goes by its id.
   */
  async of(todos: readonly Todo[]): Promise<Resource[]> {
    const rivals = served(
      await this.claimants(todos.flatMap(({ extras }) => chosenName(extras) ?? [])),
    );
    const holders = new Map<string | undefined, string>();
    for (const { id, extras } of rivals.sort((a, b) => compareText(b.serial, a.serial))) {
      holders.set(extras.resourceName, id);
    }
    for (const { id } of rivals) holders.set(defaultNameOf(id), id);
    const rows = await this.rows(todos.flatMap((todo) => wantedParentOf(todo) ?? []));
    const parents = new Map(rows.map(({ todo }) => [todo.id, todo]));
    return todos.map((todo) => {
      const chosen = chosenName(todo.extras);
      const name =
        chosen !== undefined && holders.get(chosen) === todo.id ? chosen : defaultNameOf(todo.id);
      return { name, todo, parent: parents.get(wantedParentOf(todo) ?? '') };
    });
  }

  /** The names under which these entries of the log may have changed something. */
  async namesIn(entries: readonly Entry[]): Promise<string[]> {
    const names = new Set<string>();
    const ids = new Set<string>();
    const note = (id: string, extras: Extras | undefined): void => {
      if (extras !== undefined) names.add(chosenName(extras) ?? defaultNameOf(id));
    };
    for (const { todoId, before, after } of entries.filter((entry) => entry.kind === 'todo')) {
      ids.add(todoId);
      note(todoId, before?.extras);
      note(todoId, after?.extras);
    }
    for (const { kind, todoId } of entries)
      if (kind === 'erased' && todoId !== null) ids.add(todoId);
    for (const { todo } of await this.rows([...ids])) note(todo.id, todo.extras);
    // Where a name is disputed, each party may have gone to its id or come back from it.
    const claimants = await this.claimants([...names, ...[...ids].map(defaultNameOf)]);
    const firstClaims = new Map(claimants.map(({ todo }) => [defaultNameOf(todo.id), todo.id]));
    for (const { todo } of claimants) {
      const chosen = chosenName(todo.extras);
      if (chosen === undefined) continue;
      const rival = firstClaims.get(chosen) ?? todo.id;
      firstClaims.set(chosen, rival);
      if (rival !== todo.id)
        names.add(chosen).add(defaultNameOf(rival)).add(defaultNameOf(todo.id));
    }
    return [...names];
  }

  private async claimants(names: readonly string[]): Promise<StoredTodo[]> {
    if (names.length === 0) return [];
    const byName = await this.store.todosByResourceName(this.listId, names);
    return [...byName, ...(await this.rows(names.flatMap((name) => idInName(name) ?? [])))];
  }

  private async rows(ids: readonly string[]): Promise<StoredTodo[]> {
    return ids.length === 0 ? [] : this.store.todosById([this.listId], [...new Set(ids)]);
  }
}
