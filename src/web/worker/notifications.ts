// Shows what the server pushes, and acts on a tap.
declare const self: ServiceWorkerGlobalScope;

interface Pushed {
  id: string;
  title: string;
  body: string;
  /** Such as `#/today`. */
  page: string;
  buttons: { action: string; label: string; path: string }[];
}

const { registration } = self;

export function showPushed(event: PushEvent): Promise<void> {
  const pushed = event.data?.json() as Pushed;
  const options = {
    body: pushed.body,
    // A message that arrives twice replaces itself.
    tag: pushed.id,
    icon: 'icon-192.png',
    data: pushed,
    actions: pushed.buttons.map(({ action, label }) => ({ action, title: label })),
  };
  return registration.showNotification(pushed.title, options);
}

async function open(page: string): Promise<void> {
  const address = registration.scope + page;
  const [window] = await self.clients.matchAll({ type: 'window' });
  if (window === undefined) await self.clients.openWindow(address);
  else await Promise.allSettled([window.focus(), window.navigate(address)]);
}

/** If a button fails, as it does offline, the todo opens: there it can be ticked off all the same. */
export async function onTap({ notification, action }: NotificationEvent): Promise<void> {
  const { page, buttons } = notification.data as Pushed;
  notification.close();
  const button = buttons.find((each) => each.action === action);
  const answer =
    button &&
    (await fetch(registration.scope + button.path.slice(1), { method: 'POST' }).catch(() => null));
  if (!answer?.ok) await open(page);
}
