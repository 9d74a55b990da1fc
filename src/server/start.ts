import { setMaxListeners } from 'node:events';
import { PendingCache } from '../app/read/pending-cache.ts';
import { buildServer } from './build.ts';
import { listen } from './listen.ts';
import type { Services } from './options.ts';
import type { Route } from './route.ts';
import { Standby } from '../notify/worker/standby.ts';
import { addressOf } from './address.ts';
import { startSweeping } from './sweep.ts';

export interface RunningServer {
  port: number;
  /** Where people reach it, without a last slash. */
  url: string;
  routes: Route[];
  /** Finishes the requests in flight. The app stays open. */
  stop(): Promise<void>;
}

export async function startServer(
  parts: Omit<Services, 'prefix' | 'stopping' | 'metrics' | 'notify'>,
  { host, port }: { host: string; port: number },
): Promise<RunningServer> {
  const { app, options, log } = parts;
  const cache = (app.cache = new PendingCache());
  const stopping = new AbortController();
  setMaxListeners(0, stopping.signal);
  const prefix = options.publicUrl?.pathname.replace(/\/+$/, '') ?? '';
  const metrics =
    options.metricsToken === undefined
      ? null
      : new (await import('./metrics.ts')).Metrics(app, options.backups);
  const context = { app, url: '', outboundAllow: options.outboundAllow, mail: options.mail };
  const notify = new Standby(context, {
    report: (error) => log.warn({ err: error }, 'Reminders and webhooks are held up'),
  });
  const { fastify, routes } = await buildServer({
    ...parts,
    prefix,
    metrics,
    notify,
    stopping: stopping.signal,
  });
  const listener = await listen(
    (request, response) => {
      if (stopping.signal.aborted) response.setHeader('connection', 'close');
      fastify.routing(request, response);
    },
    host,
    port,
  );
  // With PORT=0, the port is known only now.
  context.url = addressOf(options.publicUrl, host, listener.port);
  notify.refresh();
  const swept = startSweeping(parts, stopping.signal);

  return {
    port: listener.port,
    url: context.url,
    routes,
    async stop() {
      stopping.abort();
      await Promise.all([listener.close(), notify.stop()]);
      await fastify.close();
      await swept();
      cache.close();
    },
  };
}
