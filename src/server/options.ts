import type { Logger } from 'pino';
import type { Accounts } from '../app/accounts/accounts.ts';
import type { App } from '../app/app.ts';
import type { BackupSettings } from '../app/backup/schedule.ts';
import type { Metrics } from './metrics.ts';
import type { NotifySettings } from '../notify/options.ts';
import type { Standby } from '../notify/worker/standby.ts';

export interface RateLimit {
  requests: number;
  windowMs: number;
}

export interface ServerOptions extends NotifySettings {
  version: string;
  environment: string;
  /** The folder of the built web app. */
  webDirectory: string;
  /** While the server is open, refuse what did not come straight from this machine. */
  localOnlyWhileOpen: boolean;
  corsOrigins: '*' | string[];
  /** `default`: none while the server is open, and a generous one with accounts. */
  rateLimit: RateLimit | 'default' | 'off';
  publicUrl: URL | null;
  /** How many proxies stand in front, or their addresses. */
  trustProxy: number | string[];
  restEnvelope: boolean;
  /** Without one there are no metrics. */
  metricsToken: string | undefined;
  /** For the metrics. It is `todo serve` that takes them. */
  backups: BackupSettings | null;
  /** What has been discarded for this long is erased. Without it, nothing is. */
  eraseAfterDays: number | undefined;
}

/** What the routes work with. */
export interface Services {
  app: App;
  accounts: Accounts;
  options: ServerOptions;
  log: Logger;
  notify: Standby;
  metrics: Metrics | null;
  /** The path of PUBLIC_URL without its last slash, such as `/apps/tasks`; else empty. */
  prefix: string;
  /** Fires when the server begins to stop. Open streams end on it. */
  stopping: AbortSignal;
}
