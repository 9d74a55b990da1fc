import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Table } from '../../app/accounts/table.ts';
import { dueReminders, placeOf } from '../../app/reminders/due.ts';
import { isSame } from '../../domain/difference.ts';
import type { Sending } from '../channels/send.ts';
import {
  destinationsIn,
  placeAfter,
  progressNow,
  type Destination,
  type DestinationData,
  type Progress,
} from '../destinations.ts';
import type { NotifyContext } from '../options.ts';
import { viewFor } from '../owner.ts';
import { attempt, failureAfter, isUnsubscribed, withAttempt, type Delivery } from './attempts.ts';
import { receiverOf } from './deliveries.ts';
import { entriesAfter, positionsFor } from './log-reader.ts';

/** With nothing changed, the todos are asked this often what is about to fall due. */
const LOOK_AHEAD_MS = 20_000;
/** After sending for this long, it reads again what its owner may still see. */
const ROUND_MS = 2000;

export interface Shift {
  context: NotifyContext;
  signal: AbortSignal;
  maySend(): boolean;
}

/** Serves one destination, one message at a time. Each has its own, so none waits for another. */
export class Courier {
  /** It has nothing to do before this, unless its owner's lists change. */
  wakeAt = 0;
  private readonly table: Table<DestinationData>;
  /** Runs ahead of the stored place while nothing falls due, which spares an idle store the writes. */
  private reminded = '';

  constructor(
    private readonly shift: Shift,
    private readonly id: string,
  ) {
    this.table = destinationsIn(shift.context.app.store.records);
  }

  async run(): Promise<void> {
    while (this.shift.maySend() && (await this.round())) await nextTurn();
    if (!this.shift.maySend()) this.wakeAt = 0;
  }

  /** True if there is more to do at once. */
  private async round(): Promise<boolean> {
    const { context, signal } = this.shift;
    const { app } = context;
    this.wakeAt = app.now() + LOOK_AHEAD_MS;
    const destination = await this.table.get(this.id);
    if (destination === null || isResting(destination, app.now())) return false;
    const view = await viewFor(app, destination);
    if (view === null) return false;
    const sending = { context, destination, view, signal };
    if (destination.data.progress.epoch === view.epoch) return this.deliverOwed(sending);
    await this.save(sending, () => ({ progress: progressNow(view) }));
    return true;
  }

  private async deliverOwed(sending: Sending): Promise<boolean> {
    const { view } = sending;
    const { progress: stored, failure } = sending.destination.data;
    const { now } = view.clock;
    const receiver = receiverOf(sending);
    const progress: Progress = {
      epoch: stored.epoch,
      positions: await positionsFor(view, stored.positions),
      reminded: stored.reminded > this.reminded ? stored.reminded : this.reminded,
    };
    for (const each of view.all)
      if (!receiver.lists.includes(each)) progress.positions[each.list.id] = each.position;

    const after = new Date(Date.parse(progress.reminded.slice(0, now.length)) - 1).toISOString();
    const until = new Date(Date.parse(now) + LOOK_AHEAD_MS).toISOString();
    const found = await dueReminders(view, { after, until });
    const due = found.filter((each) => each.at <= now && placeOf(each) > progress.reminded);
    const reminders = await receiver.ofReminders(due, this.reminded === '' || failure !== null);
    const isWaiting = receiver.entriesWaitUntil > Date.parse(now);
    const { entries, more } = await entriesAfter(
      view,
      isWaiting ? [] : receiver.lists,
      progress.positions,
    );

    const deadline = performance.now() + ROUND_MS;
    // Oldest first, whether entry or reminder. Reminders wait for entries that are yet to be read.
    while (entries.length > 0 || (reminders.length > 0 && !more)) {
      const [[entry], [reminder]] = [entries, reminders];
      const isReminder = reminder !== undefined && (!entry || reminder.place < entry.at);
      const { delivery, isAll = false } =
        entry && !isReminder
          ? await receiver.ofEntry(entry, progress.positions)
          : { delivery: reminder };
      const before = { ...progress, positions: { ...progress.positions } };
      if (isReminder) progress.reminded = reminder.place;
      else if (entry) progress.positions[entry.listId] = entry.position;
      (isReminder ? reminders : entries).shift();
      if (isAll) {
        entries.length = 0;
        for (const { list, position } of receiver.lists) progress.positions[list.id] = position;
      }
      if (!delivery) continue;
      if (!(await this.deliver(sending, delivery, before, progress))) return false;
      if (performance.now() > deadline) return true;
    }

    if (!more && placeAfter(now) > progress.reminded)
      this.reminded = progress.reminded = placeAfter(now);
    // What failed may no longer be owed, such as a reminder of a todo that is done by now.
    if (!isSame(progress.positions, sending.destination.data.progress.positions) || failure)
      await this.save(sending, () => ({ progress, failure: null }));
    this.wakeAt = Date.parse(found.find(({ at }) => at > now)?.at ?? until);
    if (isWaiting) this.wakeAt = Math.min(this.wakeAt, receiver.entriesWaitUntil);
    return more;
  }

  /** The progress is stored after each send, so only a kill between the two can repeat one. */
  private async deliver(
    sending: Sending,
    delivery: Delivery,
    before: Progress,
    after: Progress,
  ): Promise<boolean> {
    const { now } = this.shift.context.app;
    if (!this.shift.maySend()) return false;
    const outcome = await attempt(delivery, now);
    const { ok } = outcome.attempt;
    if (!ok && sending.signal.aborted) return false;
    if (isUnsubscribed(sending.destination.data, outcome.attempt)) {
      await this.table.delete(this.id);
      return false;
    }
    const progress = structuredClone(ok ? after : before);
    const isStillThere = await this.save(sending, (data) => ({
      ...withAttempt(data, outcome.attempt),
      progress,
      failure: ok ? null : failureAfter(data, outcome, now()),
    }));
    if (!ok) this.wakeAt = Date.parse(sending.destination.data.failure?.retryAt ?? '');
    return ok && isStillThere;
  }

  private async save(
    sending: Sending,
    change: (data: DestinationData) => Partial<DestinationData>,
  ): Promise<boolean> {
    const { destination } = sending;
    // The first way saves a read, and fails only if someone has pressed the test button meanwhile.
    const saved =
      (await this.table.replace(destination, change(destination.data))) ??
      (await this.table.update(this.id, change));
    if (saved !== null) sending.destination = saved;
    return saved !== null;
  }
}

/** It waits for its next retry, or has been given up. */
export function isResting({ data: { failure } }: Destination, now: number): boolean {
  return failure !== null && (failure.retryAt === null || Date.parse(failure.retryAt) > now);
}
