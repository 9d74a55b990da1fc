// The wording of this folder's screens that are left out of the first load.

// board.tsx
export const addSection = 'Add a section';
export const arrowKeysChooseCard = 'The arrow keys choose a card. With Alt, they move it.';

// column.tsx
export const noSection = 'No section';
export const addTodoTo = (name: string): string => `Add a todo to ${name}`;
