import type { Step } from '../../domain/catalogue/commands.ts';
import type { Clock } from '../../domain/dates/zone.ts';
import type { Change } from '../../domain/log.ts';

/**
 * `waiting` has yet to reach the server. `sent` was accepted, but the replica does not show it
 * yet. `settled` is kept only so that it can be undone. `refused` stays until it is dismissed.
 */
export type Stage = 'waiting' | 'sent' | 'settled' | 'refused';

/** Something that the person did on this device. */
export interface LocalEdit {
  /** Also its idempotency key. */
  key: string;
  label: string;
  clock: Clock;
  /** Empty for an undo. */
  steps: Step[];
  /** The key of the edit that this one undoes. */
  undoes?: string;
  /** The key of the undone edit that this one makes again. */
  redoes?: string;
  /** What it changed here; for an undo, what the undone edit changed. */
  changes: Change[];
  stage: Stage;
  /** The server's number for it, which an undo must name. Absent if it changed nothing there. */
  commandNumber?: number;
  /** A description from elsewhere that it overwrote unseen. It stays until the person has looked. */
  replaced?: { todoId: string; description: string } | undefined;
  /** Why it was refused. */
  reason?: string;
}

export function inStage(edits: readonly LocalEdit[], ...stages: Stage[]): LocalEdit[] {
  return edits.filter(({ stage }) => stages.includes(stage));
}

export function lastUndoable(edits: readonly LocalEdit[]): LocalEdit | undefined {
  const undone = new Set(edits.map(({ undoes }) => undoes));
  return edits.findLast(
    ({ key, stage, undoes }) => undoes === undefined && stage !== 'refused' && !undone.has(key),
  );
}

/** The words that the person typed into an edit, so that a refusal loses none of them. */
export function typedTextOf({ steps }: LocalEdit): string {
  return steps
    .flatMap(({ body }) => {
      const { name, filter, title, description, tags } = body as Partial<
        Record<'name' | 'filter' | 'title' | 'description', string> & { tags: string[] }
      >;
      return [name, filter, title, description, tags?.map((tag) => `@${tag}`).join(' ')];
    })
    .filter((text, index, all) => text && all.indexOf(text) === index)
    .join('\n');
}
