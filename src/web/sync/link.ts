import { isSame } from '../../domain/difference.ts';
import { messageOf } from '../../domain/errors.ts';
import { download } from './download.ts';
import { inStage, type LocalEdit } from './outbox.ts';
import { isUnauthorized, type Server } from './server.ts';
import type { Store } from './store.ts';
import { upload } from './upload.ts';

const FIRST_RETRY_MS = 500;
const LONGEST_RETRY_MS = 15_000;
const REOPEN_MS = 2000;
/** The server's heartbeat comes every 15 seconds. */
const SILENCE_MS = 40_000;

/**
 * Keeps a store in step with the server: sends what is waiting, then fetches what is new.
 * Live events only prompt that exchange, so there is a single path by which news arrives.
 */
export class Link {
  private readonly stopping = new AbortController();
  private stream: AbortController | null = null;
  private exchanging: Promise<void> | null = null;
  private pause: Promise<unknown> = Promise.resolve();
  private isWanted = false;
  /** No log tells of a change to a member's name, so the lists are read anew on each return to the app. */
  private wantsLists = true;
  private failures = 0;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly store: Store,
    private readonly server: Server,
    private readonly onSignedOut: () => void,
  ) {}

  start(): void {
    const { signal } = this.stopping;
    const reconnect = (): void => {
      this.closeStream();
      this.wantsLists = true;
      void this.sync();
    };
    addEventListener('online', reconnect, { signal });
    addEventListener('offline', reconnect, { signal });
    document.addEventListener('visibilitychange', reconnect, { signal });
    this.store.device.onChangeElsewhere(() => void this.store.refresh().catch(() => undefined));
    let waiting: LocalEdit | undefined;
    const unsubscribe = this.store.subscribe(() => {
      const newest = inStage(this.store.savedEdits, 'waiting').at(-1);
      const isNew = newest !== undefined && newest.key !== waiting?.key;
      waiting = newest;
      if (isNew) void this.sync();
    });
    signal.addEventListener('abort', unsubscribe);
    void this.sync();
  }

  stop(): void {
    this.stopping.abort();
    this.closeStream();
    clearTimeout(this.timer);
  }

  /** Ends once an exchange that began after this call has ended, well or badly. */
  sync(): Promise<void> {
    this.isWanted = true;
    return (this.exchanging ??= this.exchangeWhileWanted());
  }

  /** For a command that cannot be predicted or queued. It follows the edits that are waiting. */
  async bypass<Result>(request: () => Promise<Result>): Promise<Result> {
    await this.sync();
    const result = await request();
    // The server undoes in order, so the edits before this command are out of reach.
    await this.store.device.trim(this.store.savedEdits, 0);
    await this.store.refresh();
    await this.sync();
    return result;
  }

  /** For a request that ends the sign-in: an exchange in the middle of it would seem signed out. */
  async pauseFor(request: () => Promise<unknown>): Promise<void> {
    this.closeStream();
    const running = Promise.resolve(this.exchanging).then(request);
    this.pause = running.catch(() => undefined);
    await running.finally(() => this.syncIn(0));
  }

  private closeStream(): void {
    this.stream?.abort();
    this.stream = null;
  }

  private isStopped(): boolean {
    return this.stopping.signal.aborted;
  }

  private async exchangeWhileWanted(): Promise<void> {
    await this.pause;
    while (this.isWanted && !this.isStopped()) {
      this.isWanted = false;
      clearTimeout(this.timer);
      try {
        await this.send();
        await this.fetch();
        this.failures = 0;
        this.store.setTrouble(null);
        void this.listen();
      } catch (error) {
        this.fail(error);
      }
    }
    this.exchanging = null;
  }

  private fail(error: unknown): void {
    if (this.isStopped()) return;
    if (isUnauthorized(error)) return this.onSignedOut();
    this.store.setTrouble(messageOf(error));
    this.syncIn(Math.min(LONGEST_RETRY_MS, FIRST_RETRY_MS * 2 ** this.failures++));
  }

  private syncIn(milliseconds: number): void {
    clearTimeout(this.timer);
    if (!this.isStopped()) this.timer = setTimeout(() => void this.sync(), milliseconds);
  }

  /** In order. Another tab may send the same edit too: its key makes that harmless. */
  private async send(): Promise<void> {
    const { store } = this;
    while (!this.isStopped()) {
      const [edit] = inStage(store.savedEdits, 'waiting');
      if (edit === undefined) return;
      const client = this.server.client(edit.clock.timeZone);
      await store.advance(edit, await upload(client, edit, store.savedEdits));
    }
  }

  private async fetch(): Promise<void> {
    const { store } = this;
    for (let isBehind = true; isBehind && !this.isStopped();) {
      const { version, lists, isOutdated } = store.replica;
      const cursor = isOutdated ? null : store.replica.cursor;
      // What was accepted before the download began is in it.
      const sent = inStage(store.savedEdits, 'sent');
      const { update, more } = await download(
        this.server.client(),
        { cursor, lists },
        this.wantsLists,
        store.replica.cursor === null ? (part, holds) => store.showPart(part, holds) : undefined,
      );
      this.wantsLists = false;
      const isNews = update.cursor !== cursor || !isSame(update.lists, lists);
      if (this.isStopped() || (!isNews && sent.length === 0)) return;
      isBehind = !(await store.confirm(update, version, more ? [] : sent)) || more;
    }
    await store.device.trim(store.savedEdits);
  }

  /** Hidden tabs do without: a browser has only six connections for a server that speaks HTTP/1. */
  private async listen(): Promise<void> {
    if (this.stream !== null || document.hidden || this.isStopped()) return;
    const stream = (this.stream = new AbortController());
    let watchdog: ReturnType<typeof setTimeout> | undefined;
    const onAlive = (): void => {
      clearTimeout(watchdog);
      watchdog = setTimeout(() => stream.abort(), SILENCE_MS);
    };
    const { replica } = this.store;
    const options = { since: replica.cursor ?? undefined, signal: stream.signal, onAlive };
    try {
      for await (const page of this.server.client().events(options)) {
        if (page.cursor !== replica.cursor) void this.sync();
      }
    } catch {
      // The next exchange finds out what is wrong, and says so.
    }
    clearTimeout(watchdog);
    if (this.stream !== stream) return;
    this.stream = null;
    this.syncIn(REOPEN_MS);
  }
}
