// Bundled into one CommonJS file, which a thread loads faster than ES modules.
import { parentPort, workerData } from 'node:worker_threads';
import { SqliteConnection } from './connection.js';
import type { Batch } from './protocol.js';

const connection = new SqliteConnection(workerData);

function answer(batch: Batch | 'close'): void {
  if (batch === 'close') {
    connection.close();
    parentPort?.close();
  } else parentPort?.postMessage(connection.send(batch));
}

// Without setImmediate, a busy port blocks the event loop, and discarded connections keep their files open.
parentPort?.on('message', (batch: Batch | 'close') => setImmediate(answer, batch));
