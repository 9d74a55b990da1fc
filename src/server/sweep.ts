import { deleteUnusedFiles } from '../app/files/unused.ts';
import { DAY_MS } from '../domain/dates/when.ts';
import type { Services } from './options.ts';

const SWEEP_MS = 3_600_000;

/** Clears away what has expired, every hour. Gives a function that waits for the sweep under way. */
export function startSweeping(
  { app, options, log }: Pick<Services, 'app' | 'options' | 'log'>,
  stopping: AbortSignal,
): () => Promise<void> {
  const { eraseAfterDays } = options;
  const sweep = async (): Promise<void> => {
    await app.store.records.deleteExpired(new Date(app.now()).toISOString());
    await deleteUnusedFiles(app.store, app.now());
    if (eraseAfterDays === undefined) return;
    const { eraseExpired } = await import('../app/erase/commands.ts');
    await eraseExpired(app, new Date(app.now() - eraseAfterDays * DAY_MS).toISOString(), stopping);
  };
  let sweeping = Promise.resolve();
  const next = (): void => {
    sweeping = sweeping
      .then(sweep)
      .catch((error: unknown) =>
        log.warn({ err: error }, 'What has expired could not be cleared away'),
      );
  };
  const timer = setInterval(next, SWEEP_MS);
  stopping.addEventListener('abort', () => clearInterval(timer));
  // A server on a laptop may never run for an hour.
  next();
  return () => sweeping;
}
