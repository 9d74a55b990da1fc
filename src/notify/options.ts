import type { App } from '../app/app.ts';

/** What the settings say about sending. */
export interface NotifySettings {
  /** Hosts, addresses and ranges that may be reached although they are not public. */
  outboundAllow: string[];
  mail: { url: string; from: string } | null;
}

/** What the worker and the channels work with. */
export interface NotifyContext extends NotifySettings {
  app: App;
  /** Where people reach the server, without a last slash. Links in messages begin with it. */
  url: string;
}
