import { existsSync, mkdirSync, realpathSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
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
import { at } from '../../../base/at.js';
import { SECOND } from '../../../base/clock.js';
import { isRead } from '../statements.js';
import { inMemory } from './in-memory.js';
import {
  type ConnectionSettings,
  fileIdOf,
  IN_MEMORY,
  type Order,
  type Role,
  type Runner,
  type Statement,
} from './protocol.js';
import { SqliteThread } from './thread.js';

/** For another program's lock, from when a write is asked for: a queue of writes does not wait this long each. */
const LONGEST_WAIT = 8 * SECOND;

/** Without `temp_store`, libsql builds the whole new file of a VACUUM in memory. */
const COMMON = 'PRAGMA synchronous = FULL; PRAGMA secure_delete = ON; PRAGMA temp_store = FILE';
const WITH_LOG = `PRAGMA journal_mode = WAL; PRAGMA journal_size_limit = 16777216; ${COMMON}`;
const WRITER_PRAGMAS: Record<Role, string> = {
  server: WITH_LOG,
  // This SQLite has a race when two processes checkpoint.
  client: `${WITH_LOG}; PRAGMA wal_autocheckpoint = 0`,
  maintenance: COMMON,
};
/** SQLite refuses or ignores these inside a transaction. */
const OUTSIDE_TRANSACTIONS = /^(vacuum|pragma (journal_mode|locking_mode))/;

/** Creates the file if it is missing. The threads never do, or they would replace a deleted database with an empty one. */
function locate(path: string): Omit<ConnectionSettings, 'pragmas'> {
  if (path === IN_MEMORY) return { path };
  mkdirSync(dirname(path), { recursive: true });
  if (!existsSync(path)) writeFileSync(path, '', { flag: 'a' });
  return { path: realpathSync(path), fileId: fileIdOf(path) };
}

interface Write {
  readonly statement: Statement;
  readonly waitUntil: number;
  resolve(rows: unknown[]): void;
  reject(error: unknown): void;
}

async function runOne(
  runner: Runner,
  statement: Statement,
  mode: Order['mode'],
  waitUntil = 0,
): Promise<unknown[]> {
  return at(await runner.run({ statements: [statement], mode, waitUntil }), 0);
}

/** A thread for writes, which take turns, and one for reads, which then wait for no lock and no write. */
class ThreadedDriver implements Driver {
  private readonly writer: Runner;
  private readonly reader?: Runner;
  /** Single writes that will share the next commit, since its wait for the disk is most of their cost. */
  private readonly waiting: Write[] = [];
  private lastTurn = Promise.resolve();
  /** For each connection in a transaction, what ends its turn. */
  private readonly transactions = new Map<DatabaseConnection, () => void>();

  private readonly longestWait: number;

  constructor(path: string, role: Role) {
    const file = locate(path);
    this.longestWait = role === 'maintenance' ? 0 : LONGEST_WAIT;
    const settings = { ...file, pragmas: WRITER_PRAGMAS[role] };
    this.writer = path === IN_MEMORY ? inMemory(settings) : new SqliteThread(settings);
    if (path !== IN_MEMORY && role !== 'maintenance')
      this.reader = new SqliteThread({ ...file, pragmas: 'PRAGMA query_only = ON' });
  }

  /** The writer goes first, since it sets a new file up. */
  async init(): Promise<void> {
    await this.alone({ sql: 'select 1' }).catch(async (error: unknown) => {
      // Kysely does not destroy a driver that failed to start.
      await this.destroy();
      throw error;
    });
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
    const waitUntil = Date.now() + this.longestWait;
    this.transactions.set(connection, await this.takeTurn());
    await runOne(this.writer, { sql: 'BEGIN IMMEDIATE' }, 'alone', waitUntil);
  }

  async commitTransaction(): Promise<void> {
    await runOne(this.writer, { sql: 'COMMIT' }, 'within');
  }

  /** It fails only where an error has rolled back already, and that error is the one to report. */
  async rollbackTransaction(): Promise<void> {
    await runOne(this.writer, { sql: 'ROLLBACK' }, 'within').catch(() => {});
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
    const statement = { sql, parameters };
    const waitUntil = Date.now() + this.longestWait;
    if (isInTransaction) return runOne(this.writer, statement, 'within');
    if (isRead(query))
      return this.reader ? runOne(this.reader, statement, 'alone', waitUntil) : this.alone(statement);
    if (OUTSIDE_TRANSACTIONS.test(sql)) return this.alone(statement);
    // A checkpoint waits for readers while it holds up writers, and can as well be tried later.
    if (sql.startsWith('pragma wal_checkpoint')) return this.alone(statement, SECOND);
    return new Promise((resolve, reject) => {
      if (this.waiting.push({ statement, waitUntil, resolve, reject }) === 1) void this.commitWaiting();
    });
  }

  private async commitWaiting(): Promise<void> {
    const [endTurn] = await Promise.all([this.takeTurn(), nextTurn()]);
    const writes = this.waiting.splice(0);
    const statements = writes.map(({ statement }) => statement);
    try {
      const rows = await this.writer.run({
        statements,
        mode: 'committed',
        waitUntil: at(writes, 0).waitUntil,
      });
      for (const [index, { resolve }] of writes.entries()) resolve(at(rows, index));
    } catch (error) {
      if (writes.length === 1) return at(writes, 0).reject(error);
      // None took effect, and one's failure must not be the others'.
      for (const { statement, waitUntil, resolve, reject } of writes)
        await runOne(this.writer, statement, 'committed', waitUntil).then(resolve, reject);
    } finally {
      endTurn();
    }
  }

  private async alone(statement: Statement, longestWait = this.longestWait): Promise<unknown[]> {
    const waitUntil = Date.now() + longestWait;
    const endTurn = await this.takeTurn();
    return runOne(this.writer, statement, 'alone', waitUntil).finally(endTurn);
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

export function sqliteDialect(path: string, role: Role): Dialect {
  return {
    createDriver: () => new ThreadedDriver(path, role),
    createAdapter: () => new AtomicAdapter(),
    createQueryCompiler: () => new SqliteQueryCompiler(),
    createIntrospector: (db) => new SqliteIntrospector(db),
  };
}
