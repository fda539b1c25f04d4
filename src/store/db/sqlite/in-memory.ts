import { type ConnectionSettings, type Runner, rowsOf } from './protocol.js';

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
