import { readdirSync, rmSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { Database } from 'better-sqlite3';

/** A backup that is being taken keeps the write-ahead log in use. Writers must not wait for it. */
const WAIT_FOR_READERS_MS = 2000;
/** Writers wait during a scrub, so it may take up at most one part in this many of the time. */
const REST_FACTOR = 20;
/** Whoever erases waits this long for the next scrub. One that is due later happens without them. */
const LONGEST_WAIT_MS = 3000;

/**
 * SQLite leaves old text in free pages, in the gaps of used ones and in the write-ahead log.
 * `secure_delete` misses the gaps, so the whole file is written anew.
 */
export function scrubFile(database: Database): void {
  if (database.memory) return;
  database.exec("INSERT INTO todo_grams (todo_grams) VALUES ('optimize'); VACUUM");
  const timeout = Number(database.pragma('busy_timeout', { simple: true }));
  database.pragma(`busy_timeout = ${WAIT_FOR_READERS_MS}`);
  try {
    database.pragma('wal_checkpoint(TRUNCATE)');
  } finally {
    database.pragma(`busy_timeout = ${timeout}`);
  }
  // The copy that was made before an upgrade has the text too.
  const [folder, file] = [dirname(database.name), basename(database.name)];
  for (const name of readdirSync(folder))
    if (name.replace(/\.format-\d+$/, '') === file && name !== file)
      rmSync(join(folder, name), { force: true });
}

/** Spaces scrubs out, so that erasing again and again cannot keep a large file busy. */
export class ScrubSchedule {
  private restUntil = 0;
  private next: { done: Promise<void>; begin: () => void } | null = null;

  constructor(private readonly scrub: () => Promise<void> | void) {}

  async request(): Promise<void> {
    const wait = this.restUntil - performance.now();
    const { done } = (this.next ??= this.plan(wait));
    if (wait <= LONGEST_WAIT_MS) await done;
  }

  /** For closing: a scrub that is still owed happens now. */
  async finish(): Promise<void> {
    const { next } = this;
    next?.begin();
    await next?.done.catch(() => undefined);
  }

  private plan(wait: number): NonNullable<ScrubSchedule['next']> {
    let begin = (): void => undefined;
    const due = new Promise<void>((resolve) => (begin = resolve));
    const timer = setTimeout(begin, Math.max(0, wait));
    const done = due.then(async () => {
      clearTimeout(timer);
      this.next = null;
      const start = performance.now();
      await this.scrub();
      this.restUntil = performance.now() + (performance.now() - start) * REST_FACTOR;
    });
    // Nobody may be waiting. The next erasure tries again.
    done.catch(() => undefined);
    return { done, begin };
  }
}
