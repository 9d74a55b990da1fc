// profile.ts
export const serverHasNoInbox = 'The server has no Inbox';
