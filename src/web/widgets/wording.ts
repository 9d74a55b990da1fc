// boundary.tsx
export const thisScreenCouldNotBe = 'This screen could not be shown';
export const yourChangesAreSafe = 'Your changes are safe. Check the connection, then reload.';
export const reload = 'Reload';

// buttons.tsx
export const ctrl = 'Ctrl';
export const esc = 'Esc';
export const del = 'Del';
export const or = 'or';
export const then = 'then';

// dialog.tsx
export const close = 'Close';

// form.tsx
export const cancel = 'Cancel';

// picker.tsx
export const nothingMatches = 'Nothing matches';
