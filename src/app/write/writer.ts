import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import type { CommandOutcome } from '../../domain/catalogue/api.ts';
import { TickoffError } from '../../domain/errors.ts';
import type { Commit, Store } from '../store.ts';
import { Batch, type Request, type Sources } from './batch.ts';
import { OverBudget } from './budget.ts';
import { FairQueue } from './fair-queue.ts';

interface Job extends Request {
  resolve: (outcome: CommandOutcome) => void;
  reject: (error: unknown) => void;
  wasRefused?: boolean;
}

/** The making of one commit. */
interface Lane {
  /** The accounts whose commands are in it. No other lane takes theirs, so they stay in order. */
  userIds: Set<string>;
  /** Another lane may pass it, and while one does it takes no more commands. */
  isSlow: boolean;
}

const LARGEST_BATCH = 256;
const GIVE_UP_AFTER_SECONDS = 30;
const LONGEST_PAUSE_MS = 8;
const SLOW_AFTER_MS = 50;
/** Each may hold a whole budget in memory. */
const MOST_LANES = 2;

function isOutage(error: unknown): boolean {
  return error instanceof TickoffError && error.code === 'store_unavailable';
}

/**
 * The one write path. Commands that arrive while a commit is on its way to the disk go into
 * the next one together, so that many share the cost of one flush. Accounts take turns, and
 * pass a commit that is slow in the making just as another process would.
 */
export class Writer {
  private readonly queue = new FairQueue<Job>();
  private readonly lanes = new Map<Lane, Promise<void>>();
  private starting: Promise<void> | null = null;

  constructor(
    private readonly store: Store,
    private readonly sources: Sources,
    private readonly announce: (commit: Commit) => void,
  ) {}

  /** Resolves only once the command is durable. */
  submit(request: Request): Promise<CommandOutcome> {
    return new Promise((resolve, reject) => {
      this.queue.add({ caller: request.caller, intent: request.intent, resolve, reject });
      // Lets the requests that have already arrived join in.
      this.starting ??= nextTurn().then(() => {
        this.starting = null;
        this.start();
      });
    });
  }

  async idle(): Promise<void> {
    while (this.starting !== null || this.lanes.size > 0)
      await Promise.all([this.starting, ...this.lanes.values()]);
  }

  private start(): void {
    if (this.lanes.size === MOST_LANES || [...this.lanes.keys()].some(({ isSlow }) => !isSlow))
      return;
    const lane: Lane = { userIds: new Set(), isSlow: false };
    if (this.waitingFor(lane, 1).length > 0) this.lanes.set(lane, this.run(lane));
  }

  private async run(lane: Lane): Promise<void> {
    try {
      await this.commitSome(lane);
    } catch (error) {
      // Waiting their turn to meet the same broken store would only delay the others' answers.
      for (const job of this.waitingFor(lane, Infinity)) this.refuse(job, error);
    }
    this.lanes.delete(lane);
    this.start();
  }

  private isFreeFor(lane: Lane, userId: string): boolean {
    for (const other of this.lanes.keys())
      if (other !== lane && other.userIds.has(userId)) return false;
    return true;
  }

  private waitingFor(lane: Lane, most: number): Job[] {
    return this.queue.peek(most, (userId) => this.isFreeFor(lane, userId));
  }

  private refuse(job: Job, error: unknown): void {
    this.queue.remove(job);
    job.reject(error);
  }

  private async commitSome(lane: Lane): Promise<void> {
    const deadline = process.uptime() + GIVE_UP_AFTER_SECONDS;
    for (let attempt = 0, size = LARGEST_BATCH; process.uptime() < deadline; attempt++) {
      const jobs = this.waitingFor(lane, size);
      const [first] = jobs;
      if (first === undefined) return;
      lane.userIds = new Set([first.caller.userId]);
      lane.isSlow = false;
      // One that has lost a race is not passed again, or it might never win.
      const timer = attempt === 0 ? setTimeout(() => this.letPass(lane), SLOW_AFTER_MS) : undefined;
      try {
        if (await this.attempt(lane, jobs)) return;
      } catch (error) {
        // The store may refuse one command, as too large. Smaller batches find it and spare the rest.
        if (!(error instanceof TickoffError) || isOutage(error)) throw error;
        if (jobs.length === 1) {
          this.refuse(first, error);
          return;
        }
      } finally {
        clearTimeout(timer);
      }
      // A smaller batch is decided sooner, so the writer that lost a race tends to win the next.
      size = Math.ceil(jobs.length / 2);
      if (attempt > 2) await sleep(Math.random() * Math.min(attempt, LONGEST_PAUSE_MS));
    }
    throw new TickoffError(
      'store_unavailable',
      'The list is too busy. Nothing was changed; try again',
    );
  }

  private letPass(lane: Lane): void {
    lane.isSlow = true;
    this.start();
  }

  /** False if another writer got there first. */
  private async attempt(lane: Lane, jobs: Job[]): Promise<boolean> {
    const batch = await Batch.open(this.store, this.sources, jobs);
    const answers = new Map<Job, () => void>();
    for (const job of jobs) {
      const { userId } = job.caller;
      if (lane.isSlow && this.lanes.size > 1 && answers.size > 0) break;
      if (!this.queue.has(job) || !this.isFreeFor(lane, userId)) break;
      lane.userIds.add(userId);
      try {
        const outcome = await batch.add(job);
        if (outcome === null) break;
        answers.set(job, () => job.resolve(outcome));
      } catch (error) {
        if (isOutage(error)) throw error;
        // This may be a retry whose first sending another process stored after we looked up the
        // keys, and which now fails with "id taken". The next batch finds that receipt.
        if (job.intent.idempotency && !job.wasRefused && !(error instanceof OverBudget)) {
          job.wasRefused = true;
          break;
        }
        answers.set(job, () => job.reject(error));
      }
    }
    const { commit } = batch;
    if (commit !== null && !(await this.store.append(commit))) return false;
    for (const job of answers.keys()) this.queue.remove(job);
    // In the next turn, so that the disk is already at the next commit while the replies go out.
    setImmediate(() => answers.forEach((answer) => answer()));
    if (commit !== null) this.announce(commit);
    return true;
  }
}
