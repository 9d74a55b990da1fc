import { counted } from '../widgets/words.ts';

// agenda.ts
export const overdue = 'Overdue';
export const today = 'Today';

// arrange.ts
export const noTag = 'No tag';
export const noDate = 'No date';

// chart.tsx
export const todosTickedOffInLast = (count: number): string =>
  `${counted(count, 'todo')} ticked off in the last four weeks`;
export const todoCount = (count: number): string => counted(count, 'todo');

// logbook.ts
export const onUnknownDay = 'On an unknown day';

// page-head.tsx
export const addTodoHere = 'Add a todo here';
export const sortAndGroup = 'Sort and group';
export const selectSeveral = 'Select several';
export const more = 'More';

// search-field.tsx
export const search = 'Search';
export const wordsListTagP1Due = 'Words, +list, @tag, p1, due:friday, or, not';

// today-order.ts
export const reorderedSubject = (subject: string): string => `Reordered ${subject}`;

// todo-page.tsx
export const hideOrShowSubtasks = 'Hide or show subtasks';
export const welcomeToTickoff = 'Welcome to Tickoff. Add your first todo, or bring yours along.';
export const addTodo = 'Add a todo';
export const importFromTodoistOrAnother = 'Import from Todoist or another app';

// view.ts
export const itMayHaveBeenDiscarded =
  'It may have been discarded, or is no longer shared with you.';
export const notFound = 'Not found';
export const startsLater = 'Starts later';
export const thisListIsNotHere = 'This list is not here';
export const sharedWithOthers = (count: number): string => `Shared with ${counted(count, 'other')}`;
export const sharedWithOthersReadOnly = (count: number): string =>
  `Shared with ${counted(count, 'other')}, read-only for you`;
export const yourInboxIsClear = 'Your Inbox is clear';
export const addWhatever = 'Add whatever is on your mind, and sort it later.';
export const nothingToDoHere = 'Nothing to do here';
export const thisListHasNoPending = 'This list has no pending todos.';
export const onlyPendingTodosAreSearched =
  'Only pending todos are searched, unless you add is:done or is:discarded.';
export const notFilterYet = 'Not a filter yet';
export const noTodoMatches = 'No todo matches';
export const nothingIsDueToday = 'Nothing is due today';
export const enjoyDayOrAddWhat = 'Enjoy the day, or add what comes next.';
export const nothingIsPlanned = 'Nothing is planned';
export const tryWaterPlantsEveryFriday = 'Try “Water the plants every friday”.';
export const nothingIsAssignedToYou = 'Nothing is assigned to you';
export const inSharedListPress = 'In a shared list, press A on a todo to say who does it.';
export const nothingHasThisTag = 'Nothing has this tag';
export const noPendingTodoCarriesIt = 'No pending todo carries it.';
export const thisFilterIsNotHere = 'This filter is not here';
export const withTheseVeryWords = 'With these very words in the title';
export const nothingTickedOffYet = 'Nothing ticked off yet';
export const whatYouFinishIsKept = 'What you finish is kept here.';
export const noDiscardedTodos = 'No discarded todos';
export const whatYouDiscardCanBe = 'What you discard can be restored here.';
export const completed = 'Completed';
export const thisPageIsNotHere = 'This page is not here';
