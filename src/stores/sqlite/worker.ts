// The entry of the thread that writes for a server. See write-thread.ts.
import { parentPort, workerData } from 'node:worker_threads';
import { codeOf, messageOf } from '../../domain/errors.ts';
import type { Write } from '../sql/database.ts';
import { Connection } from './connection.ts';
import { scrubFile } from './scrub.ts';
import type { Answer } from './write-thread.ts';

const connection = new Connection(workerData as string);
connection.makeDurable();

function answer(writes: Write[] | 'scrub'): Answer {
  try {
    if (writes !== 'scrub') return connection.write(writes);
    scrubFile(connection.database);
    return true;
  } catch (error) {
    return { code: codeOf(error), message: messageOf(error) };
  }
}

parentPort?.on('message', (writes: Write[] | 'scrub' | 'close') => {
  if (writes === 'close') {
    connection.database.close();
    parentPort?.close();
  } else {
    parentPort?.postMessage(answer(writes));
  }
});
