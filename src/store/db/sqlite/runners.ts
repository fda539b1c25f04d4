import { once } from 'node:events';
import { createRequire } from 'node:module';
import { Worker } from 'node:worker_threads';
import type { Batch, BatchResult, ConnectionSettings } from './protocol.js';

function rowsOf(result: BatchResult): unknown[][] {
  if ('error' in result) throw Object.assign(new Error(result.error), { code: result.code });
  return result.rows;
}

/** Runs batches on one connection, one at a time. */
export interface Runner {
  run(batch: Batch): Promise<unknown[][]>;
  close(): Promise<void>;
}

/** Sends batches to one connection's thread, which answers them in order. A thread that dies is replaced. */
export class SqliteThread implements Runner {
  private worker?: Worker;
  private readonly waiting: ((result: BatchResult) => void)[] = [];
  private isClosed = false;

  constructor(private readonly settings: ConnectionSettings) {}

  async run(batch: Batch): Promise<unknown[][]> {
    if (this.isClosed) throw new Error('The database is closed');
    this.worker ??= this.start();
    this.worker.postMessage(batch);
    return rowsOf(await new Promise<BatchResult>((resolve) => this.waiting.push(resolve)));
  }

  async close(): Promise<void> {
    this.isClosed = true;
    if (!this.worker) return;
    this.worker.postMessage('close');
    await once(this.worker, 'exit');
  }

  private start(): Worker {
    let error = 'The database thread ended';
    return new Worker(createRequire(import.meta.url).resolve('#sqlite-worker'), {
      workerData: this.settings,
      resourceLimits: { maxYoungGenerationSizeMb: 2 },
    })
      .on('message', (result: BatchResult) => this.waiting.shift()?.(result))
      .on('error', ({ message }: Error) => {
        error = message;
      })
      .on('exit', () => {
        this.worker = undefined;
        for (const settle of this.waiting.splice(0)) settle({ error });
      });
  }
}

/** A database in memory waits for no disk and no lock, so it needs no thread. */
export function inMemory(settings: ConnectionSettings): Runner {
  const opening = import('./connection.js').then(({ SqliteConnection }) => new SqliteConnection(settings));
  let isClosed = false;
  return {
    async run(batch) {
      const connection = await opening;
      if (isClosed) throw new Error('The database is closed');
      return rowsOf(connection.send(batch));
    },
    async close() {
      isClosed = true;
      (await opening).close();
    },
  };
}
