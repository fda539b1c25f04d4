import { mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import {
  type CompiledQuery,
  type DatabaseConnection,
  type Dialect,
  type Driver,
  type QueryResult,
  SqliteAdapter,
  SqliteIntrospector,
  SqliteQueryCompiler,
} from 'kysely';
import { SECOND } from '../../clock.js';
import { IN_MEMORY, type Order } from './protocol.js';
import { SqliteThread } from './thread.js';

/** For another program's lock, from when a write is asked for: a queue of writes does not wait this long each. */
const LONGEST_WAIT = 8 * SECOND;

const isRead = ({ query, sql }: CompiledQuery): boolean =>
  query.kind === 'SelectQueryNode' || /^\s*select\b/i.test(sql);

/** A thread for writes, which take turns, and one for reads, which then wait for no lock and no write. */
class ThreadedDriver implements Driver {
  private readonly writer: SqliteThread;
  private readonly reader?: SqliteThread;
  private lastTurn = Promise.resolve();
  /** For each connection in a transaction, what ends its turn. */
  private readonly transactions = new Map<DatabaseConnection, () => void>();

  constructor(path: string) {
    this.writer = new SqliteThread({ path, isReadOnly: false });
    if (path !== IN_MEMORY) this.reader = new SqliteThread({ path, isReadOnly: true });
  }

  /** The writer goes first, since it sets a new file up. */
  async init(): Promise<void> {
    await this.write({ sql: 'select 1', mode: 'alone' });
  }

  async acquireConnection(): Promise<DatabaseConnection> {
    const connection: DatabaseConnection = {
      executeQuery: async <Row>(query: CompiledQuery): Promise<QueryResult<Row>> => ({
        rows: (await this.execute(query, this.transactions.has(connection))) as Row[],
      }),
      streamQuery() {
        throw new Error('The store does not stream');
      },
    };
    return connection;
  }

  async beginTransaction(connection: DatabaseConnection): Promise<void> {
    const waitUntil = Date.now() + LONGEST_WAIT;
    this.transactions.set(connection, await this.takeTurn());
    await this.writer.run({ sql: 'BEGIN IMMEDIATE', mode: 'alone', waitUntil });
  }

  async commitTransaction(): Promise<void> {
    await this.writer.run({ sql: 'COMMIT', mode: 'within', waitUntil: 0 });
  }

  /** It fails only where an error has rolled back already, and that error is the one to report. */
  async rollbackTransaction(): Promise<void> {
    await this.writer.run({ sql: 'ROLLBACK', mode: 'within', waitUntil: 0 }).catch(() => {});
  }

  async releaseConnection(connection: DatabaseConnection): Promise<void> {
    this.transactions.get(connection)?.();
    this.transactions.delete(connection);
  }

  async destroy(): Promise<void> {
    const endTurn = await this.takeTurn();
    await this.reader?.close();
    await this.writer.close();
    endTurn();
  }

  private execute(query: CompiledQuery, isInTransaction: boolean): Promise<unknown[]> {
    const { sql, parameters } = query;
    if (isInTransaction) return this.writer.run({ sql, parameters, mode: 'within', waitUntil: 0 });
    if (this.reader && isRead(query))
      return this.reader.run({ sql, parameters, mode: 'alone', waitUntil: Date.now() + LONGEST_WAIT });
    if (sql === 'vacuum') return this.write({ sql, mode: 'alone' });
    // A checkpoint waits for readers while it holds up writers, and can as well be tried later.
    if (sql.startsWith('pragma wal_checkpoint'))
      return this.write({ sql, parameters, mode: 'alone' }, SECOND);
    return this.write({ sql, parameters, mode: 'committed' });
  }

  private async write(order: Omit<Order, 'waitUntil'>, longestWait = LONGEST_WAIT): Promise<unknown[]> {
    const waitUntil = Date.now() + longestWait;
    const endTurn = await this.takeTurn();
    return this.writer.run({ ...order, waitUntil }).finally(endTurn);
  }

  /** Resolves, once all earlier turns have ended, to what ends this one. */
  private takeTurn(): Promise<() => void> {
    const earlier = this.lastTurn;
    return new Promise((begin) => {
      this.lastTurn = new Promise((end) => void earlier.then(() => begin(end)));
    });
  }
}

/** SQLite can roll a schema change back. Saying so keeps a crash from leaving half a migration. */
class AtomicAdapter extends SqliteAdapter {
  override get supportsTransactionalDdl(): boolean {
    return true;
  }
}

export function sqliteDialect(url: string): Dialect {
  const path = url.replace(/^(sqlite|file):(\/\/)?/, '');
  mkdirSync(dirname(path), { recursive: true });
  return {
    createDriver: () => new ThreadedDriver(path),
    createAdapter: () => new AtomicAdapter(),
    createQueryCompiler: () => new SqliteQueryCompiler(),
    createIntrospector: (db) => new SqliteIntrospector(db),
  };
}
