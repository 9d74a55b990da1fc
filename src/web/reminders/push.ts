// This browser's push subscription.
import type { NotifyApi } from '../../domain/catalogue/notify.ts';
import * as say from './wording.ts';

/** Holds the id of the channel that this browser is. */
const CHANNEL_KEY = 'tickoff.push-channel';

/** Null if it can. Else why not. */
export function pushObstacle(): string | null {
  if (!isSecureContext) return say.browsersAllowNotificationsOnlyOver;
  if (!('PushManager' in window)) return say.thisBrowserHasNoPush;
  return Notification.permission === 'denied' ? say.thisBrowserBlocksNotifications : null;
}

export function ownChannelId(): string | null {
  return localStorage.getItem(CHANNEL_KEY);
}

function deviceName(): string {
  const { userAgent } = navigator;
  const among = (names: string[]): string | undefined =>
    names.find((name) => userAgent.includes(name));
  const browser =
    among(['Firefox', 'Edg', 'Chrome', 'Safari'])?.replace('Edg', 'Edge') ?? say.browser;
  const system = among(['iPhone', 'iPad', 'Android', 'Windows', 'Mac', 'Linux']);
  return system === undefined ? browser : say.onSystem(browser, system);
}

/** Call it straight from a tap, with the key at hand: iOS refuses to ask after a wait. */
export async function startPush(api: NotifyApi, pushKey: string): Promise<void> {
  if ((await Notification.requestPermission()) !== 'granted')
    throw new Error(say.browserWasNotAllowed);
  const { pushManager } = await navigator.serviceWorker.ready;
  // An older one may be tied to another key, or be somebody else's who used this browser.
  await (await pushManager.getSubscription())?.unsubscribe();
  const made = await pushManager.subscribe({
    userVisibleOnly: true,
    applicationServerKey: pushKey,
  });
  const { endpoint = '', keys: { p256dh = '', auth = '' } = {} } = made.toJSON();
  const subscription = { endpoint, keys: { p256dh, auth } };
  const { id } = await api('add-channel', { kind: 'push', subscription, name: deviceName() });
  localStorage.setItem(CHANNEL_KEY, id);
}

/** Never fails: if the server is not told, the push service tells it at the next message. */
export async function stopPush(api: NotifyApi): Promise<void> {
  const id = ownChannelId();
  if (id === null) return;
  localStorage.removeItem(CHANNEL_KEY);
  const unsubscribe = async (): Promise<unknown> => {
    const registration = await navigator.serviceWorker.getRegistration();
    return (await registration?.pushManager.getSubscription())?.unsubscribe();
  };
  await Promise.allSettled([api('remove-channel', { id }), unsubscribe()]);
}
