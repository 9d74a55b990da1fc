// The decision is tested as a pure function. Requests go only to this test's own server.
import { expect, test } from 'vitest';
import { refusalOf, refusalOfUrl } from '../../src/notify/outbound/guard.ts';
import { post } from '../../src/notify/outbound/post.ts';
import { receiver } from '../support/receivers.ts';

const NOT_PUBLIC = `0.0.0.0 10.1.2.3 100.64.0.1 127.0.0.1 127.9.9.9 169.254.1.1 172.16.0.1 192.0.0.8
  192.0.2.1 192.168.1.1 198.18.0.1 224.0.0.1 240.0.0.1 255.255.255.255 :: ::1 ::a00:1 ::ffff:10.0.0.1
  ::ffff:7f00:1 64:ff9b::a00:1 2001::1 2001:db8::1 2002:a00:1:: fc00::1 fd12::1 fe80::1 fec0::1 ff02::1 junk`;

test.each(NOT_PUBLIC.split(/\s+/))('%s is refused, and the refusal names the setting', (ip) => {
  expect(refusalOf('a.example', ip, [])).toContain('OUTBOUND_ALLOW');
});

test.each(['93.184.215.14', '172.32.0.1', '2a01:4f8::1', '::ffff:93.184.215.14'])(
  '%s is public',
  (ip) => {
    expect(refusalOf('a.example', ip, [])).toBeNull();
  },
);

test.each([
  ['ntfy.lan', '10.0.0.5', true],
  ['ntfy.lan.', '10.0.0.5', true],
  ['sub.ntfy.lan', '10.0.0.5', false],
  ['a.example', '192.168.1.9', true],
  ['a.example', '::ffff:192.168.1.9', true],
  ['a.example', '192.168.2.9', false],
  ['a.example', '10.0.0.7', true],
  ['a.example', 'fd00::7', true],
  ['a.example', 'fe80::7', false],
])('OUTBOUND_ALLOW takes names, addresses and ranges: %s at %s', (host, ip, isAllowed) => {
  expect(refusalOf(host, ip, ['ntfy.lan', '192.168.1.0/24', '10.0.0.7', 'fd00::/8']) === null).toBe(
    isAllowed,
  );
});

test.each([
  '2130706433',
  '0x7f.1',
  '0177.0.0.1',
  '[::ffff:127.0.0.1]',
  'LOCALHOST.',
  'a.example@127.1',
])('http://%s is seen for what it is', (host) =>
  expect(refusalOfUrl(new URL(`http://${host}/`), [])).toContain('OUTBOUND_ALLOW'),
);

function send(url, allowed, timeoutMs = undefined) {
  const route = { allowed, timeoutMs, signal: new AbortController().signal };
  return post({ url, headers: {}, body: '{}' }, route).catch(({ message }) => message);
}

test('loopback is reached only when it is allowed, by address or by name', async () => {
  const server = await receiver();
  const byName = server.url.replace('127.0.0.1', 'localhost');
  expect(await send(server.url, [])).toContain('OUTBOUND_ALLOW');
  expect(await send(byName, [])).toContain('OUTBOUND_ALLOW');
  expect(server.requests).toEqual([]);
  expect([await send(server.url, ['127.0.0.0/8']), await send(byName, ['127.0.0.1'])]).toEqual([
    200, 200,
  ]);
  expect(await send(server.url, [])).toContain('OUTBOUND_ALLOW');
});

test('a redirect is not followed, and an endpoint that hangs is given up', async () => {
  const [server, other] = [await receiver(), await receiver()];
  Object.assign(server, { status: 307, headers: { location: other.url } });
  expect(await send(server.url, ['127.0.0.1'])).toContain('redirects are not followed');
  expect(other.requests).toEqual([]);
  server.status = 'hang';
  expect(await send(server.url, ['127.0.0.1'], 100)).toContain('did not answer in 0.1 s');
});
