import { quoted } from '../widgets/words.ts';

// destinations.ts
export const inbox = 'Inbox';
export const today = 'Today';
export const upcoming = 'Upcoming';
export const calendar = 'Calendar';
export const assignedToMe = 'Assigned to me';
export const logbook = 'Logbook';
export const discarded = 'Discarded';
export const settings = 'Settings';
export const search = 'Search';

// sidebar.tsx
export const itIsOnlyInLists = 'It is only in lists that you cannot change';
export const shared = 'shared';
export const actionsForLabel = (label: string): string => `Actions for @${label}`;
export const movedListName = (name: string): string => `Moved the list ${quoted(name)}`;
export const invitations = 'Invitations';
export const lists = 'Lists';
export const newList = 'New list';
export const filters = 'Filters';
export const tags = 'Tags';
export const destinations = 'Destinations';
export const addTodo = 'Add todo';
export const commandPalette = 'Command palette';
export const keyboardShortcuts = 'Keyboard shortcuts';

// tab-bar.tsx
export const browse = 'Browse';
