// The wording of this folder's screens that are left out of the first load.

// view-options.tsx
export const asUsual = 'As usual';
export const dueDate = 'Due date';
export const priority = 'Priority';
export const title = 'Title';
export const newestFirst = 'Newest first';
export const noGroups = 'No groups';
export const list = 'List';
export const tag = 'Tag';
export const hide = 'Hide';
export const show = 'Show';
export const sortBy = 'Sort by';
export const groupBy = 'Group by';
export const completedTodos = 'Completed todos';
export const changedView = 'Changed the view';
export const sortAndGroup = 'Sort and group';
