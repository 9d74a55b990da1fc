import { DESTINATION_KIND } from '../../app/accounts/users.ts';
import type { NotifyContext } from '../options.ts';
import type { Worker, WorkerOptions } from './worker.ts';

const LOOK_MS = 3000;

/** Stands in for the worker until someone has a channel or a webhook, and only then loads it. */
export class Standby {
  private worker: Worker | null = null;
  private looking = Promise.resolve();
  private timer: NodeJS.Timeout | undefined;
  private isStopped = false;

  constructor(
    readonly context: NotifyContext,
    private readonly options: WorkerOptions,
  ) {}

  /** Looks now, and from then on. Call it again when a destination has changed. */
  refresh(): void {
    if (this.worker !== null) return this.worker.refresh();
    // While the store is away there is nothing to send, and requests report the outage.
    this.looking = this.looking.then(() => this.look()).catch(() => undefined);
    this.timer ??= setInterval(() => this.refresh(), LOOK_MS).unref();
  }

  async stop(): Promise<void> {
    this.isStopped = true;
    clearInterval(this.timer);
    await this.worker?.stop();
  }

  private async look(): Promise<void> {
    if (this.isStopped) return;
    if ((await this.context.app.store.records.list(DESTINATION_KIND)).length === 0) return;
    const { Worker } = await import('./worker.ts');
    clearInterval(this.timer);
    this.start(() => new Worker(this.context, this.options));
  }

  private start(create: () => Worker): void {
    if (!this.isStopped) this.worker ??= create();
  }
}
