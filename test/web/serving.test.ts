import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { testServer } from '../support/server.ts';

const scriptsIn = (page) =>
  [...page.matchAll(/"\.(\/assets\/[^"]+\.js)"/g)].map(([, path]) => path);

test('the page is open to anyone, under a strict policy, and is revalidated', async () => {
  const { request } = await testServer({ AUTH: 'accounts' });
  const { status, headers } = await request('GET', '/');
  expect(status).toBe(200);
  expect(headers.get('content-security-policy')).toContain(
    "default-src 'none'; script-src 'self';",
  );
  expect(headers.get('content-security-policy')).not.toContain('unsafe');
  expect(headers.get('cache-control')).toBe('no-cache');
  const again = await request('GET', '/', undefined, { 'if-none-match': headers.get('etag') });
  expect(again.status).toBe(304);
});

test.each([
  ['gzip, br', 'br'],
  ['gzip;q=0.5, br;q=0', 'gzip'],
  ['identity', null],
])('a script is kept for good, and for "%s" is sent as %s', async (accepted, encoding) => {
  const { request } = await testServer();
  const [path] = scriptsIn((await request('GET', '/')).text);
  const { headers, text } = await request('GET', path, undefined, { 'accept-encoding': accepted });
  expect(headers.get('content-encoding')).toBe(encoding);
  expect(headers.get('cache-control')).toContain('immutable');
  expect(text).toContain('export');
});

test('the first load needs at most 230 KB of JavaScript, even with gzip alone', async () => {
  const { request } = await testServer();
  const paths = scriptsIn((await request('GET', '/')).text);
  const scripts = await Promise.all(paths.map((path) => request('GET', path)));
  const bytes = scripts.reduce((sum, { text }) => sum + gzipSync(text, { level: 9 }).length, 0);
  expect(bytes).toBeGreaterThan(50_000);
  expect(bytes).toBeLessThanOrEqual(230_000);
});

test.each([
  '/nothing',
  '/assets/gone-ABC.js',
  '/assets/..%2Fservice-worker.js',
  '/assets/..%2F..%2Ftodo.cjs',
])('%s is a JSON 404 that no cache keeps', async (path) => {
  const { status, body, headers } = await (await testServer()).request('GET', path);
  expect([status, body.code, headers.get('cache-control')]).toEqual([404, 'not_found', 'no-store']);
});
