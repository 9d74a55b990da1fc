import { savedFiltersOf } from '../../domain/filter/renames.ts';
import { itemsOfKind, type Item } from '../../domain/kinds/items.ts';
import { withOwnSettings } from '../../domain/kinds/list-settings.ts';
import { inOrder, type Section } from '../../domain/kinds/section.ts';
import { USUAL_VIEW } from '../../domain/kinds/view-settings.ts';
import { canEdit, roleIn, inboxIdOf } from '../../domain/list.ts';
import { type Role } from '../../domain/membership.ts';
import { type SavedFilter } from '../../domain/kinds/saved-filter.ts';
import { isInvitation } from '../../domain/membership.ts';
import { compareOrder } from '../../domain/order.ts';
import { compareNaturally } from '../../domain/text/compare.ts';
import { spellingOf } from '../../domain/text/fold.ts';
import { statusOf, type Status, type Todo } from '../../domain/todo.ts';
import type { Contents, KnownList } from './replica.ts';

interface Tag {
  name: string;
  pending: number;
}

/** What the screens show at one moment, indexed. It never changes. */
export class Snapshot {
  readonly contents: Contents;
  readonly lists: KnownList[];
  /** Not accepted yet. Their todos show nowhere, and nothing can be put into them. */
  readonly invitations: KnownList[];
  readonly discardedLists: KnownList[];
  readonly filters: SavedFilter[];
  /** Each in manual order. */
  readonly byStatus: Record<Status, Todo[]> = { pending: [], completed: [], discarded: [] };
  readonly tags: Tag[];
  private readonly listsById: Map<string, KnownList>;
  private readonly children = new Map<string, Todo[]>();
  /** These are made when they are first asked for. */
  private itemsByOwner: Map<string, Item[]> | undefined;
  private pendingById: Map<string, Todo> | undefined;

  constructor(
    { lists, todos, items }: Contents,
    readonly userId: string,
  ) {
    // The next snapshot is made from these, and sorting what is nearly sorted takes one pass.
    this.contents = { lists, todos: todos.toSorted(compareOrder), items };
    const seen = withOwnSettings(lists, itemsOfKind(items, 'list-settings'));
    const inUse = seen.filter(({ discardedAt }) => discardedAt === null);
    this.lists = inUse.filter((list) => !isInvitation(list, userId));
    this.invitations = inUse.filter((list) => isInvitation(list, userId));
    this.discardedLists = seen.filter(({ discardedAt }) => discardedAt !== null);
    this.listsById = new Map(this.lists.map((list) => [list.id, list]));
    this.filters = savedFiltersOf(items, this.lists);
    for (const todo of this.contents.todos) {
      if (!this.listsById.has(todo.listId)) continue;
      this.byStatus[statusOf(todo)].push(todo);
      if (todo.parentId === null || todo.discardedAt !== null) continue;
      const siblings = this.children.get(todo.parentId);
      if (siblings === undefined) this.children.set(todo.parentId, [todo]);
      else siblings.push(todo);
    }
    this.tags = countTags(this.byStatus.pending);
  }

  list(id: string): KnownList | undefined {
    return this.listsById.get(id);
  }

  roleIn(listId: string): Role {
    const list = this.list(listId);
    return (list && roleIn(list, this.userId)) ?? 'viewer';
  }

  canEdit(listId: string): boolean {
    const list = this.list(listId);
    return list !== undefined && canEdit(list, this.userId);
  }

  todo(id: string | null): Todo | undefined {
    if (id === null) return undefined;
    return this.contents.todos.find((todo) => todo.id === id && this.listsById.has(todo.listId));
  }

  todos(ids: readonly string[]): Todo[] {
    const wanted = new Set(ids);
    return this.contents.todos.filter(
      ({ id, listId }) => wanted.has(id) && this.listsById.has(listId),
    );
  }

  /** What hangs on the todo, or with null on the list. */
  itemsOn(listId: string, todoId: string | null): Item[] {
    this.itemsByOwner ??= Map.groupBy(
      this.contents.items,
      (item) => item.listId + (item.todoId ?? ''),
    );
    return this.itemsByOwner.get(listId + (todoId ?? '')) ?? [];
  }

  sectionsOf(listId: string): Section[] {
    return inOrder(itemsOfKind(this.itemsOn(listId, null), 'section'));
  }

  /** `view` is a list's id, or a name such as `today`. */
  settingsOf(view: string): typeof USUAL_VIEW {
    const own = itemsOfKind(this.itemsOn(inboxIdOf(this.userId), null), 'view-settings');
    return own.find(({ id }) => id === view) ?? USUAL_VIEW;
  }

  member(listId: string, userId: string | null): KnownList['members'][number] | undefined {
    return this.list(listId)?.members.find((member) => member.userId === userId);
  }

  /** The pending todos that it waits for. */
  blockersOf({ blockedBy }: Todo): Todo[] {
    return blockedBy.flatMap((id) => {
      this.pendingById ??= new Map(this.byStatus.pending.map((todo) => [todo.id, todo]));
      return this.pendingById.get(id) ?? [];
    });
  }

  get hasSharedLists(): boolean {
    return this.lists.some(({ members }) => members.length > 1);
  }

  subtasksOf({ id, listId }: Todo): Todo[] {
    return this.children.get(id)?.filter((child) => child.listId === listId) ?? [];
  }
}

function countTags(todos: readonly Todo[]): Tag[] {
  const tags = new Map<string, Tag>();
  for (const todo of todos) {
    for (const name of todo.tags) {
      const tag = tags.get(spellingOf(name));
      if (tag === undefined) tags.set(spellingOf(name), { name, pending: 1 });
      else tag.pending++;
    }
  }
  return [...tags].sort(([a], [b]) => compareNaturally(a, b)).map(([, tag]) => tag);
}
