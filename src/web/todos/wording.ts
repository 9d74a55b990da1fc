import { counted } from '../widgets/words.ts';

// bulk-bar.tsx
export const selectedTodos = 'Selected todos';
export const selectedCount = (count: number): string => `${count.toLocaleString('en')} selected`;
export const moreActions = 'More actions';
export const stopSelecting = 'Stop selecting';

// cursor-actions.ts
export const nextTodo = 'Next todo';
export const previousTodo = 'Previous todo';
export const firstTodo = 'First todo';
export const lastTodo = 'Last todo';
export const openThenEdit = 'Open, then edit';
export const closeOrDeselect = 'Close or deselect';
export const select = 'Select';
export const selectDown = 'Select down';
export const selectUp = 'Select up';
export const selectAll = 'Select all';

// edits.ts
export const todoCount = (count: number): string => counted(count, 'todo');
export const atMostTodosCanBe = (count: number): string =>
  `At most ${counted(count, 'todo')} can be changed at once`;
export const tickedOffSubject = (subject: string): string => `Ticked off ${subject}`;
export const skippedSubject = (subject: string): string => `Skipped ${subject}`;
export const reopenedSubject = (subject: string): string => `Reopened ${subject}`;
export const discardedSubject = (subject: string): string => `Discarded ${subject}`;
export const duplicatedSubject = (subject: string): string => `Duplicated ${subject}`;
export const restoredSubject = (subject: string): string => `Restored ${subject}`;
export const rescheduledToWhen = (subject: string, when: string): string =>
  `Rescheduled ${subject} to ${when}`;
export const gaveHighPriority = (subject: string): string => `Gave ${subject} high priority`;
export const gaveMediumPriority = (subject: string): string => `Gave ${subject} medium priority`;
export const gaveLowPriority = (subject: string): string => `Gave ${subject} low priority`;
export const gaveNoPriority = (subject: string): string => `Gave ${subject} no priority`;
export const taggedName = (subject: string, name: string): string => `Tagged ${subject} @${name}`;
export const untaggedName = (subject: string, name: string): string =>
  `Untagged ${subject} @${name}`;
export const movedToName = (subject: string, name: string): string => `Moved ${subject} to ${name}`;
export const reorderedSubject = (subject: string): string => `Reordered ${subject}`;
export const movedOutOfItsSection = (subject: string): string =>
  `Moved ${subject} out of its section`;
export const putUnderOtherSubject = (subject: string, otherSubject: string): string =>
  `Put ${subject} under ${otherSubject}`;

// facts.tsx
export const comments = 'Comments';
export const files = 'Files';
export const subtaskOf = 'Subtask of';
export const inTitle = (title: string): string => `in ${title}`;
export const hasDescription = 'Has a description';
export const subtasksDone = 'Subtasks done';
export const waitsFor = 'Waits for';
export const starts = 'Starts';
export const repeats = 'Repeats';
export const assignedToName = (name: string): string => `Assigned to ${name}`;

// heading.tsx
export const reschedule = 'Reschedule';
export const hide = 'Hide';
export const show = 'Show';
export const addTodoFor = (title: string): string => `Add a todo for ${title}`;

// line.tsx
export const reopen = 'Reopen';
export const tickOff = 'Tick off';
export const laterOccurrence = 'A later occurrence';
export const hideSubtasks = 'Hide subtasks';
export const showSubtasks = 'Show subtasks';
export const restore = 'Restore';
export const actions = 'Actions';

// pasted-lines.tsx
export const atMostLinesCanBe = (mostLines: number): string =>
  `At most ${mostLines} lines can be pasted at once. Import a longer list in Settings.`;
export const askAddTodos = (count: number): string => `Add ${counted(count, 'todo')}?`;
export const add = 'Add';
export const andMoreCount = (count: number): string => `and ${count} more`;
export const asOneTodoWithOther = 'As one todo, with the other lines as its description';

// priority.ts
export const highPriority = 'High priority';
export const mediumPriority = 'Medium priority';
export const lowPriority = 'Low priority';
export const noPriority = 'No priority';

// quick-add-buttons.tsx
export const setDate = 'Set a date';
export const chooseList = 'Choose a list';
export const setPriority = 'Set a priority';
export const addTag = 'Add a tag';
export const addReminder = 'Add a reminder';
export const today = 'Today';
export const tomorrow = 'Tomorrow';
export const nextWeek = 'Next week';
export const anotherDate = 'Another date';
export const newTag = 'New tag';

// quick-add-chips.tsx
export const removeLabel = (label: string): string => `Remove ${label}`;
export const newListNamed = (name: string): string => `New list: ${name}`;
export const inbox = 'Inbox';
export const me = 'Me';

// quick-add.tsx
export const addTodo = 'Add todo';
export const description = 'Description';
export const newTagNamed = (name: string): string => `New tag: ${name}`;
export const addsAnother = 'adds another';
export const cancel = 'Cancel';

// resolve.ts
export const addedToName = (subject: string, name: string): string => `Added ${subject} to ${name}`;
export const addedSubject = (subject: string): string => `Added ${subject}`;

// section-heading.tsx
export const addTodoTo = (name: string): string => `Add a todo to ${name}`;

// smart-field.tsx
export const newTodo = 'New todo';
export const payRentEveryMonthHome = 'Pay rent every month +home p1';

// todo-actions.tsx
export const addTodoBelow = 'Add a todo below';
export const moveUp = 'Move up';
export const moveDown = 'Move down';
export const makeSubtask = 'Make a subtask';
export const takeOutOfItsParent = 'Take out of its parent';
export const dueDateDots = 'Due date…';
export const moveToListDots = 'Move to list…';
export const tagsDots = 'Tags…';
export const priorityDots = 'Priority…';
export const priority = 'Priority';
export const assignToDots = 'Assign to…';
export const moveToSectionDots = 'Move to section…';
export const waitForDots = 'Wait for…';
export const dueToday = 'Due today';
export const repeatDots = 'Repeat…';
export const skipThisOccurrence = 'Skip this occurrence';
export const duplicate = 'Duplicate';
export const copyAsMarkdown = 'Copy as Markdown';
export const discard = 'Discard';
export const eraseForGoodDots = 'Erase for good…';
