import { quoted } from '../widgets/words.ts';

// calendar.tsx
export const previousMonth = 'Previous month';
export const nextMonth = 'Next month';
export const days = 'Days';

// date-picker.tsx
export const today = 'Today';
export const tomorrow = 'Tomorrow';
export const thisWeekend = 'This weekend';
export const nextWeek = 'Next week';
export const thisTimeOnly = 'This time only';
export const wholeSeries = 'Whole series';
export const removedDueDateOf = (subject: string): string => `Removed the due date of ${subject}`;
export const removedStartDateOf = (subject: string): string =>
  `Removed the start date of ${subject}`;
export const setDueDateOfTo = (subject: string, when: string): string =>
  `Set the due date of ${subject} to ${when}`;
export const setStartDateOfTo = (subject: string, when: string): string =>
  `Set the start date of ${subject} to ${when}`;
export const noDate = 'No date';
export const dueDate = 'Due date';
export const startDate = 'Start date';
export const thatIsNotDateYet = 'That is not a date yet';
export const whatToMove = 'What to move';
export const skip = 'Skip';
export const noTime = 'No time';
export const set = 'Set';

// label-pickers.tsx
export const newListName = (name: string): string => `New list ${quoted(name)}`;
export const moveToList = 'Move to list';
export const findOrNameList = 'Find or name a list';
export const newTagName = (name: string): string => `New tag ${quoted(name)}`;
export const tags = 'Tags';
export const findOrNameTag = 'Find or name a tag';
export const typeNameForYourFirst = 'Type a name for your first tag';

// repeat-editor.tsx
export const tryEveryOtherFridayEvery =
  'Try “every other friday”, “every last day” or “every 3 days for 5 times”.';
export const nextDates = 'Next dates';
export const stoppedRepeatingSubject = (subject: string): string => `Stopped repeating ${subject}`;
export const repeat = 'Repeat';
export const save = 'Save';
export const thatIsNotRepeatYet = 'That is not a repeat yet';
export const setRepeatOf = (subject: string): string => `Set the repeat of ${subject}`;
export const stopRepeating = 'Stop repeating';
export const inYourOwnWords = 'In your own words';
export const everyWeeksOnMon = 'every 2 weeks on mon and thu';
export const countFromDay = 'Count from the day it is ticked off';

// time-field.tsx
export const time = 'Time';
