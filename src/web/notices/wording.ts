// unread.tsx
export const notices = 'Notices';
export const unread = 'unread';
export const withUnreadNotices = 'with unread notices';
