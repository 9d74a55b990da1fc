import { expect } from 'vitest';
import { runNotifyAction } from '../../src/notify/actions.ts';
import { Courier } from '../../src/notify/worker/courier.ts';
import { FIRST_USER_ID } from '../../src/app/caller.ts';
import { appUnderTest } from './app-under-test.ts';
import { ntfy, receiver } from './receivers.ts';

/**
 * The app with its real couriers, but with no timer: `at` sets the clock and lets each deliver all
 * that it can. So a test can also say for sure that nothing was sent.
 */
export async function notifyingApp({ mail = null, ...options } = {}) {
  const tickoff = await appUnderTest({ now: '2031-06-09T12:00:00Z', ...options });
  const context = {
    app: tickoff.app,
    url: 'https://todo.example',
    outboundAllow: ['127.0.0.1'],
    mail,
  };
  const shift = { context, signal: new AbortController().signal, maySend: () => true };
  const couriers = new Map();
  const act = (name, input = {}, userId = FIRST_USER_ID) =>
    runNotifyAction(context, { userId, readOnly: false, timeZone: 'UTC' }, name, input);

  async function deliver() {
    for (const { id } of await tickoff.store.records.list('destination')) {
      if (!couriers.has(id)) couriers.set(id, new Courier(shift, id));
      await couriers.get(id).run();
    }
  }
  async function added(name, body, userId) {
    const made = await act(name, body, userId);
    await deliver();
    return made;
  }
  return {
    ...tickoff,
    act,
    deliver,
    restart: () => couriers.clear(),
    async at(instant) {
      tickoff.setClock(instant);
      await deliver();
    },
    addChannel: (channel, userId = undefined) => added('add-channel', channel, userId),
    /** `news()` gives the titles that have arrived since it was last called. */
    async phone(userId = undefined) {
      const server = await ntfy();
      const { id } = await added('add-channel', server.channel, userId);
      let told = 0;
      const news = () =>
        server.received.slice(told, (told = server.received.length)).map(({ title }) => title);
      return Object.assign(server, { id, news });
    },
    async webhook(fields = {}, userId = undefined) {
      const server = await receiver();
      const { id, secret } = await added('add-webhook', { url: server.url, ...fields }, userId);
      const events = () => server.received.map(({ type, data }) => `${type} ${data.todo?.title}`);
      return Object.assign(server, { id, secret, events });
    },
  };
}

/** Waits for the running worker. */
export function eventually(read) {
  return expect.poll(read, { timeout: 40_000, interval: 50 });
}
