import { isIP } from 'node:net';
import { DAY_MS } from '../domain/dates/when.ts';
import type { ServerOptions } from '../server/options.ts';
import { MONGODB_URL, POSTGRES_URL } from '../stores/stores.ts';

/** What would be right, and how to read it: undefined for a text that is not. */
export type Form<Value> = [expected: string, read: (text: string) => Value | undefined];

const UNIT_MS: Record<string, number> = { s: 1000, m: 60_000, h: 3_600_000, d: DAY_MS };

export function oneOf<Name extends string>(...names: Name[]): Form<Name> {
  return [
    `one of ${names.join(', ')}`,
    (text) => names.find((name) => name.toLowerCase() === text.toLowerCase()),
  ];
}

function listOf(
  text: string,
  readItem: (item: string) => string | undefined,
): string[] | undefined {
  const items = text
    .split(/[\s,]+/)
    .filter(Boolean)
    .map(readItem);
  return items.every((item) => item !== undefined) ? items : undefined;
}

function webAddress(text: string): URL | undefined {
  const url = URL.parse(text);
  const isPlain =
    url !== null && url.href === url.origin + url.pathname && /^[\w./~%-]*$/.test(url.pathname);
  return isPlain && /^https?:$/.test(url.protocol) ? url : undefined;
}

export const PORT: Form<number> = [
  'a number from 0 to 65535',
  (text) => (/^\d+$/.test(text) && Number(text) < 65_536 ? Number(text) : undefined),
];
export const HOST: Form<string> = [
  'a host name or an IP address',
  (text) => (isIP(text) || /^[\w.-]+$/.test(text) ? text : undefined),
];
export const SECRET: Form<string> = [
  'at least 32 characters long',
  (text) => (text.length >= 32 ? text : undefined),
];
export const TOKEN: Form<string> = [
  'at least 16 ASCII characters without spaces',
  (text) => (/^[!-~]{16,}$/.test(text) ? text : undefined),
];
export const MONGODB_URI: Form<string> = [
  'an address such as mongodb://user:password@host/database, with any / ? # or @ in the password percent-encoded',
  (text) => MONGODB_URL.safeParse(text).data,
];
export const DATABASE_URL: Form<string> = [
  'an address such as postgres://user:password@host/database, with any / ? # or @ in the password percent-encoded',
  (text) => POSTGRES_URL.safeParse(text).data,
];
export const PUBLIC_URL: Form<URL> = ['an address such as https://example.org/tasks', webAddress];

export const JSON_OBJECT: Form<object> = [
  'a JSON object, such as {"path": "todos.db"} or {"url": "postgres://host/database"}',
  (text) => {
    try {
      return text.startsWith('{') ? (JSON.parse(text) as object) : undefined;
    } catch {
      return undefined;
    }
  },
];

export const ORIGINS: Form<ServerOptions['corsOrigins']> = [
  '* or a list of origins, such as https://a.example,https://b.example',
  (text) =>
    text === '*'
      ? text
      : listOf(text, (item) =>
          webAddress(item)?.pathname === '/' ? new URL(item).origin : undefined,
        ),
];

export const RATE_LIMIT: Form<ServerOptions['rateLimit']> = [
  'off, or requests per time in s, m, h or d, such as 100/15m',
  (text) => {
    const [, requests, length = '1', unit = ''] =
      /^([1-9]\d*)\/([1-9]\d*)?([smhd])$/.exec(text) ?? [];
    if (requests === undefined) return text.toLowerCase() === 'off' ? 'off' : undefined;
    return { requests: Number(requests), windowMs: Number(length) * (UNIT_MS[unit] ?? 0) };
  },
];

export const SMTP_URL: Form<string> = [
  'an address such as smtps://user:password@host:465, with any / ? # or @ in the password percent-encoded',
  (text) => (/^smtps?:\/\/[^/]/.test(text) && URL.canParse(text) ? text : undefined),
];
export const MAIL_FROM: Form<string> = [
  'an e-mail address, alone or as Name <address>',
  (text) => (/^([^<>\n]*<[^\s<>@]+@[^\s<>@]+>|[^\s<>@]+@[^\s<>@]+)$/.test(text) ? text : undefined),
];

/** An IP address, perhaps with the length of a range's prefix. */
function isAddressOrRange(text: string): boolean {
  const [, address = '', bits = '1'] = /^([^/]+)(?:\/([1-9]\d*))?$/.exec(text) ?? [];
  return Number(bits) <= (isIP(address) === 4 ? 32 : isIP(address) === 6 ? 128 : 0);
}

export const DAYS: Form<number> = [
  'a whole number of days from 1 to 36500',
  (text) => (/^[1-9]\d*$/.test(text) && Number(text) <= 36_500 ? Number(text) : undefined),
];
export const BACKUP_COUNT: Form<number> = [
  'a whole number from 1 to 9999',
  (text) => (/^[1-9]\d{0,3}$/.test(text) ? Number(text) : undefined),
];
/** Gives milliseconds. */
export const INTERVAL: Form<number> = [
  'a time in s, m, h or d, such as 6h',
  (text) => {
    const [, length, unit = ''] = /^([1-9]\d{0,4})([smhd])$/.exec(text) ?? [];
    return length === undefined ? undefined : Number(length) * (UNIT_MS[unit] ?? 0);
  },
];
/** Gives bytes. */
export const MEGABYTES: Form<number> = [
  'a number of megabytes, such as 25',
  (text) => (/^\d{1,9}(\.\d+)?$/.test(text) ? Math.round(Number(text) * 1e6) : undefined),
];
export const HOSTS_AND_RANGES: Form<string[]> = [
  'host names, addresses and ranges without ports, such as ntfy.lan,192.168.1.0/24',
  (text) =>
    listOf(text.toLowerCase(), (item) =>
      isAddressOrRange(item) || /^(?=.*[a-z])[\w.-]+$/.test(item) ? item : undefined,
    ),
];

export const PROXIES: Form<ServerOptions['trustProxy']> = [
  'true, false, the number of proxies, or their addresses, such as 10.0.0.0/8,loopback',
  (text) => {
    // True means one proxy. Believing every hop would let a client name its own address.
    if (/^(true|false)$/i.test(text)) return Number(text.toLowerCase() === 'true');
    if (/^\d+$/.test(text)) return Number(text);
    return listOf(text, (item) =>
      isAddressOrRange(item) || /^(loopback|linklocal|uniquelocal)$/.test(item) ? item : undefined,
    );
  },
];
