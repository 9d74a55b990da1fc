import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { onTestFinished } from 'vitest';

/** Starts a program with all that it starts in turn, and ends them when the test does. */
export async function startProgram(program, args, env, stdio = ['ignore', 'ignore', 'ignore']) {
  const child = spawn(program, args, { env, cwd: env.HOME, detached: true, stdio });
  await once(child, 'spawn');
  const exited = once(child, 'exit');
  onTestFinished(async () => {
    try {
      process.kill(-child.pid, 'SIGKILL');
    } catch (error) {
      if (error.code !== 'ESRCH') throw error;
    }
    await exited;
  });
  return child;
}
