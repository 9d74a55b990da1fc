import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import type { Fragment, Write } from '../sql/database.ts';

export type Task =
  | { writes: Write[]; isLast: boolean }
  | 'roll back'
  | 'scrub'
  | { query: Fragment; bytes: number | undefined };
export type Answer = { result: unknown } | { code: string; message: string };

export interface Start {
  path: string;
  /** Shared with the thread, which gives up a slow read once it holds 1. */
  closing: Int32Array;
}

/** A thread keeps nothing from one task to the next, so a small heap serves it as well. */
const resourceLimits = { maxYoungGenerationSizeMb: 6 };

interface Running {
  worker: Worker;
  /** The thread answers in the order that it was asked. */
  waiting: { resolve: (result: unknown) => void; reject: (error: Error) => void }[];
}

/** A connection on a thread of its own, which starts when it is first needed. */
export class Thread {
  private running: Running | null = null;
  private readonly closing = new Int32Array(new SharedArrayBuffer(4));

  constructor(
    private readonly script: string,
    private readonly path: string,
  ) {}

  run(task: Task): Promise<unknown> {
    const { worker, waiting } = (this.running ??= this.start());
    return new Promise((resolve, reject) => {
      waiting.push({ resolve, reject });
      worker.postMessage(task);
    });
  }

  async close(): Promise<void> {
    if (this.running === null) return;
    const { worker } = this.running;
    Atomics.store(this.closing, 0, 1);
    worker.postMessage('close');
    await once(worker, 'exit');
  }

  private start(): Running {
    const workerData: Start = { path: this.path, closing: this.closing };
    const running: Running = {
      worker: new Worker(this.script, { workerData, resourceLimits }),
      waiting: [],
    };
    running.worker.on('message', (answer: Answer) => {
      const asker = running.waiting.shift();
      if ('result' in answer) asker?.resolve(answer.result);
      else asker?.reject(Object.assign(new Error(answer.message), { code: answer.code }));
    });
    // The next task starts a new thread.
    running.worker.on('error', (error) => {
      this.running = null;
      for (const asker of running.waiting.splice(0)) asker.reject(error);
    });
    return running;
  }
}
