// arriving.tsx
export const notAllOfYourTodos = 'Not all of your todos have arrived yet';
export const loadingYourTodos = 'Loading your todos';

// layout.tsx
export const thisLinkMakesNewAccount =
  'This link makes a new account. To use it, sign out and open it again.';
export const skipToTodos = 'Skip to the todos';

// root.tsx
export const openingTickoff = 'Opening Tickoff';
export const tickoff = 'Tickoff';
export const tickoffCouldNotOpen = 'Tickoff could not open';
export const tryAgain = 'Try again';
