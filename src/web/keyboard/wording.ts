import { quoted } from '../widgets/words.ts';

// actions.tsx
export const goTo = 'Go to';
export const addTodo = 'Add todo';
export const search = 'Search';
export const commandPalette = 'Command palette';
export const notices = 'Notices';
export const undo = 'Undo';
export const redo = 'Redo';
export const newList = 'New list';
export const keyboardShortcuts = 'Keyboard shortcuts';
export const list = 'List';
export const filter = 'Filter';
export const tag = 'Tag';

// palette.tsx
export const searchForText = (text: string): string => `Search for ${quoted(text)}`;
export const addText = (text: string): string => `Add ${quoted(text)}`;
export const typeCommandPlaceOrTodo = 'Type a command, a place or a todo';
