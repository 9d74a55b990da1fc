import { createContext, use, type ReactNode } from 'react';
import type { TickoffClient } from '../../client/index.ts';
import type { StepInput } from '../../domain/catalogue/commands.ts';
import type { Clock } from '../../domain/dates/zone.ts';
import type { Auth, SignedIn } from '../account/auth.ts';
import type { Snapshot } from '../sync/snapshot.ts';
import type { StoreState } from '../sync/store.ts';

export const TOAST_MS = 7000;

export interface Toast {
  text: string;
  isError?: boolean;
  /** The key of the edit that it tells of. */
  editKey?: string;
}

/** What every screen of a signed-in person works with. */
export interface Workspace extends Omit<SignedIn, 'kind'>, StoreState {
  auth: Auth;
  snapshot: Snapshot;
  client: TickoffClient;
  /** Moves on once a minute. */
  clock: Clock;
  /** Opens a dialog in place of the one that is open, if any. */
  show: (dialog: ReactNode) => void;
  close: () => void;
  notify: (toast: Toast | null) => void;
  /** Does it at once and says so. Throws if a rule objects: for forms, which show why. */
  submit: (steps: StepInput[], label: string) => void;
  /** The same, but if a rule objects, says why in a toast and gives false. */
  perform: (steps: StepInput[], label: string) => boolean;
  undo: () => void;
  redo: () => void;
}

export const WorkspaceContext = createContext<Workspace | null>(null);

export function useWorkspace(): Workspace {
  const workspace = use(WorkspaceContext);
  if (workspace === null) throw new Error('This component belongs inside the workspace');
  return workspace;
}
