import { counted } from '../widgets/words.ts';

// actions.tsx
export const previousDay = 'Previous day';
export const dayEarlier = 'A day earlier';
export const nextDay = 'Next day';
export const dayLater = 'A day later';
export const weekBack = 'A week back';
export const weekEarlier = 'A week earlier';
export const weekAhead = 'A week ahead';
export const weekLater = 'A week later';
export const previousWeek = 'Previous week';
export const previousMonth = 'Previous month';
export const nextWeek = 'Next week';
export const nextMonth = 'Next month';
export const backToToday = 'Back to today';
export const showMonth = 'Show the month';
export const showWeek = 'Show the week';
export const nextTodo = 'Next todo';
export const previousTodo = 'Previous todo';
export const addOnDayOrOpen = 'Add on the day, or open the todo';

// day-cell.tsx
export const todoCount = (count: number): string => counted(count, 'todo');
export const moreCount = (count: number): string => `${count} more`;

// entry.tsx
export const laterOccurrence = 'A later occurrence';
export const starts = 'Starts';
export const repeats = 'Repeats';

// page.tsx
export const month = 'Month';
export const week = 'Week';
export const length = 'Length';
export const today = 'Today';
