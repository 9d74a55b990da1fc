import { randomUUID } from 'node:crypto';

/**
 * Has today's server log one of everything that release 1 has no name for, or stored in another
 * way. Release 1's client, CLI and web app are then tested against that log, so a new kind of thing
 * gets a line here. `listId` and `todoId` belong to the user. It leaves a filter named "News".
 */
export async function logEveryNewKind(user, { listId, todoId }) {
  const [inbox] = await user.query('lists');
  await user.command('save-filter', { name: 'News', filter: 'p3' });
  await user.command('save-filter', { name: 'News', filter: `parent:${todoId}` });
  await user.command('save-filter', { name: 'Gone', filter: 'p2' });
  await user.command('discard-filter', { name: 'Gone' });
  await user.command('set-reminder-settings', { summaryAt: '07:00' });
  const attach = () => user.send('POST', `/api/tasks/${todoId}/attachments?fileName=a.txt`, 'News');
  await user.command('discard-attachment', { id: todoId, attachmentId: (await attach()).body.id });
  await attach();
  await user.command('block-sender', { email: 'pest@example.org' });
  await user.command('read-notices', {});
  await user.command('snooze-todo', { id: todoId });
  const [commentId, sectionId] = [randomUUID(), randomUUID()];
  await user.command('comment-on-todo', { id: todoId, commentId, text: 'A comment' });
  await user.command('edit-comment', { id: commentId, text: 'An edited comment' });
  await user.command('create-section', { id: sectionId, listId, name: 'A section' });
  await user.command('rename-section', { id: sectionId, name: 'A renamed section' });
  const [{ userId }] = inbox.members;
  await user.command('edit-todo', { id: todoId, assigneeId: userId, rotation: [userId] });
  await user.command('recolor-list', { id: listId, color: '#123456' });
  await user.command('reorder-list', { id: listId, after: inbox.id });
}
