import { counted, quoted } from '../widgets/words.ts';

// provider.tsx
export const undoneLabel = (label: string): string => `Undone: ${label}`;
export const nothingToUndoAmongEdits = 'Nothing to undo among the edits made here';
export const redoneLabel = (label: string): string => `Redone: ${label}`;
export const nothingToRedo = 'Nothing to redo';
export const tickoff = 'Tickoff';

// toast-text.ts
export const andDiscardedIt = (label: string): string =>
  `${label}, and discarded it: that was the last one`;
export const nextDueWhen = (label: string, when: string): string => `${label}, next due ${when}`;
export const nextStartsWhen = (label: string, when: string): string =>
  `${label}, next starts ${when}`;
export const andSubtasksWhichEndsRepeat = (label: string, count: number, title: string): string =>
  `${label} and ${counted(count, 'subtask')}, which ends the repeat of ${quoted(title)}`;
export const andSubtasks = (label: string, count: number): string =>
  `${label} and ${counted(count, 'subtask')}`;

// toast.tsx
export const undo = 'Undo';
export const redo = 'Redo';
export const dismiss = 'Dismiss';
export const notices = 'Notices';
