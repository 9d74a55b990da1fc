import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import type { ChangesPage } from '../domain/catalogue/replies.ts';
import { chunksOf } from '../domain/chunks.ts';
import type { Caller } from './caller.ts';
import { revisionsOf } from './revisions.ts';
import type { Commit, Store } from './store.ts';

interface Subscriber {
  caller: Caller;
  cursor: string;
  /** False while it has not taken what it was sent. It is then passed over, and calls `wake`. */
  isReady(): boolean;
  send(page: ChangesPage): void;
  fail(error: unknown): void;
}

interface Feed {
  subscribers: Set<Subscriber>;
  /** The log positions at the last look. */
  seen: string;
  isDirty: boolean;
  isPumping: boolean;
}

/** A page for a stream is small, because each of a user's many streams may be holding one. */
export const EVENT_BYTES = 500_000;
/** How often to look for other processes' writes. */
const WATCH_MS = 250;
/** While there is no new commit, only one look in this many reads the lists: a restore is no commit. */
const FULL_LOOK_EVERY = 40;
/** Changes within this time go out together. */
const GATHER_MS = 20;
const SENT_AT_ONCE = 50;

/** Tells subscribers of changes to their lists. The log is the queue, so none is kept here. */
export class Live {
  private readonly feeds = new Map<string, Feed>();
  private isWatching = false;
  private lastCommit: string | undefined;
  private idleLooks = 0;

  constructor(
    private readonly store: Store,
    private readonly changesSince: (caller: Caller, cursor: string) => Promise<ChangesPage>,
  ) {}

  /** Gives the function that ends the subscription. */
  subscribe(userId: string, subscriber: Subscriber): () => void {
    const feed = this.feeds.get(userId) ?? {
      subscribers: new Set(),
      seen: '',
      isDirty: false,
      isPumping: false,
    };
    this.feeds.set(userId, feed);
    feed.subscribers.add(subscriber);
    this.wake(userId);
    if (!this.isWatching) void this.watch();
    return () => {
      if (feed.subscribers.delete(subscriber) && feed.subscribers.size === 0)
        this.feeds.delete(userId);
    };
  }

  subscriberCount(userId: string): number {
    return this.feeds.get(userId)?.subscribers.size ?? 0;
  }

  announce({ lists }: Commit): void {
    if (this.feeds.size === 0) return;
    for (const { list, was } of lists) {
      for (const { userId } of [...list.members, ...(was?.members ?? [])]) this.wake(userId);
    }
  }

  wake(userId: string): void {
    const feed = this.feeds.get(userId);
    if (feed === undefined) return;
    feed.isDirty = true;
    if (!feed.isPumping) void this.pump(userId, feed);
  }

  private async pump(userId: string, feed: Feed): Promise<void> {
    feed.isPumping = true;
    while (feed.isDirty) {
      await sleep(GATHER_MS);
      feed.isDirty = false;
      // One user's devices are mostly at the same cursor and scope, and then share one read.
      const alike = new Map<string, Subscriber[]>();
      for (const subscriber of [...feed.subscribers].filter((candidate) => candidate.isReady())) {
        const key = `${subscriber.cursor} ${subscriber.caller.token?.listIds?.join() ?? ''}`;
        if (!alike.get(key)?.push(subscriber)) alike.set(key, [subscriber]);
      }
      for (const subscribers of alike.values()) await this.sendPage(userId, feed, subscribers);
    }
    feed.isPumping = false;
  }

  private async sendPage(userId: string, feed: Feed, alike: Subscriber[]): Promise<void> {
    const first = alike.find((subscriber) => feed.subscribers.has(subscriber));
    if (first === undefined) return;
    try {
      const page = await this.changesSince(first.caller, first.cursor);
      if (page.cursor === first.cursor) return;
      for (const some of chunksOf(alike, SENT_AT_ONCE)) {
        for (const subscriber of some.filter((each) => feed.subscribers.has(each))) {
          subscriber.cursor = page.cursor;
          subscriber.send(page);
        }
        if (some.length === SENT_AT_ONCE) await nextTurn();
      }
      if (page.more) this.wake(userId);
    } catch (error) {
      for (const subscriber of alike) subscriber.fail(error);
    }
  }

  private async watch(): Promise<void> {
    this.isWatching = true;
    while (this.feeds.size > 0) {
      // While the store is away there is nothing to tell; the next look finds what was missed.
      await this.look().catch(() => undefined);
      await sleep(WATCH_MS, undefined, { ref: false });
    }
    this.isWatching = false;
  }

  private async look(): Promise<void> {
    const commit = await this.store.lastCommit?.();
    const isIdle = commit !== undefined && commit === this.lastCommit;
    if (isIdle && ++this.idleLooks % FULL_LOOK_EVERY !== 0) return;
    for (const [userId, seen] of await revisionsOf(this.store, this.feeds.keys())) {
      const feed = this.feeds.get(userId);
      if (feed === undefined || feed.seen === seen) continue;
      feed.seen = seen;
      this.wake(userId);
    }
    this.lastCommit = commit;
  }
}
