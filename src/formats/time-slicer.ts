import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';

const SLICE_MS = 10;
/** A step that cannot be split, such as a copy of a large file, may take this long or longer. */
const OVERRUN_MS = 100;
/** Enough for the requests that it held up to be answered. One turn would move them on by one step. */
const LONG_REST_MS = 25;

/** Lets long work pause now and then, so that a server can answer others. */
export class TimeSlicer {
  private since = performance.now();

  isDue(): boolean {
    return performance.now() - this.since > SLICE_MS;
  }

  async rest(): Promise<void> {
    await (performance.now() - this.since > OVERRUN_MS ? sleep(LONG_REST_MS) : nextTurn());
    this.since = performance.now();
  }
}
