import { createHash } from 'node:crypto';
import { invalid } from '../../domain/errors.ts';
import { LIMITS } from '../../domain/limits.ts';
import type { Draft } from '../../domain/rules/draft.ts';
import type { Erasure, Receipt, TakenBack } from '../store.ts';
import type { Reader } from './reader.ts';

/** What a door asks the write path to do. */
export interface Intent {
  /** Its name in the log. */
  command: string;
  idempotency?: Idempotency | undefined;
  /** Consecutive intents of one group are undone together. */
  group?: string;
  /** Set if it reads more than todos by id and their families: it then starts a commit of its own. */
  readsWidely?: boolean;
  /** Loads what the decision needs. Both steps run again if another writer gets there first. */
  prepare(reader: Reader): Promise<Plan>;
}

export interface Plan {
  /** It may pause for other requests, but reads nothing. */
  decide(draft: Draft): void | Promise<void>;
  undoes?: Pick<Receipt, 'number' | 'undoBelow'>;
  /** Read after `decide`, which may fill it in. */
  takesBack?: TakenBack;
  /** Undo passes over it, to the command before. */
  outsideUndo?: boolean;
  /** Needs an intent that starts a commit of its own. */
  erasure?: Erasure;
}

/** The same intent, for undo to pass over. */
export function outsideUndo(intent: Intent): Intent {
  return {
    ...intent,
    prepare: async (reader) => ({ ...(await intent.prepare(reader)), outsideUndo: true }),
  };
}

export interface Idempotency {
  key: string;
  fingerprint: string;
}

export function idempotencyOf(key: string | undefined, request: unknown): Idempotency | undefined {
  if (key === undefined) return undefined;
  if (key.length > LIMITS.idempotencyKey || !/^[ -~]+$/.test(key)) {
    throw invalid(
      'Idempotency-Key',
      `must be 1 to ${LIMITS.idempotencyKey} printable ASCII characters`,
    );
  }
  const digest = createHash('sha256').update(JSON.stringify(request)).digest('base64url');
  return { key, fingerprint: digest.slice(0, 22) };
}
