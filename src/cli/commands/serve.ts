import { App } from '../../app/app.ts';
import { createLog } from '../../server/log.ts';
import { limitGarbageTo } from '../heap.ts';
import { say } from '../output/terminal.ts';
import { takeScheduledBackups } from '../scheduled-backups.ts';
import { wireServer } from '../server.ts';
import { noteServerStore } from '../server-store.ts';
import { readSettings, serverEnvironment } from '../settings.ts';

/** A second signal finds no listener, and so ends the process at once. */
function stopSignal(): Promise<void> {
  return new Promise((resolve) => {
    const stop = (): void => {
      resolve();
      // Under npm, one Ctrl+C arrives twice: from the terminal and from npm.
      setTimeout(() => process.off('SIGTERM', stop).off('SIGINT', stop), 500).unref();
    };
    process.on('SIGTERM', stop).on('SIGINT', stop);
  });
}

export async function serve({ port, host }: { port?: string; host?: string }): Promise<void> {
  limitGarbageTo(20);
  const given = serverEnvironment();
  const environment = { ...given, PORT: port ?? given.PORT, HOST: host ?? given.HOST };
  const settings = readSettings(environment);
  const log = createLog(settings.logLevel);
  const app = new App(await settings.store.open());
  try {
    const server = await wireServer(app, settings, log);
    const isElsewhere = settings.storeType === 'Postgres' || settings.storeType === 'MongoDb';
    if (!settings.store.isInMemory)
      noteServerStore(settings.dataDirectory, isElsewhere ? settings.store.location : null);
    const stopped = stopSignal();
    log.info({ host: settings.host, port: server.port }, `Tickoff is running at ${server.url}`);
    log.info(`Store: ${settings.storeType}, ${settings.store.location}`);
    for (const warning of settings.warnings) log.warn(warning);
    if (settings.auth === 'none')
      log.warn('AUTH=none: anyone who can reach this server can read and change every todo');
    // Beside the log and not in it, because the link is a secret.
    if (server.setupLink !== null) {
      say(
        'To become the first administrator, run "todo admin add-user" or open this link within a day:',
      );
      say(`  ${server.setupLink}`);
    }
    const stopping = new AbortController();
    const backingUp =
      settings.backups &&
      takeScheduledBackups({
        ...settings.backups,
        records: app.store.records,
        location: settings.store.location,
        environment,
        log,
        stopping: stopping.signal,
      });
    await stopped;
    log.info('Stopping once the requests in flight are answered');
    stopping.abort();
    await Promise.all([server.stop(), backingUp]);
  } finally {
    await app.close();
  }
}
