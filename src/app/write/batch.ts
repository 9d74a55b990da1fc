import type { CommandOutcome } from '../../domain/catalogue/api.ts';
import type { Clock } from '../../domain/dates/zone.ts';
import { TickoffError } from '../../domain/errors.ts';
import type { Change } from '../../domain/log.ts';
import { Draft } from '../../domain/rules/draft.ts';
import { completedWithParents } from '../../domain/rules/status.ts';
import { changesToLog } from '../../domain/rules/moved-text.ts';
import { NOTING } from '../../domain/rules/named-lists.ts';
import { authorize, listsFor, requireWriteAccess, type Caller } from '../caller.ts';
import { CallerClock } from '../clock.ts';
import type { Commit, Receipt, Store, StoredList } from '../store.ts';
import { Budget, OverBudget } from './budget.ts';
import { requireFreeIds, subjectOf } from './free-ids.ts';
import type { Idempotency, Intent, Plan } from './intent.ts';
import { PendingCommit } from './pending-commit.ts';
import { Reader } from './reader.ts';

export interface Request {
  caller: Caller;
  intent: Intent;
}

export interface Sources {
  now(): number;
  newId(): string;
  newSerial(now: number): string;
}

interface UserState {
  lists: StoredList[];
  lastReceipt: Receipt | null;
  receiptsByKey: Map<string | null, Receipt>;
}

/**
 * Commands that are committed together. Each is decided against the store alone, so one that
 * relies on something that an earlier one changed has to wait for the next batch.
 */
export class Batch {
  private readonly pending = new PendingCommit();
  private readonly budget = new Budget();
  private readonly time: number;
  private readonly now: string;
  private readonly clocks = new Map<string | null, Clock>();
  /** A list, or an item that hangs on one, has changed. Any later command may have read it. */
  private hasListChange = false;
  private tried = 0;

  private constructor(
    private readonly store: Store,
    private readonly sources: Sources,
    private readonly users: Map<string, UserState>,
    private readonly epoch: string,
  ) {
    this.time = sources.now();
    this.now = new Date(this.time).toISOString();
  }

  /** Positions are read before any todo, so a write in between makes the append fail. */
  static async open(store: Store, sources: Sources, requests: readonly Request[]): Promise<Batch> {
    const userIds = [...new Set(requests.map(({ caller }) => caller.userId))];
    const { epoch, lists } = await store.listsOf(userIds);
    const users = await Promise.all(
      userIds.map(async (userId): Promise<[string, UserState]> => {
        const keys = requests.flatMap(({ caller, intent }) =>
          caller.userId === userId ? (intent.idempotency?.key ?? []) : [],
        );
        // Another process may store a receipt between these two reads. In this order it is either
        // found by its key, or it has taken the next number, which makes our append fail.
        const lastReceipt = await store.lastReceipt(userId);
        const keyed = keys.length === 0 ? [] : await store.receiptsByKey(userId, keys);
        const receiptsByKey = new Map(keyed.map((receipt) => [receipt.idempotencyKey, receipt]));
        return [userId, { lists: listsFor(userId, lists), lastReceipt, receiptsByKey }];
      }),
    );
    return new Batch(store, sources, new Map(users), epoch);
  }

  /** Null if no command has anything to store. */
  get commit(): Commit | null {
    return this.pending.receipts.length === 0
      ? null
      : { ...this.pending.commit, epoch: this.epoch };
  }

  /** Gives the outcome that holds once the batch is stored, or null if the command must wait. */
  async add(request: Request): Promise<CommandOutcome | null> {
    const isFirst = this.tried++ === 0;
    try {
      this.budget.begin(request.intent.command, request.caller.userId);
      return await this.run(request);
    } catch (error) {
      // It gets a whole budget as the first of a later batch.
      if (error instanceof OverBudget && !isFirst) return null;
      throw error;
    }
  }

