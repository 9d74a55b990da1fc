// The wording of this folder's screens that are left out of the first load.
import { quoted } from '../widgets/words.ts';

// comment-field.tsx
export const addComment = 'Add a comment';
export const comment = 'Comment';
export const addCommentOrMentionSomeone = 'Add a comment, or @mention someone';
export const cancel = 'Cancel';
export const save = 'Save';

// comments.tsx
export const you = 'You';
export const formerMember = 'A former member';
export const editedComment = 'Edited a comment';
export const editedWhen = (when: string): string => `${when}, edited`;
export const editComment = 'Edit comment';
export const discardComment = 'Discard comment';
export const discardedComment = 'Discarded a comment';
export const commentedOnTitle = (title: string): string => `Commented on ${quoted(title)}`;
export const comments = 'Comments';
export const showEarlierComments = 'Show earlier comments';

// markdown.tsx
export const done = 'Done';
