import { NOTIFY_ACTIONS, type NotifyApi } from '../domain/catalogue/notify.ts';
import type { TickoffClient } from './client.ts';

/** Channels, webhooks and feeds. It stands apart so that the web app loads it only when needed. */
export function notifyApi(client: TickoffClient): NotifyApi {
  return (name, input) => client.act(NOTIFY_ACTIONS[name], input);
}
