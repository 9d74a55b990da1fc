import { counted, quoted } from '../widgets/words.ts';

// banners.tsx
export const restoredDescription = 'Restored the description';
export const twoDescriptions = 'Two descriptions';
export const restoreOther = 'Restore the other';
export const keepYours = 'Keep yours';
export const yours = 'Yours';
export const other = 'The other';
export const todosHistoryKeepsBoth = 'The todo’s history keeps both.';
export const changesCouldNotBeSaved = (count: number, label: string): string =>
  `${counted(count, 'change')} could not be saved: ${label}`;
export const review = 'Review';
export const yourDescriptionOfReplacedOne = (title: string): string =>
  `Your description of ${quoted(title)} replaced one that was written elsewhere meanwhile`;
export const compare = 'Compare';
export const listWasDiscarded = (name: string, otherName: string): string =>
  `The list ${quoted(name)} was discarded, or is no longer shared with you. Its owner is ${otherName}.`;
export const gotIt = 'Got it';

// store.ts
export const undoLabel = (label: string): string => `Undo: ${label}`;
export const yourTodosHaveNotArrived = 'Your todos have not arrived yet';
export const thisBrowserCouldNotStore = (error: string): string =>
  `This browser could not store it: ${error}`;

// sync-state.tsx
export const offlineUnsentWaiting = (waiting: number): string => `Offline, ${waiting} unsent`;
export const offline = 'Offline';
export const loading = 'Loading';
export const syncing = 'Syncing';
export const notAllSaved = 'Not all saved';
export const synced = 'Synced';
export const you = 'You';
export const someone = 'Someone';
export const discardedWhen = (who: string, title: string, when: string): string =>
  `${who} discarded ${quoted(title)} (${when}).`;
export const dropThisChange = 'Drop this change';
export const tryAgain = 'Try again';
export const restoreAndApply = 'Restore and apply';
export const sync = 'Sync';
export const youCanGoOnWorking =
  'You can go on working. Changes stay on this device until the server is back.';
export const everythingIsSavedOnServer = 'Everything is saved on the server.';
export const notSaved = 'Not saved';
export const waitingToBeSent = 'Waiting to be sent';
export const tryNow = 'Try now';

// upload.ts
export const cannotUndo = 'Cannot undo: it was also changed somewhere else';
