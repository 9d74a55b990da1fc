import { deleteDB, openDB, type DBSchema, type IDBPDatabase } from 'idb';
import { inStage, type LocalEdit, type Stage } from './outbox.ts';
import type { NumberedUpdate } from './replica.ts';
import { upgradeEdit, upgradeUpdate } from './upgrade.ts';

/** The name under which browsers have stored the edits since format 1. */
const OUTBOX = 'deeds';

interface Schema extends DBSchema {
  updates: { key: number; value: NumberedUpdate };
  [OUTBOX]: { key: number; value: LocalEdit; indexes: { key: string } };
}

const UNDO_DEPTH = 50;
const BOTH = ['updates', OUTBOX] as const;

/**
 * One person's data in this browser, shared by all their tabs. Transactions keep the tabs in step,
 * because plain HTTP has no `navigator.locks`.
 */
export class Device {
  private constructor(
    private readonly database: IDBPDatabase<Schema>,
    private readonly channel: BroadcastChannel,
  ) {}

  static async open(name: string): Promise<Device> {
    const database: IDBPDatabase<Schema> = await openDB<Schema>(name, 1, {
      upgrade(fresh) {
        fresh.createObjectStore('updates', { keyPath: 'version' });
        fresh.createObjectStore(OUTBOX, { autoIncrement: true }).createIndex('key', 'key');
      },
      // Another tab is signing out.
      blocking: () => database.close(),
    });
    return new Device(database, new BroadcastChannel(name));
  }

  onChangeElsewhere(listener: () => void): void {
    this.channel.onmessage = listener;
  }

  /** Both as of one moment, so that an edit is always either in the updates or still to be shown. */
  async read(afterVersion: number): Promise<{ updates: NumberedUpdate[]; edits: LocalEdit[] }> {
    const transaction = this.database.transaction(BOTH);
    const [updates, edits] = await Promise.all([
      transaction.objectStore('updates').getAll(IDBKeyRange.lowerBound(afterVersion, true)),
      transaction.objectStore(OUTBOX).getAll(),
    ]);
    return { updates: updates.map(upgradeUpdate), edits: edits.map(upgradeEdit) };
  }

  /** Gives false, and stores nothing, if another tab has stored this version first. */
  async append(update: NumberedUpdate, settledKeys: string[]): Promise<boolean> {
    const transaction = this.database.transaction(BOTH, 'readwrite');
    const [updates, edits] = [transaction.objectStore('updates'), transaction.objectStore(OUTBOX)];
    const last = (await updates.openKeyCursor(null, 'prev'))?.key ?? 0;
    if (last >= update.version) return false;
    if (update.whole) await updates.clear();
    await updates.add(update);
    for (const key of settledKeys) {
      const cursor = await edits.index('key').openCursor(key);
      await cursor?.update({ ...cursor.value, stage: 'settled' });
    }
    await transaction.done;
    this.announce();
    return true;
  }

  async add(edit: LocalEdit): Promise<void> {
    const transaction = this.database.transaction(OUTBOX, 'readwrite', { durability: 'strict' });
    const added = transaction.store.add(edit);
    // Left to itself it would wait for this page, which may be closing.
    transaction.commit();
    await Promise.all([added, transaction.done]);
    this.announce();
  }

  /** Does nothing if another tab has already taken the edit past that stage. */
  async advance(key: string, from: Stage, fields: Partial<LocalEdit>): Promise<void> {
    const transaction = this.database.transaction(OUTBOX, 'readwrite');
    const cursor = await transaction.store.index('key').openCursor(key);
    if (cursor?.value.stage === from) await cursor.update({ ...cursor.value, ...fields });
    await transaction.done;
    this.announce();
  }

  async remove(keys: string[]): Promise<void> {
    if (keys.length === 0) return;
    const transaction = this.database.transaction(OUTBOX, 'readwrite');
    for (const key of keys) await (await transaction.store.index('key').openCursor(key))?.delete();
    await transaction.done;
    this.announce();
  }

  /** Forgets old edits, unless an undo that is still waiting may need one of them. */
  async trim(edits: readonly LocalEdit[], keep = UNDO_DEPTH): Promise<void> {
    if (inStage(edits, 'waiting').length > 0) return;
    const settled = inStage(edits, 'settled')
      .filter(({ replaced }) => keep === 0 || !replaced)
      .map(({ key }) => key);
    await this.remove(settled.slice(0, Math.max(0, settled.length - keep)));
  }

  /** What was not sent stays, for when the same person signs in again. */
  async forgetTodos(): Promise<void> {
    await this.database.clear('updates');
    await this.trim(await this.database.getAll(OUTBOX), 0);
  }

  async erase(): Promise<void> {
    this.close();
    await deleteDB(this.database.name);
  }

  close(): void {
    this.channel.onmessage = null;
    this.database.close();
  }

  private announce(): void {
    this.channel.postMessage(null);
  }
}
