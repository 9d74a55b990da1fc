import { COMMANDS, STEPS, type Step, type StepInput } from '../../domain/catalogue/commands.ts';
import { validate } from '../../domain/catalogue/validate.ts';
import type { Clock } from '../../domain/dates/zone.ts';
import { messageOf } from '../../domain/errors.ts';
import { FORMAT } from '../../domain/upgrade.ts';
import type { Device } from './device.ts';
import { newId } from './ids.ts';
import { inStage, lastUndoable, type LocalEdit } from './outbox.ts';
import { predict, replay } from './predict.ts';
import { lastRedoable, stepsToRedo } from './redo.ts';
import { Replica, type Contents, type Holds, type KnownList, type Update } from './replica.ts';
import { Snapshot } from './snapshot.ts';
import * as say from './wording.ts';

export interface StoreState {
  /** Null until a part of the first download has arrived. */
  snapshot: Snapshot | null;
  holds: Holds;
  /** Changes whenever the server has said something new. */
  cursor: string | null;
  edits: LocalEdit[];
  /** Other people's lists that have gone since this tab opened, until the person has been told. */
  lostLists: KnownList[];
  /** Why the last exchange with the server failed; null if it worked. */
  trouble: string | null;
}

/** After this many updates they are stored as one, so that opening the app stays quick. */
const UPDATES_KEPT = 200;

function checked(steps: StepInput[]): Step[] {
  // One by one first, so that an error names `title` and not `commands.0.body.title`.
  for (const { name, body } of steps) validate(STEPS[name].body, body);
  return validate(COMMANDS['run-commands'].body, { commands: steps }).commands;
}

function shownKeys(edits: readonly LocalEdit[]): string {
  return inStage(edits, 'waiting', 'sent')
    .map(({ key }) => key)
    .join();
}

/** One tab's view of the device: the replica, with the edits that are on their way laid over it. */
export class Store {
  readonly replica = new Replica();
  state: StoreState = {
    snapshot: null,
    holds: 'today',
    cursor: null,
    edits: [],
    lostLists: [],
    trouble: null,
  };
  private readonly listeners = new Set<() => void>();
  /** Shown already, but not yet on the disk. */
  private unsaved: LocalEdit[] = [];
  /** Stands in for the replica during the first download. It is never stored. */
  private part: Contents | null = null;
  private readonly givenUp = new Set<string>();
  private reading = Promise.resolve();

  constructor(
    readonly device: Device,
    private readonly userId: string,
  ) {}

  readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  /** Those that every tab can see, and so may be sent. */
  get savedEdits(): LocalEdit[] {
    return this.state.edits.filter((edit) => !this.unsaved.includes(edit));
  }

  /**
   * Shows the steps' effect at once and queues them. Null if they have none.
   * Throws, changing nothing, if a rule objects.
   */
  run(steps: StepInput[], label: string, clock: Clock): LocalEdit | null {
    return this.begin({ label, clock, steps: checked(steps), changes: [] });
  }

  /** Keeps text that a rule objects to with the refused edits, and gives its key. */
  keepRefused(steps: Step[], label: string, clock: Clock, reason: string): string {
    const edit: LocalEdit = {
      key: newId(),
      label,
      clock,
      steps,
      changes: [],
      stage: 'refused',
      reason,
    };
    this.publish({ edits: [...this.state.edits, edit] });
    void this.save(edit);
    return edit.key;
  }

  /** Gives the edit that was undone, if there was one. */
  undo(clock: Clock): LocalEdit | undefined {
    const last = lastUndoable(this.state.edits);
    if (last === undefined) return undefined;
    const { key, label, changes } = last;
    this.begin({ label: say.undoLabel(label), clock, steps: [], undoes: key, changes });
    return last;
  }

  /** Gives the new edit, if there was an undone one and it has an effect. */
  redo(clock: Clock): LocalEdit | null {
    const { edits } = this.state;
    const last = lastRedoable(edits);
    if (last === undefined) return null;
    const steps = stepsToRedo(last, edits);
    return this.begin({ label: last.label, clock, steps, redoes: last.key, changes: [] });
  }

  async advance(edit: LocalEdit, fields: Partial<LocalEdit>): Promise<void> {
    await this.device.advance(edit.key, edit.stage, fields);
    await this.refresh();
  }

  async dismiss(edit: Pick<LocalEdit, 'key'>): Promise<void> {
    this.unsaved = this.unsaved.filter(({ key }) => key !== edit.key);
    await this.device.remove([edit.key]);
    await this.refresh();
  }

