// Posts an event as the Standard Webhooks specification has it.
import { createHmac } from 'node:crypto';
import type { EventType } from '../../domain/catalogue/notify.ts';
import { shortLine } from '../channels/message.ts';
import type { Sending } from '../channels/send.ts';
import type { Webhook } from '../destinations.ts';
import { post } from '../outbound/post.ts';
import type { WebhookEvent } from './events.ts';

const VERBS: Record<EventType, string> = {
  'todo.created': 'Added',
  'todo.updated': 'Changed',
  'todo.completed': 'Ticked off',
  'todo.discarded': 'Discarded',
  'comment.created': 'New comment on',
  'reminder.due': 'Reminder',
};

/** A space without width after each @ keeps "@everyone" from calling anyone, in any chat. */
function withoutMentions(line: string): string {
  return line.replaceAll('@', '@\u200b');
}

/** Slack shows `text` and Discord shows `content`. Each has markup of its own to keep out. */
export function chatFields(line: string): object {
  const plain = withoutMentions(line);
  return {
    text: plain.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;'),
    mrkdwn: false,
    content: plain.replace(/[\\*_~`|<>[\]]/g, '\\$&'),
    allowed_mentions: { parse: [] },
  };
}

export function sendEvent(
  { context, destination, signal }: Sending,
  { url }: Webhook,
  id: string,
  event: WebhookEvent | { type: 'test'; timestamp: string; data: object },
): Promise<number> {
  const line =
    event.type === 'test'
      ? 'Test from Tickoff'
      : `${VERBS[event.type]}: ${shortLine(event.data.todo.title)} (${shortLine(event.data.list.name)})`;
  const body = JSON.stringify({ ...event, ...chatFields(line) });
  const timestamp = Math.floor(context.app.now() / 1000);
  const signature = createHmac('sha256', Buffer.from(destination.data.secret, 'base64'))
    .update(`${id}.${timestamp}.${body}`)
    .digest('base64');
  const headers = {
    'content-type': 'application/json',
    'webhook-id': id,
    'webhook-timestamp': timestamp,
    'webhook-signature': `v1,${signature}`,
  };
  return post({ url, headers, body }, { allowed: context.outboundAllow, signal });
}
