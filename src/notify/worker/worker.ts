// The one background worker. It sends reminders, notices and webhooks, always after the commit.
import { setMaxListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { revisionsOf } from '../../app/revisions.ts';
import { destinationsIn, type Destination } from '../destinations.ts';
import type { NotifyContext } from '../options.ts';
import { Courier, isResting, type Shift } from './courier.ts';
import { Lease } from './lease.ts';

export interface WorkerOptions {
  report(error: unknown): void;
  /** Only tests change these. */
  tickMs?: number;
  leaseMs?: number;
}

interface Post {
  courier: Courier;
  /** Its owner's log positions when it last set out. */
  seen: string;
  running: Promise<void> | null;
}

const TICK_MS = 500;
/** Every so many ticks it looks for destinations that another process has added. */
const TICKS_PER_LISTING = 4;
/** How long a send that is under way may hold up a server that stops. */
const STOP_GRACE_MS = 2000;

export class Worker {
  private readonly lease: Lease;
  private readonly shift: Shift;
  private readonly posts = new Map<string, Post>();
  private readonly stopping = new AbortController();
  private readonly cutOff = new AbortController();
  private readonly loop: Promise<void>;
  private destinations: Destination[] = [];
  private ticks = 0;

  constructor(
    private readonly context: NotifyContext,
    private readonly options: WorkerOptions,
  ) {
    this.lease = new Lease(context.app.store.records, options.leaseMs);
    setMaxListeners(0, this.cutOff.signal);
    const maySend = (): boolean => this.lease.isHeld && !this.stopping.signal.aborted;
    this.shift = { context, signal: this.cutOff.signal, maySend };
    this.loop = this.work();
  }

  /** A destination was added, removed or tested. */
  refresh(): void {
    this.ticks = 0;
  }

  async stop(): Promise<void> {
    this.stopping.abort();
    await this.loop;
    const running = Promise.all([...this.posts.values()].flatMap((post) => post.running ?? []));
    await Promise.race([running, sleep(STOP_GRACE_MS, undefined, { ref: false })]);
    this.cutOff.abort();
    await this.lease.release().catch((error: unknown) => this.options.report(error));
  }

  private async work(): Promise<void> {
    const { signal } = this.stopping;
    for (let wasFailing = false; !signal.aborted;) {
      try {
        await this.tick();
        wasFailing = false;
      } catch (error) {
        // A store that is away is reported once, not twice a second.
        if (!wasFailing) this.options.report(error);
        wasFailing = true;
      }
      await sleep(this.options.tickMs ?? TICK_MS, undefined, { signal }).catch(() => undefined);
    }
  }

  private async tick(): Promise<void> {
    const { store, now } = this.context.app;
    if (this.ticks++ % TICKS_PER_LISTING === 0)
      this.destinations = await destinationsIn(store.records).list();
    if (this.destinations.length > 0) await this.lease.keep();
    const served = this.lease.isHeld ? this.destinations : [];
    const ids = new Set(served.map(({ id }) => id));
    for (const [id, { running }] of this.posts) if (!ids.has(id) && !running) this.posts.delete(id);
    if (served.length === 0) return;

    const revisions = await revisionsOf(
      store,
      served.map(({ owner }) => owner),
    );
    for (const destination of served) {
      const { id, owner, version } = destination;
      const post = this.posts.get(id) ?? this.newPost(id);
      const seen = `${version} ${revisions.get(owner) ?? ''}`;
      const hasWork = seen !== post.seen || now() >= post.courier.wakeAt;
      if (post.running !== null || !hasWork || isResting(destination, now())) continue;
      post.seen = seen;
      post.running = post.courier
        .run()
        .catch((error: unknown) => {
          post.courier.wakeAt = now() + TICK_MS * TICKS_PER_LISTING;
          if (!this.cutOff.signal.aborted) this.options.report(error);
        })
        .finally(() => (post.running = null));
    }
  }

  private newPost(id: string): Post {
    const post = { courier: new Courier(this.shift, id), seen: '', running: null };
    this.posts.set(id, post);
    return post;
  }
}