  private async run({ caller, intent }: Request): Promise<CommandOutcome | null> {
    requireWriteAccess(caller);
    const user = this.users.get(caller.userId);
    if (user === undefined) throw new Error('The batch was not opened for this caller');
    const isFirst = this.pending.receipts.length === 0;
    if (!isFirst && (this.hasListChange || intent.readsWidely || intent.group)) return null;

    const earlier = intent.idempotency && user.receiptsByKey.get(intent.idempotency.key);
    if (earlier && intent.idempotency) {
      return this.pending.receipts.includes(earlier) ? null : replay(earlier, intent.idempotency);
    }

    const lists = user.lists.map(({ list }) => list);
    const reader = new Reader(this.store, lists, user.lastReceipt, caller.userId, this.budget);
    const plan = await intent.prepare(reader);
    for (const id of reader.reliesOn) if (this.pending.touched.has(id)) return null;
    const draft = await this.decide(caller, reader, plan);
    const changes = changesToLog(draft);
    if (changes.length === 0 && !intent.idempotency && !plan.undoes && !plan.takesBack) {
      return { todoId: null, commandNumber: null };
    }
    const outcome = this.record({ caller, intent }, user, reader, plan, changes);
    const alsoCompleted = completedWithParents(draft);
    return alsoCompleted.length === 0 ? outcome : { ...outcome, alsoCompleted };
  }

  private clockIn(timeZone: string | null): Clock {
    const clock = this.clocks.get(timeZone) ?? new CallerClock(this.time, timeZone);
    this.clocks.set(timeZone, clock);
    return clock;
  }

  private async decide(caller: Caller, reader: Reader, plan: Plan): Promise<Draft> {
    const freshIds = new Set<string>();
    const draft: Draft = new Draft(reader, {
      clock: this.clockIn(caller.timeZone),
      userId: caller.userId,
      newId: () => {
        const id = this.sources.newId();
        freshIds.add(id);
        return id;
      },
      newSerial: () => this.sources.newSerial(this.time),
      userIdOf: (email) => reader.userIds.get(email),
      authorize: (list, needed) => {
        authorize(caller, list, needed);
        // A draft asks before every change, so a rule that overspends is stopped there and then.
        this.budget.write(draft.changes);
      },
    });
    await this.budget.rest();
    await plan.decide(draft);
    this.budget.write(draft.changes);
    await this.budget.rest();
    const arrivals = draft.changes.filter(
      (change) => change.before === null && !freshIds.has(subjectOf(change)),
    );
    if (arrivals.length > 0) await requireFreeIds(reader, arrivals, this.pending);
    return draft;
  }

  private record(
    { caller: { userId, agent }, intent }: Request,
    user: UserState,
    reader: Reader,
    { undoes, takesBack, outsideUndo, erasure }: Plan,
    changes: Change[],
  ): CommandOutcome {
    const { command, idempotency, group = null } = intent;
    const number = (user.lastReceipt?.number ?? 0) + 1;
    const undone = takesBack ? Math.max(...takesBack.wholly, ...takesBack.partly) : undoes?.number;
    const origin = {
      at: this.now,
      userId,
      ...(agent && { agent }),
      command,
      commandNumber: number,
      ...(undone !== undefined && { undoes: undone }),
    };
    const spans = this.pending.record(changes, origin, {
      lists: user.lists,
      todos: reader.loaded,
      items: reader.loadedItems,
    });

    const topBefore = user.lastReceipt?.undoTop ?? 0;
    const receipt: Receipt = {
      userId,
      number,
      at: this.now,
      command,
      idempotencyKey: idempotency?.key ?? null,
      fingerprint: idempotency?.fingerprint ?? null,
      todoId:
        NOTING.includes(command) || command === 'duplicate-todo'
          ? (changes.find(({ kind, before }) => kind === 'todo' && before === null)?.todoId ?? null)
          : null,
      group,
      spans,
      undoTop: undoes?.undoBelow ?? (changes.length > 0 && !outsideUndo ? number : topBefore),
      undoBelow: topBefore,
      ...(agent && { agent }),
      ...(takesBack && { takesBack }),
    };
    this.pending.receipts.push(receipt);
    this.pending.erasure ??= erasure;
    user.lastReceipt = receipt;
    if (idempotency) user.receiptsByKey.set(idempotency.key, receipt);
    this.hasListChange ||= changes.some(({ todoId }) => todoId === null);
    return outcomeOf(receipt);
  }
}

function outcomeOf({ todoId, number, spans }: Receipt): CommandOutcome {
  return { todoId, commandNumber: spans.length > 0 ? number : null };
}

function replay(receipt: Receipt, { fingerprint }: Idempotency): CommandOutcome {
  if (receipt.fingerprint === fingerprint) return outcomeOf(receipt);
  throw new TickoffError(
    'idempotency_key_reused',
    'This Idempotency-Key was used for another request',
  );
}
