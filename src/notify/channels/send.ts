import type { View } from '../../app/read/view.ts';
import { canEdit } from '../../domain/list.ts';
import type { Channel, Destination } from '../destinations.ts';
import type { NotifyContext } from '../options.ts';
import { post } from '../outbound/post.ts';
import { buttonsFor, type Button } from './buttons.ts';
import { shortLine, textWithin, type Message } from './message.ts';
import { ntfyRequest } from './ntfy.ts';

const MOST_MAIL_BYTES = 200_000;

/** One run of sends to one destination. */
export interface Sending {
  context: NotifyContext;
  destination: Destination;
  view: View;
  signal: AbortSignal;
}

function buttonsOf({ context, destination, view }: Sending, { todo }: Message): Button[] {
  const list = todo && view.findList(todo.listId);
  if (todo === undefined || list === undefined) return [];
  const mayTick = canEdit(list, destination.owner);
  return buttonsFor(
    destination,
    todo,
    mayTick ? ['done', 'snooze'] : ['snooze'],
    context.app.now(),
  );
}

/** Gives the HTTP status, if the channel has one. The libraries load when first needed. */
export async function sendMessage(
  sending: Sending,
  channel: Channel,
  id: string,
  whole: Message,
): Promise<number | null> {
  const { context, signal } = sending;
  const message = { ...whole, id, title: shortLine(whole.title) };
  const buttons = buttonsOf(sending, message);
  const route = { allowed: context.outboundAllow, signal };
  switch (channel.kind) {
    case 'ntfy':
      return post(ntfyRequest(channel, message, buttons, context.url), route);
    case 'push': {
      const { pushRequest } = await import('./push.ts');
      return post(await pushRequest(context, channel.subscription, message, buttons), route);
    }
    case 'email': {
      const { sendMail } = await import('../outbound/mail.ts');
      const text = [
        `${message.title}\n${textWithin(message.lines, MOST_MAIL_BYTES)}`,
        `Open: ${context.url}/${message.page}`,
        ...buttons.map(({ label, path }) => `${label}: ${context.url}${path}`),
      ].join('\n\n');
      await sendMail(context.mail, { to: channel.address, subject: message.title, text, id });
      return null;
    }
  }
}
