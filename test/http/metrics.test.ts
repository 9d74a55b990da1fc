import { expect, test } from 'vitest';
import { ALLOW_LOOPBACK, receiver } from '../support/receivers.ts';
import { testServer } from '../support/server.ts';

const METRICS_TOKEN = 'a-token-for-prometheus';
const bearer = (token) => ({ authorization: `Bearer ${token}` });

test('there are no metrics unless a token is set', async () => {
  expect((await (await testServer()).request('GET', '/metrics')).status).toBe(404);
});

test("metrics take their own token, and not even an administrator's", async () => {
  const server = await testServer({ METRICS_TOKEN });
  expect((await server.request('GET', '/metrics')).status).toBe(401);
  const admin = await server.addUser('admin@example.org');
  expect((await admin.request('GET', '/metrics')).status).toBe(401);
  expect((await server.request('GET', '/metrics', undefined, bearer(METRICS_TOKEN))).status).toBe(
    200,
  );
  expect((await server.request('GET', '/todos', undefined, bearer(METRICS_TOKEN))).status).toBe(
    401,
  );
});

test('requests are counted by route, with nothing of their paths', async () => {
  const { request, note } = await testServer({ METRICS_TOKEN });
  for (const id of [await note('One'), await note('Two'), 'private'])
    await request('GET', `/api/tasks/${id}`);
  await request('GET', '/private');
  const { text, headers } = await request('GET', '/metrics', undefined, bearer(METRICS_TOKEN));
  expect(headers.get('content-type')).toBe('text/plain; version=0.0.4; charset=utf-8');
  const samples = text
    .trimEnd()
    .split('\n')
    .filter((line) => line !== '' && !line.startsWith('# '));
  expect(samples).toEqual(
    expect.arrayContaining([
      'tickoff_store_up 1',
      'tickoff_http_requests_total{method="GET",route="/api/tasks/:id",status="200"} 2',
      'tickoff_http_requests_total{method="GET",route="unknown",status="404"} 1',
      'tickoff_http_request_duration_seconds_bucket{le="10",method="POST",route="/note-todo"} 2',
      'tickoff_http_request_duration_seconds_count{method="GET",route="/api/tasks/:id"} 3',
    ]),
  );
  expect(samples.map((sample) => /^\w+/.exec(sample)[0])).toEqual(
    expect.arrayContaining([
      'process_cpu_seconds_total',
      'process_resident_memory_bytes',
      'process_start_time_seconds',
      'nodejs_heap_size_used_bytes',
      'nodejs_eventloop_lag_p99_seconds',
    ]),
  );
  expect(text).not.toContain('private');
});

test('deliveries are counted by kind and state, and left out while the store is away', async () => {
  const { request, note, app } = await testServer({ METRICS_TOKEN, ...ALLOW_LOOPBACK });
  const scrape = async () =>
    (await request('GET', '/metrics', undefined, bearer(METRICS_TOKEN))).text;
  const hook = Object.assign(await receiver(), { status: 500 });
  await request('POST', '/api/webhooks', { url: hook.url });
  expect(await scrape()).toContain('tickoff_destinations{kind="webhook",state="ok"} 1');
  await note('Undeliverable');
  await expect
    .poll(scrape, { timeout: 30_000 })
    .toContain('tickoff_destinations{kind="webhook",state="failing"} 1');
  expect(await scrape()).toMatch(/^tickoff_delivery_delay_seconds (?!0$)/m);

  const away = () => Promise.reject(new Error('away'));
  app.store.ping = app.store.records.list = away;
  expect(await scrape()).toContain('tickoff_store_up 0');
  expect(await scrape()).not.toContain('tickoff_destinations');
});
