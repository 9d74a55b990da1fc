// The mail server is the administrator's choice and no user's, so it does not pass the guard.
import { createTransport } from 'nodemailer';
import { messageOf } from '../../domain/errors.ts';
import { printable } from '../../domain/text/safe.ts';
import type { NotifySettings } from '../options.ts';
import { DeliveryError } from './failure.ts';
import { SEND_TIMEOUT_MS } from './post.ts';

export interface Mail {
  to: string;
  subject: string;
  /** There is no HTML part, so nothing that a user wrote can become markup. */
  text: string;
  /** The same for each attempt, so that a mailbox can drop a repeat. */
  id?: string;
}

function transportTo(address: string): ReturnType<typeof createTransport> {
  const url = new URL(address);
  for (const name of ['dnsTimeout', 'connectionTimeout', 'greetingTimeout', 'socketTimeout'])
    if (!url.searchParams.has(name)) url.searchParams.set(name, String(SEND_TIMEOUT_MS));
  return createTransport(url.href);
}

/** Connects and signs in, and sends nothing. */
export async function verifyMailServer({ url }: { url: string }): Promise<void> {
  const transport = transportTo(url);
  await transport.verify().finally(() => transport.close());
}

/** Throws a DeliveryError with the mail server's own words. */
export async function sendMail(
  settings: NotifySettings['mail'],
  { to, subject, text, id }: Mail,
): Promise<void> {
  if (settings === null)
    throw new DeliveryError('This server sends no e-mail: SMTP_URL and MAIL_FROM are not set');
  const transport = transportTo(settings.url);
  try {
    await transport.sendMail({
      from: settings.from,
      // As an object, a comma in it cannot name a second recipient.
      to: { name: '', address: to },
      subject: printable(subject),
      text,
      messageId: id && `<${id}@tickoff.invalid>`,
      headers: { 'Auto-Submitted': 'auto-generated' },
    });
  } catch (error) {
    throw new DeliveryError(`The mail was not sent: ${messageOf(error)}`);
  } finally {
    transport.close();
  }
}
