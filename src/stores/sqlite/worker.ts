// The entry of the threads that work for a server. See threads.ts.
import { parentPort, workerData } from 'node:worker_threads';
import { Allowance } from '../../domain/allowance.ts';
import { codeOf, messageOf } from '../../domain/errors.ts';
import { Connection } from './connection.ts';
import { scrubFile } from './scrub.ts';
import { SLOW_READ_MS } from './slow-reads.ts';
import type { Answer, Start, Task } from './thread.ts';

const { path, closing } = workerData as Start;
const connection = new Connection(path);
connection.makeDurable();

function resultOf(task: Task): unknown {
  if (task === 'roll back') connection.rollBack();
  if (task === 'scrub') scrubFile(connection.database);
  if (typeof task === 'string') return true;
  if ('writes' in task) return connection.write(task.writes, task.isLast);
  const deadline = performance.now() + SLOW_READ_MS;
  const allowance = task.bytes === undefined ? undefined : new Allowance(task.bytes);
  const isLate = (): boolean => performance.now() > deadline || Atomics.load(closing, 0) > 0;
  return connection.read(task.query, allowance, isLate);
}

function answer(task: Task): Answer {
  try {
    return { result: resultOf(task) };
  } catch (error) {
    return { code: codeOf(error), message: messageOf(error) };
  }
}

parentPort?.on('message', (task: Task | 'close') => {
  if (task === 'close') {
    connection.database.close();
    parentPort?.close();
  } else {
    parentPort?.postMessage(answer(task));
  }
});
