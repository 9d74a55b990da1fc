import { expect, test } from 'vitest';
import { testCli } from '../support/cli.ts';
import { eventually } from '../support/notifying.ts';
import { ALLOW_LOOPBACK, receiver } from '../support/receivers.ts';
import { newPlace } from '../support/stores.ts';

test('two servers on PostgreSQL, killed around the due time, lose no reminder and repeat only one cut off in mid-send', async () => {
  const cli = testCli({ ...(await newPlace('Postgres')).settings, ...ALLOW_LOOPBACK });
  const hook = await receiver();
  const first = await cli.serve();
  const { id } = (
    await first.request('POST', '/api/webhooks', { url: hook.url, events: ['reminder.due'] })
  ).body;
  const sent = () => hook.requests.map(({ body }) => JSON.parse(body).data.todo.title);
  const logged = async (server) =>
    (await server.request('GET', `/api/webhooks/${id}/deliveries`)).body;
  const note = (server, title) =>
    server.note(title, { dueDate: new Date(Date.now() + 3000).toISOString() });
  // Alone so far, the first holds the lease.
  await note(first, 'Alone');
  await eventually(sent).toEqual(['Alone']);
  const second = await cli.serve();
  await note(second, 'Both up');
  await eventually(() => logged(second)).toHaveLength(2);

  hook.status = 'hang';
  await note(second, 'Cut off');
  await eventually(sent).toHaveLength(3);
  await note(second, 'Nobody sends');
  await first.stop('SIGKILL');
  hook.status = 200;
  const third = await cli.serve();
  await eventually(() => logged(third)).toHaveLength(4);

  await note(third, 'Both down');
  await Promise.all([second.stop('SIGKILL'), third.stop('SIGKILL')]);
  const [fourth] = await Promise.all([cli.serve(), cli.serve()]);
  await eventually(() => logged(fourth)).toHaveLength(5);
  expect(sent()).toEqual(['Alone', 'Both up', 'Cut off', 'Cut off', 'Nobody sends', 'Both down']);
  expect(hook.requests[3].headers['webhook-id']).toBe(hook.requests[2].headers['webhook-id']);
});
