import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Clock } from '../../domain/dates/zone.ts';
import { TickoffError } from '../../domain/errors.ts';
import { savedFiltersOf } from '../../domain/filter/renames.ts';
import { itemsOfKind, type Item } from '../../domain/kinds/items.ts';
import { withOwnSettings } from '../../domain/kinds/list-settings.ts';
import { compareLists, findNamedList, inboxIdOf, type List } from '../../domain/list.ts';
import { type SavedFilter } from '../../domain/kinds/saved-filter.ts';
import { standingIn, type Standing } from '../../domain/membership.ts';
import { likeliestTodos } from '../../domain/same-id.ts';
import type { TagCount } from '../../domain/tags.ts';
import type { Todo } from '../../domain/todo.ts';
import { isInScope, listsFor, type Caller } from '../caller.ts';
import type { Store, StoredList } from '../store.ts';
import type { PendingCache } from './pending-cache.ts';

/** One user's lists at one moment. */
export interface UserLists {
  epoch: string;
  /** In order, discarded ones too. */
  all: StoredList[];
  /** The lists in use, in order. */
  active: StoredList[];
  /** Differs whenever anything that the user can read does, whichever process wrote it. */
  revision: string;
}

export async function readUserLists(store: Store, userId: string): Promise<UserLists> {
  return listsAmong(await store.listsOf([userId]), userId);
}

/** One user's part of what was read for several. */
export function listsAmong(
  { epoch, lists }: { epoch: string; lists: StoredList[] },
  userId: string,
): UserLists {
  return userListsOf(
    epoch,
    listsFor(userId, lists).sort((a, b) => compareLists(a.list, b.list)),
  );
}

function userListsOf(epoch: string, all: StoredList[]): UserLists {
  const active = all.filter(({ list }) => list.discardedAt === null);
  const revision = [epoch, ...active.map(({ list, position }) => `${list.id}:${position}`)].join(
    ' ',
  );
  return { epoch, all, active, revision };
}

export function abandoned(): TickoffError {
  return new TickoffError('request_timeout', 'The request was given up before it was answered');
}

/** What one caller may read. Every query goes through it, and so sees no one else's lists. */
export class View implements UserLists {
  readonly epoch: string;
  readonly all: StoredList[];
  readonly active: StoredList[];
  readonly revision: string;
  private inboxItems: Promise<Item[]> | undefined;

  constructor(
    readonly store: Store,
    readonly caller: Caller,
    readonly clock: Clock,
    lists: UserLists,
    private readonly isAbandoned = (): boolean => false,
    readonly cache: PendingCache | null = null,
  ) {
    const seen = caller.token?.listIds
      ? userListsOf(
          lists.epoch,
          lists.all.filter(({ list }) => isInScope(caller, list.id)),
        )
      : lists;
    ({ epoch: this.epoch, all: this.all, active: this.active, revision: this.revision } = seen);
  }

  /** For long work, between its slices: lets others have a turn, and ends it if nobody waits any more. */
  async rest(): Promise<void> {
    await nextTurn();
    if (this.isAbandoned()) throw abandoned();
  }

  get lists(): List[] {
    return this.active.map(({ list }) => list);
  }

  get listIds(): string[] {
    return this.active.map(({ list }) => list.id);
  }

  /** What hangs on the caller's Inbox: saved filters and settings. Few queries need it, so it is read on demand. */
  ownItems(): Promise<Item[]> {
    const inboxId = inboxIdOf(this.caller.userId);
    if (!isInScope(this.caller, inboxId)) return Promise.resolve([]);
    return (this.inboxItems ??= this.store.findItems({ listIds: [inboxId], todoIds: [null] }));
  }

  async savedFilters(): Promise<SavedFilter[]> {
    return savedFiltersOf(await this.ownItems(), this.lists);
  }

  /** Discarded ones too, in the caller's own order and colors. */
  async listsAsSeen(): Promise<List[]> {
    const settings = itemsOfKind(await this.ownItems(), 'list-settings');
    return withOwnSettings(
      this.all.map(({ list }) => list),
      settings,
    );
  }

  async countTags(): Promise<TagCount[]> {
    return (await this.cache?.countTags(this)) ?? this.store.countTags(this.listIds);
  }

  findList(idOrName: string): List | undefined {
    return findNamedList(this.lists, idOrName, (list) => this.standingIn(list));
  }

  standingIn(list: Pick<List, 'members'>): Standing {
    return standingIn(list, this.caller.userId);
  }

  list(idOrName: string): List {
    const list = this.findList(idOrName);
    if (list === undefined)
      throw new TickoffError('list_not_found', `There is no list "${idOrName}"`);
    return list;
  }

  /** Of todos that share an id in several lists, the likeliest. A read need not refuse a tie. */
  preferred(todos: readonly Todo[]): Todo | undefined {
    return likeliestTodos(todos, (listId) => this.list(listId), this.caller.userId)[0];
  }
}
