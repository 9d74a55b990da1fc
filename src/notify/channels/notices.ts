import { emailsOf } from '../../app/accounts/users.ts';
import type { View } from '../../app/read/view.ts';
import type { Entry } from '../../domain/log.ts';
import { addsMember } from '../worker/log-reader.ts';
import type { Message } from './message.ts';
import { isInvitation } from '../../domain/membership.ts';

/** What a person's channels are told of a log entry, if anything. Their own doings are no news. */
export async function noticeOf(entry: Entry, view: View): Promise<Message | null> {
  const { userId } = view.caller;
  const list = view.lists.find(({ id }) => id === entry.listId);
  if (entry.userId === userId || list === undefined || !addsMember(entry, userId)) return null;
  const sharer = (await emailsOf(view.store.records, [entry.userId])).get(entry.userId);
  return {
    title: `${sharer ?? 'Someone'} ${isInvitation(list, userId) ? 'invites you to a list' : 'shared a list with you'}`,
    lines: [list.name],
    page: `#/list/${list.id}`,
  };
}
