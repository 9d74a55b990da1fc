import { expect, test } from 'vitest';
import { testServer } from '../support/server.ts';

test('REST moves one occurrence, takes the todo back whole, skips, and counts a double PUT once', async () => {
  const { request, note, query } = await testServer();
  const path = `/api/tasks/${await note('Rent', { dueDate: '2037-01-15', repeat: { rule: 'FREQ=MONTHLY' } })}`;
  const send = async (method, body, ending = '') =>
    JSON.parse((await request(method, path + ending, body)).text);
  const moved = await send('PATCH', { dueDate: '2037-01-20', scope: 'occurrence' });
  expect(await send('PUT', { ...moved, title: 'Pay' })).toMatchObject({
    title: 'Pay',
    series: moved.series,
  });
  const next = await send('POST', undefined, '/skip');
  expect(next.dueDate).toBe('2037-02-15');
  for (let times = 0; times < 2; times++) {
    expect((await send('PUT', { ...next, completed: true })).dueDate).toBe('2037-03-15');
  }
  expect(await query('completions')).toHaveLength(1);
});
