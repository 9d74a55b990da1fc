import { test } from 'vitest';
import { eventually } from '../../support/notifying.ts';
import { ALLOW_LOOPBACK, ntfy, pushService, receiver } from '../../support/receivers.ts';
import { expect, useBrowser, webServer } from './browser.ts';

const device = useBrowser();

/** Runs in the page. The browser's own push service is on the internet, so ours stands in for it. */
function subscribeTo(subscription) {
  PushManager.prototype.getSubscription = async () => null;
  PushManager.prototype.subscribe = async () => ({ toJSON: () => subscription });
}

test('push is offered with the first time, and the service worker shows the reminder and ticks it off', async () => {
  const [server, push] = [await webServer(ALLOW_LOOPBACK), await pushService()];
  const { context, open } = await device({ permissions: ['notifications'] });
  await context.addInitScript(subscribeTo, push.channel.subscription);
  const app = await open(server.url);
  await app.installed();
  await app.add('Water the plants tomorrow');
  await app.synced();
  await expect(app.button('Remind me')).toBeHidden();
  await app.add('Call Sam today 11am !30m');
  await app.button('Remind me').click();
  await expect(app.toast).toContainText('This device will remind you');
  await app.synced();
  server.skip(3_600_000);
  await eventually(() => push.received).toHaveLength(1);

  // From here on, the message takes the way that it would from a push service.
  const devtools = await context.newCDPSession(app.page);
  const registered = new Promise((resolve) =>
    devtools.on(
      'ServiceWorker.workerRegistrationUpdated',
      ({ registrations: [own] }) => own && resolve(own),
    ),
  );
  await devtools.send('ServiceWorker.enable');
  const { registrationId } = await registered;
  const data = push.received[0].text;
  await devtools.send('ServiceWorker.deliverPushMessage', {
    origin: server.url,
    registrationId,
    data,
  });
  const [worker] = context.serviceWorkers();
  const shown = async () =>
    (await self.registration.getNotifications()).map(({ title, body, actions }) => [
      title,
      body,
      ...actions.map((each) => each.title),
    ]);
  await eventually(() => worker.evaluate(shown)).toEqual([
    ['Call Sam', 'Due today 11:00 · Inbox', 'Done', 'Snooze'],
  ]);

  // No test can tap the system's tray, so the event is raised by hand.
  const tap = async (action) => {
    const [notification] = await self.registration.getNotifications();
    const event = new NotificationEvent('notificationclick', { notification, action });
    await new Promise((waitUntil) => self.dispatchEvent(Object.assign(event, { waitUntil })));
    await self.registration.showNotification('Again', { data: notification.data });
  };
  await worker.evaluate(tap, '');
  await expect(app.details).toContainText('30 minutes before');
  await worker.evaluate(tap, 'done');
  expect(await server.titles()).toEqual(['Water the plants']);
});

test("a todo's reminders are picked in its details, offline too, and undone", async () => {
  const server = await webServer();
  const id = await server.note('Call Sam', { dueDate: '2031-06-11T15:00:00Z' });
  const { context, open } = await device({ expectedErrors: [/net::ERR_/] });
  const app = await open(`${server.url}/#/today?todo=${id}`);
  await app.installed();
  await context.setOffline(true);
  await app.button(/^Remind On time/).click();
  await app.choose('1 hour before');
  await app.page.getByRole('combobox').fill('today 2pm');
  await app.press('Enter', 'Escape');
  await expect(app.button(/^Remind On time, 1 hour before, Today 14:00/)).toBeVisible();
  await app.button('Undo').click();
  await context.setOffline(false);
  await eventually(() => server.todo(id)).toMatchObject({
    reminders: [{ minutesBefore: 0 }, { minutesBefore: 60 }],
  });
});

test('settings add a channel, a webhook and a feed, and a test shows the real error', async () => {
  const [server, phone, hook] = [await webServer(ALLOW_LOOPBACK), await ntfy(), await receiver()];
  const app = await (await device()).open(`${server.url}/#/settings/reminders`);
  await app.field('ntfy topic').fill(phone.channel.url);
  await app.button('Add ntfy topic').click();
  phone.status = 403;
  await app.button(/^Test http/).click();
  await expect(app.page.getByRole('alert')).toContainText('answered 403 Forbidden');
  await app.page.getByLabel('Summary at').selectOption('07:30');
  await app.page.getByRole('checkbox', { name: 'Inbox' }).uncheck();
  await eventually(() => server.query('reminder-settings')).toMatchObject({
    summaryAt: '07:30',
    mutedListIds: [expect.any(String)],
  });

  await app.place('Other apps').click();
  await app.field('Post to').fill(hook.url);
  await app.button('Add webhook').click();
  await expect(app.field('Its signing secret')).toHaveValue(/^whsec_/);
  await server.note('Milk', { dueDate: '2031-07-01' });
  await eventually(
    async () => (await server.request('GET', '/api/webhooks')).body[0].lastDeliveredAt,
  ).not.toBeNull();
  await app.button('Make feed').click();
  expect(await (await fetch(await app.field('Your new feed').inputValue())).text()).toContain(
    'Milk',
  );
  await app.button(/^Log of/).click();
  await expect(app.dialog('Latest deliveries')).toContainText('todo.created: Milk');
});
