// The wording of this folder's screens that are left out of the first load.

// shortcut-sheet.tsx
export const general = 'General';
export const goTo = 'Go to';
export const movingAround = 'Moving around';
export const selectedTodos = 'Selected todos';
export const keyboardShortcuts = 'Keyboard shortcuts';
export const shortcuts = 'Shortcuts';
