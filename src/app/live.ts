import { setTimeout as sleep } from 'node:timers/promises';
import type { ChangesPage } from '../domain/catalogue/replies.ts';
import { listsFor, type Caller } from './caller.ts';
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

/** How often to look for other processes' writes. */
const WATCH_MS = 250;
/** Changes within this time go out together. */
const GATHER_MS = 20;

/** Tells subscribers of changes to their lists. The log is the queue, so none is kept here. */
export class Live {
  private readonly feeds = new Map<string, Feed>();
  private isWatching = false;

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
      const pages = new Map<string, Promise<ChangesPage>>();
      for (const subscriber of [...feed.subscribers].filter((candidate) => candidate.isReady())) {
        const { caller, cursor } = subscriber;
        const key = `${cursor} ${caller.token?.listIds?.join() ?? ''}`;
        const reading = pages.get(key) ?? this.changesSince(caller, cursor);
        pages.set(key, reading);
        try {
          const page = await reading;
          if (page.cursor === cursor || !feed.subscribers.has(subscriber)) continue;
          subscriber.cursor = page.cursor;
          subscriber.send(page);
          if (page.more) this.wake(userId);
        } catch (error) {
          subscriber.fail(error);
        }
      }
    }
    feed.isPumping = false;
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
    const feeds = [...this.feeds];
    const { epoch, lists } = await this.store.listsOf(feeds.map(([userId]) => userId));
    for (const [userId, feed] of feeds) {
      const positions = listsFor(userId, lists).map(
        ({ list, position }) => `${list.id}:${position}`,
      );
      const seen = epoch + positions.sort().join();
      if (seen !== feed.seen) this.wake(userId);
      feed.seen = seen;
    }
  }
}
