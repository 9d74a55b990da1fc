import { once } from 'node:events';
import { rmSync } from 'node:fs';

/**
 * Starts a server and waits until it logs `ready`. `launch` spawns it, with its log on a pipe, and
 * `crashSignal` ends it with no checkpoint, so that the next start has to recover.
 */
export async function startDaemon({ name, folder, launch, ready, crashSignal = 'SIGKILL' }) {
  let running;
  async function start() {
    const child = launch();
    running = { child, exited: once(child, 'exit') };
    let log = '';
    await new Promise((resolve, reject) => {
      (child.stdout ?? child.stderr).on('data', (chunk) => {
        log = log.slice(-2000) + chunk;
        if (log.includes(ready)) resolve();
      });
      running.exited.then(() => reject(new Error(`${name} did not start: ${log}`)), reject);
    });
  }
  async function crash() {
    running.child.kill(crashSignal);
    await running.exited;
  }
  async function remove() {
    await crash();
    rmSync(folder, { recursive: true, force: true });
  }
  await start();
  return { start, crash, remove };
}
