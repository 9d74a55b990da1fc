import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import type { CommandOutcome } from '../../domain/catalogue/api.ts';
import { TickoffError } from '../../domain/errors.ts';
import type { Commit, Store } from '../store.ts';
import { Batch, type Request, type Sources } from './batch.ts';

interface Job extends Request {
  resolve: (outcome: CommandOutcome) => void;
  reject: (error: unknown) => void;
  wasRefused?: boolean;
}

const LARGEST_BATCH = 256;
const GIVE_UP_AFTER_SECONDS = 30;
const LONGEST_PAUSE_MS = 8;

function isOutage(error: unknown): boolean {
  return error instanceof TickoffError && error.code === 'store_unavailable';
}

/**
 * The one write path. Commands that arrive while a commit is on its way to the disk go into
 * the next one together, so that many share the cost of one flush.
 */
export class Writer {
  private readonly queue: Job[] = [];
  private draining: Promise<void> | null = null;

  constructor(
    private readonly store: Store,
    private readonly sources: Sources,
    private readonly announce: (commit: Commit) => void,
  ) {}

  /** Resolves only once the command is durable. */
  submit(request: Request): Promise<CommandOutcome> {
    return new Promise((resolve, reject) => {
      this.queue.push({ caller: request.caller, intent: request.intent, resolve, reject });
      this.draining ??= this.drain();
    });
  }

  async idle(): Promise<void> {
    await this.draining;
  }

  private async drain(): Promise<void> {
    // Lets the requests that have already arrived join in.
    await nextTurn();
    while (this.queue.length > 0) {
      try {
        await this.commitSome();
      } catch (error) {
        // Waiting their turn to meet the same broken store would only delay the others' answers.
        for (const job of this.queue.splice(0)) job.reject(error);
      }
    }
    this.draining = null;
  }

  private async commitSome(): Promise<void> {
    const deadline = process.uptime() + GIVE_UP_AFTER_SECONDS;
    let size = Math.min(this.queue.length, LARGEST_BATCH);
    for (let attempt = 0; process.uptime() < deadline; attempt++) {
      try {
        if (await this.attempt(this.queue.slice(0, size))) return;
      } catch (error) {
        // The store may refuse one command, as too large. Smaller batches find it and spare the rest.
        if (!(error instanceof TickoffError) || isOutage(error)) throw error;
        if (size === 1) return this.queue.shift()?.reject(error);
      }
      // A smaller batch is decided sooner, so the writer that lost a race tends to win the next.
      size = Math.ceil(size / 2);
      if (attempt > 2) await sleep(Math.random() * Math.min(attempt, LONGEST_PAUSE_MS));
    }
    throw new TickoffError(
      'store_unavailable',
      'The list is too busy. Nothing was changed; try again',
    );
  }

  /** False if another writer got there first. */
  private async attempt(jobs: Job[]): Promise<boolean> {
    const batch = await Batch.open(this.store, this.sources, jobs);
    const answers: (() => void)[] = [];
    for (const job of jobs) {
      try {
        const outcome = await batch.add(job);
        if (outcome === null) break;
        answers.push(() => job.resolve(outcome));
      } catch (error) {
        if (isOutage(error)) throw error;
        // This may be a retry whose first sending another process stored after we looked up the
        // keys, and which now fails with "id taken". The next batch finds that receipt.
        if (job.intent.idempotency && !job.wasRefused) {
          job.wasRefused = true;
          break;
        }
        answers.push(() => job.reject(error));
      }
    }
    const { commit } = batch;
    if (commit !== null && !(await this.store.append(commit))) return false;
    this.queue.splice(0, answers.length);
    // In the next turn, so that the disk is already at the next commit while the replies go out.
    setImmediate(() => answers.forEach((answer) => answer()));
    if (commit !== null) this.announce(commit);
    return true;
  }
}
