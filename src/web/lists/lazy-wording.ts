// The wording of this folder's screens that are left out of the first load.
import { counted, quoted } from '../widgets/words.ts';

// erasing.tsx
export const eraseSubject = (subject: string): string => `Erase ${subject}?`;
export const subtasksAndHistoryGoToo =
  'Subtasks and history go too, on every device. This cannot be undone.';
export const eraseListName = (name: string): string => `Erase the list ${quoted(name)}?`;
export const allItsTodosAndTheir =
  'All its todos and their history go too, on every device. This cannot be undone.';
export const askEraseEverythingDiscarded = 'Erase everything discarded?';
export const discardedTodosInLists =
  'Discarded todos in the lists that you own, and your discarded lists, go with their history, on every device. This cannot be undone.';
export const erasedForGood = 'Erased for good';
export const erasedEverythingDiscarded = 'Erased everything discarded';
export const eraseForGood = 'Erase for good';

// invitations.tsx
export const invitesYouToViewThis = (email: string): string =>
  `${email} invites you to view this list.`;
export const invitesYouToView = (email: string): string =>
  `${email} invites you to view and edit this list.`;
export const invitesYouToOwnThis = (email: string): string =>
  `${email} invites you to own this list.`;
export const acceptedListName = (name: string): string => `Accepted the list ${quoted(name)}`;
export const acceptName = (name: string): string => `Accept ${quoted(name)}?`;
export const itHasPendingTodos = (count: number): string =>
  `It has ${counted(count, 'pending todo')}.`;
export const formerUser = 'a former user';
export const whatYouPut = (names: string): string => `What you put in it can be read by ${names}.`;
export const onceYouAcceptFurtherLists =
  'Once you accept, further lists from this sender arrive without asking.';
export const blockSender = 'Block sender';
export const decline = 'Decline';
export const accept = 'Accept';
export const blockedSenders = 'Blocked senders';
export const theyCannotShareLists =
  'They cannot share lists with you. Lists that you have accepted stay.';
export const unblockEmail = (email: string): string => `Unblock ${email}`;
export const unblockedEmail = (email: string): string => `Unblocked ${email}`;
export const unblock = 'Unblock';
export const block = 'Block';
export const sendersAddress = "Sender's address";

// list-history.tsx
export const you = 'You';
export const putCopyOfBack = (title: string): string => `Put a copy of ${quoted(title)} back`;
export const copyBackTitle = (title: string): string => `Copy back ${title}`;
export const copyBack = 'Copy back';
export const showEarlier = 'Show earlier';
export const activityInName = (name: string): string => `Activity in ${quoted(name)}`;

// sharing.tsx
export const canView = 'Can view';
export const canEdit = 'Can edit';
export const owner = 'Owner';
export const askHandListOver = 'Hand the list over?';
export const handOver = 'Hand over';
export const willOwnItAndDecide = (email: string): string =>
  `${email} will own it and decide who shares it. You stay as an editor.`;
export const sharingName = (name: string): string => `Sharing ${quoted(name)}`;
export const members = 'Members';
export const youLabel = '(you)';
export const invited = '(invited)';
export const roleOfEmail = (email: string): string => `Role of ${email}`;
export const removeEmail = (email: string): string => `Remove ${email}`;
export const share = 'Share';
export const emailAddress = 'E-mail address';
export const role = 'Role';
export const leaveName = (name: string): string => `Leave ${quoted(name)}?`;
export const leave = 'Leave';
export const youWillNoLongerSee =
  'You will no longer see its todos, unless its owner shares it with you again.';

// tag-editors.tsx
export const mergedIntoTo = (from: string, to: string): string => `Merged @${from} into @${to}`;
export const renamedToTo = (from: string, to: string): string => `Renamed @${from} to @${to}`;
export const renameTag = 'Rename tag';
export const save = 'Save';
export const name = 'Name';
export const yourSavedFiltersFollow =
  'Your saved filters follow. The name of another tag merges the two.';
export const mergeIntoName = (name: string): string => `Merge @${name} into`;
export const tagToKeep = 'The tag to keep';
