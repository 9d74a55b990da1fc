// The wording of this folder's screens that are left out of the first load.

// notices.tsx
export const newLabel = 'New';
export const notices = 'Notices';
export const noticesAreKeptOnServer =
  'Notices are kept on the server, and show once it can be reached.';
export const noNotices = 'No notices';
export const assignmentsMentionsComments =
  'Assignments, mentions, comments on your todos and invitations show here.';
export const muteNoticesOrHaveThem = 'Mute notices, or have them sent to you';
