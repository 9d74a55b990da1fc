import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Store } from '../store.ts';
import { listsAmong, type UserLists } from './view.ts';

interface Round {
  users: Map<string, Promise<UserLists>>;
  read: ReturnType<Store['listsOf']>;
}

/** Each user looks through the lists of all the others in a round. */
const MOST_USERS = 16;

/** Queries that arrive together share one read of their lists. It begins after the last, so it is never stale. */
export class SharedRead {
  private round: Round | null = null;

  constructor(private readonly store: Store) {}

  listsOf(userId: string): Promise<UserLists> {
    const known = this.round?.users.get(userId);
    if (known !== undefined) return known;
    if (this.round === null || this.round.users.size === MOST_USERS) this.round = this.nextRound();
    const lists = this.round.read.then((all) => listsAmong(all, userId));
    this.round.users.set(userId, lists);
    return lists;
  }

  private nextRound(): Round {
    const users: Round['users'] = new Map();
    const read = nextTurn().then(() => {
      if (this.round?.users === users) this.round = null;
      return this.store.listsOf([...users.keys()]);
    });
    return { users, read };
  }
}
