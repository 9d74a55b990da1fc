// Checks where someone wants things sent.
import { ECDH } from 'node:crypto';
import type { NotifyBody } from '../domain/catalogue/notify.ts';
import { invalid } from '../domain/errors.ts';
import type { Channel, PushSubscription } from './destinations.ts';
import type { NotifySettings } from './options.ts';
import { refusalOfUrl } from './outbound/guard.ts';

type Wanted = NotifyBody<'add-channel'>;

const FIELDS_OF: Record<Wanted['kind'], string[]> = {
  ntfy: ['url', 'token'],
  email: ['address'],
  push: ['subscription', 'name'],
};

export function checkedUrl(name: string, text: string, { outboundAllow }: NotifySettings): URL {
  const url = URL.parse(text);
  if (url === null || !/^https?:$/.test(url.protocol))
    throw invalid(name, 'must be an address that begins with https:// or http://');
  const refusal = refusalOfUrl(url, outboundAllow);
  if (refusal !== null) throw invalid(name, `is refused: ${refusal}`);
  url.hash = '';
  return url;
}

/** For showing. A password in it stays with the server. */
export function withoutPassword(address: string): string {
  const url = new URL(address);
  url.password &&= '***';
  return url.href;
}

function required<Value>(name: string, value: Value | undefined): Value {
  if (value === undefined) throw invalid(name, 'is required');
  return value;
}

function topicUrl(text: string, settings: NotifySettings): string {
  const url = checkedUrl('url', text.replace(/\/$/, ''), settings);
  if (/\/[\w-]{1,64}$/.test(url.pathname) && url.search === '') return url.href;
  throw invalid('url', 'must end in a topic of 1 to 64 letters, digits, - or _');
}

function checkedKeys({ p256dh, auth }: PushSubscription['keys']): PushSubscription['keys'] {
  const [point, secret] = [Buffer.from(p256dh, 'base64url'), Buffer.from(auth, 'base64url')];
  if (secret.length !== 16)
    throw invalid('subscription.keys.auth', 'must be 16 bytes in base64url');
  try {
    const key = ECDH.convertKey(point, 'prime256v1', undefined, 'base64url', 'uncompressed');
    return { p256dh: key.toString(), auth: secret.toString('base64url') };
  } catch {
    throw invalid('subscription.keys.p256dh', 'must be a P-256 public key in base64url');
  }
}

/** Mail goes only to a person's own account, so that nobody can have a stranger written to. */
function mailAddress(wanted: string | undefined, own: string | null): string {
  if (own === null) return required('address', wanted);
  if (wanted !== undefined && wanted !== own)
    throw invalid('address', 'must be that of your account');
  return own;
}

export function channelOf(
  wanted: Wanted,
  ownEmail: string | null,
  settings: NotifySettings,
): Channel {
  const { kind, ...fields } = wanted;
  const stray = Object.keys(fields).find((name) => !FIELDS_OF[kind].includes(name));
  if (stray !== undefined) throw invalid(stray, `does not belong to a channel of the kind ${kind}`);
  switch (kind) {
    case 'ntfy':
      return {
        kind,
        url: topicUrl(required('url', fields.url), settings),
        token: fields.token ?? null,
      };
    case 'email':
      if (settings.mail === null)
        throw invalid('kind', 'needs SMTP_URL and MAIL_FROM, which this server lacks', 'E-mail');
      return { kind, address: mailAddress(fields.address, ownEmail) };
    case 'push': {
      const { endpoint, keys } = required('subscription', fields.subscription);
      const { href } = checkedUrl('subscription.endpoint', endpoint, settings);
      const subscription = { endpoint: href, keys: checkedKeys(keys) };
      return { kind, subscription, name: fields.name ?? 'A browser' };
    }
  }
}