  /** `version` is the replica's when the download began. False if another tab was quicker. */
  async confirm(news: Update, version: number, settled: LocalEdit[]): Promise<boolean> {
    const { replica } = this;
    const isDue =
      news.erases === true ||
      version - replica.wholeVersion >= UPDATES_KEPT ||
      replica.lists.some(({ id }) => !news.lists.some((list) => list.id === id));
    const update = isDue && !news.whole ? replica.wholeWith(news) : news;
    const keys = settled.map(({ key }) => key);
    const isStored = await this.device.append(
      { ...update, version: version + 1, format: FORMAT },
      keys,
    );
    await this.refresh();
    // Edits that are kept for undo hold text too.
    if (news.erases) await this.device.trim(this.savedEdits, 0).then(() => this.refresh());
    return isStored;
  }

  /** The person is leaving it, and need not be told that it has gone. */
  expectLossOf(id: string): void {
    this.givenUp.add(id);
  }

  dismissLostList(id: string): void {
    this.publish({ lostLists: this.state.lostLists.filter((list) => list.id !== id) });
  }

  /** A member is sent nothing more of a list that its owner has discarded, so its absence is all that tells. */
  private noteLostLists(): void {
    const { snapshot, lostLists } = this.state;
    const present = new Set(
      this.replica.lists.filter(({ discardedAt }) => discardedAt === null).map(({ id }) => id),
    );
    const others = snapshot?.lists.filter(({ id }) => snapshot.roleIn(id) !== 'owner') ?? [];
    const lost = [...lostLists, ...others].filter(({ id }) => !present.has(id));
    const unexpected = lost.filter(({ id }) => !this.givenUp.delete(id));
    this.state = { ...this.state, lostLists: unexpected };
  }

  showPart(part: Contents, holds: Holds): void {
    // Another tab may have stored the whole meanwhile.
    if (this.replica.cursor !== null) return;
    this.part = part;
    this.publish({ holds, snapshot: this.snapshotOf(part, this.state.edits) });
  }

  setTrouble(trouble: string | null): void {
    if (trouble !== this.state.trouble) this.publish({ trouble });
  }

  /** Catches up with the disk. */
  refresh(): Promise<void> {
    const read = (): Promise<void> => this.read();
    return (this.reading = this.reading.then(read, read));
  }

  private async read(): Promise<void> {
    const { updates, edits: saved } = await this.device.read(this.replica.version);
    for (const update of updates) this.replica.apply(update);
    if (updates.length > 0) this.noteLostLists();
    this.unsaved = this.unsaved.filter(({ key }) => !saved.some((edit) => edit.key === key));
    const edits = [...saved, ...this.unsaved];
    const { cursor } = this.replica;
    const isSame = updates.length === 0 && shownKeys(edits) === shownKeys(this.state.edits);
    if (cursor !== null) this.part = null;
    if (isSame) this.publish({ edits });
    else if (cursor !== null)
      this.publish({
        edits,
        cursor,
        holds: 'all',
        snapshot: this.snapshotOf(this.replica.contents, edits),
      });
    else this.publish({ edits, ...(this.part && { snapshot: this.snapshotOf(this.part, edits) }) });
  }

  private snapshotOf(confirmed: Contents, edits: readonly LocalEdit[]): Snapshot {
    return new Snapshot(
      replay(confirmed, this.userId, inStage(edits, 'waiting', 'sent')),
      this.userId,
    );
  }

  private begin(intention: Omit<LocalEdit, 'key' | 'stage'>): LocalEdit | null {
    const { snapshot, edits } = this.state;
    if (snapshot === null) throw new Error(say.yourTodosHaveNotArrived);
    const { contents, changes } = predict(snapshot.contents, this.userId, intention);
    const isUndo = intention.undoes !== undefined;
    if (changes.length === 0 && !isUndo) return null;
    const edit: LocalEdit = {
      ...intention,
      ...(!isUndo && { changes }),
      key: newId(),
      stage: 'waiting',
    };
    void this.save(edit);
    this.publish({ edits: [...edits, edit], snapshot: new Snapshot(contents, this.userId) });
    return edit;
  }

  private async save(edit: LocalEdit): Promise<void> {
    this.unsaved.push(edit);
    try {
      await this.device.add(edit);
    } catch (error) {
      const reason = say.thisBrowserCouldNotStore(messageOf(error));
      const refused: LocalEdit = { ...edit, stage: 'refused', reason };
      this.unsaved = this.unsaved.map((other) => (other === edit ? refused : other));
    }
    await this.refresh().catch((error: unknown) => this.setTrouble(messageOf(error)));
  }

  private publish(fields: Partial<StoreState>): void {
    this.state = { ...this.state, ...fields };
    for (const listener of this.listeners) listener();
  }
}
