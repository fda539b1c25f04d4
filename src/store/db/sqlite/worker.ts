// Bundled into one CommonJS file, which a thread loads faster than ES modules.
import { parentPort, workerData } from 'node:worker_threads';
import { SqliteConnection } from './connection.js';
import type { Order } from './protocol.js';

const connection = new SqliteConnection(workerData);

function answer(order: Order | 'close'): void {
  if (order === 'close') {
    connection.close();
    parentPort?.close();
  } else parentPort?.postMessage(connection.send(order));
}

// A busy port never lets the event loop turn, and the files of discarded connections would pile up.
parentPort?.on('message', (order: Order | 'close') => setImmediate(answer, order));
