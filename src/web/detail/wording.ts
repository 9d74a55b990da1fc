import { quoted } from '../widgets/words.ts';

// blockers.tsx
export const todoThatYouCannotSee = 'A todo that you cannot see';
export const waitsFor = 'Waits for';
export const noLongerWaitsFor = (title: string, otherTitle: string): string =>
  `${quoted(title)} no longer waits for ${quoted(otherTitle)}`;
export const discarded = 'Discarded';
export const stopWaitingFor = (title: string): string => `Stop waiting for ${title}`;
export const waitForAnother = 'Wait for another';

// history.tsx
export const earlierTextHasNotArrived = 'The earlier text has not arrived';
export const restoredDescription = 'Restored the description';
export const earlierDescription = 'Earlier description';
export const restore = 'Restore';
export const history = 'History';
export const historyIsKeptOnServer =
  'The history is kept on the server, and shows once it can be reached.';
export const list = 'a list';
export const earlierText = 'Earlier text';
export const formerUser = 'a former user';
export const byName = (name: string): string => `by ${name}`;
export const showEarlier = 'Show earlier';

// panel.tsx
export const thisTodoIsDiscarded = 'This todo is discarded.';
export const eraseDots = 'Erase…';
export const details = 'Details';
export const closeDetails = 'Close details';
export const subtaskOf = 'Subtask of';
export const discard = 'Discard';
export const thereIsNoSuchTodo = 'There is no such todo';
export const itIsInNone = 'It is in none of your lists.';

// properties.tsx
export const none = 'None';
export const properties = 'Properties';
export const assignee = 'Assignee';
export const due = 'Due';
export const movedFromWhen = (when: string): string => `moved from ${when}`;
export const start = 'Start';
export const repeat = 'Repeat';
export const takeTurns = 'Take turns';
export const remind = 'Remind';
export const priority = 'Priority';
export const high = 'High';
export const medium = 'Medium';
export const low = 'Low';
export const listLabel = 'List';
export const section = 'Section';
export const tags = 'Tags';

// subtasks.tsx
export const subtasks = 'Subtasks';
export const ofOtherCount = (count: number, otherCount: number): string =>
  `${count} of ${otherCount}`;
export const addSubtask = 'Add a subtask';

// texts.tsx
export const renamedStored = (stored: string): string => `Renamed ${quoted(stored)}`;
export const title = 'Title';
export const editedDescriptionOf = (title: string): string =>
  `Edited the description of ${quoted(title)}`;
export const description = 'Description';
export const addDescription = 'Add a description';
export const editDescription = 'Edit description';
