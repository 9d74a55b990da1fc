import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import type { Write } from '../sql/database.ts';

export type Answer = boolean | { code: string; message: string };

interface Running {
  worker: Worker;
  /** The thread answers in the order that it was asked. */
  waiting: { resolve: (stored: boolean) => void; reject: (error: Error) => void }[];
}

/** Writes on a second thread, so that waiting for the disk or for a lock holds up no request. */
export class WriteThread {
  private running: Running | null = null;

  constructor(
    private readonly script: string,
    private readonly path: string,
  ) {}

  write(writes: Write[] | 'scrub'): Promise<boolean> {
    const { worker, waiting } = (this.running ??= this.start());
    return new Promise((resolve, reject) => {
      waiting.push({ resolve, reject });
      worker.postMessage(writes);
    });
  }

  async close(): Promise<void> {
    if (this.running === null) return;
    const { worker } = this.running;
    worker.postMessage('close');
    await once(worker, 'exit');
  }

  private start(): Running {
    const running: Running = {
      worker: new Worker(this.script, { workerData: this.path }),
      waiting: [],
    };
    running.worker.on('message', (answer: Answer) => {
      const asker = running.waiting.shift();
      if (typeof answer === 'boolean') asker?.resolve(answer);
      else asker?.reject(Object.assign(new Error(answer.message), { code: answer.code }));
    });
    // The next write starts a new thread.
    running.worker.on('error', (error) => {
      this.running = null;
      for (const asker of running.waiting.splice(0)) asker.reject(error);
    });
    return running;
  }
}
