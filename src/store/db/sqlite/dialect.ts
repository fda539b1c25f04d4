import { existsSync, mkdirSync, realpathSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { setImmediate as yieldToEventLoop } from 'node:timers/promises';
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
import { KeyedMutex } from '../../../base/keyed-mutex.js';
import { isRead } from '../statements.js';
import {
  type Batch,
  type ConnectionSettings,
  fileIdOf,
  IN_MEMORY,
  type Role,
  type Statement,
} from './protocol.js';
import { inMemory, type Runner, SqliteThread } from './runners.js';

/** The wait for another program's lock. It includes the time in our own queue, so queued writes fail together. */
const LOCK_TIMEOUT_MS = 8 * SECOND;

/** Without `temp_store`, libsql builds the whole new file of a VACUUM in memory. */
const COMMON = 'PRAGMA synchronous = FULL; PRAGMA secure_delete = ON; PRAGMA temp_store = FILE';
const WITH_WAL = `PRAGMA journal_mode = WAL; PRAGMA journal_size_limit = 16777216; ${COMMON}`;
const WRITER_PRAGMAS: Record<Role, string> = {
  server: WITH_WAL,
  // This SQLite has a race when two processes checkpoint.
  client: `${WITH_WAL}; PRAGMA wal_autocheckpoint = 0`,
  maintenance: COMMON,
};
/** SQLite refuses or ignores these inside a transaction. */
const OUTSIDE_TRANSACTIONS = /^(vacuum|pragma (journal_mode|locking_mode))/;

/** Creates the file if it is missing. The threads never do, or they would replace a deleted database with an empty one. */
function ensureFile(path: string): Omit<ConnectionSettings, 'pragmas'> {
  if (path === IN_MEMORY) return { path };
  mkdirSync(dirname(path), { recursive: true });
  if (!existsSync(path)) writeFileSync(path, '', { flag: 'a' });
  return { path: realpathSync(path), fileId: fileIdOf(path) };
}

interface PendingWrite {
  readonly statement: Statement;
  readonly deadline: number;
  resolve(rows: unknown[]): void;
  reject(error: unknown): void;
}

async function runOne(
  runner: Runner,
  statement: Statement,
  mode: Batch['mode'],
  deadline = 0,
): Promise<unknown[]> {
  return at(await runner.run({ statements: [statement], mode, deadline }), 0);
}

/** Writes run one at a time on one thread. Reads have another, so that they never wait for a write. */
class ThreadedDriver implements Driver {
  private readonly writer: Runner;
  private readonly reader?: Runner;
  /** Single writes that will share the next commit, because waiting for the disk is most of their cost. */
  private readonly pending: PendingWrite[] = [];
  private readonly mutex = new KeyedMutex();
  /** For each connection in a transaction, the function that unlocks the writer. */
  private readonly transactions = new Map<DatabaseConnection, () => void>();
  private readonly lockTimeout: number;

  constructor(path: string, role: Role) {
    const file = ensureFile(path);
    this.lockTimeout = role === 'maintenance' ? 0 : LOCK_TIMEOUT_MS;
    const settings = { ...file, pragmas: WRITER_PRAGMAS[role] };
    this.writer = path === IN_MEMORY ? inMemory(settings) : new SqliteThread(settings);
    if (path !== IN_MEMORY && role !== 'maintenance')
      this.reader = new SqliteThread({ ...file, pragmas: 'PRAGMA query_only = ON' });
  }

  /** The writer goes first, since it sets a new file up. */
  async init(): Promise<void> {
    await this.runOnWriter({ sql: 'select 1' }).catch(async (error: unknown) => {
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
    const deadline = Date.now() + this.lockTimeout;
    this.transactions.set(connection, await this.lockWriter());
    await runOne(this.writer, { sql: 'BEGIN IMMEDIATE' }, 'direct', deadline);
  }

  async commitTransaction(): Promise<void> {
    await runOne(this.writer, { sql: 'COMMIT' }, 'transaction');
  }

  /** ROLLBACK fails only if an earlier error has already rolled back, and that error is the one to report. */
  async rollbackTransaction(): Promise<void> {
    await runOne(this.writer, { sql: 'ROLLBACK' }, 'transaction').catch(() => {});
  }

  async releaseConnection(connection: DatabaseConnection): Promise<void> {
    this.transactions.get(connection)?.();
    this.transactions.delete(connection);
  }

  async destroy(): Promise<void> {
    const unlock = await this.lockWriter();
    await this.reader?.close();
    await this.writer.close();
    unlock();
  }

  private execute(query: CompiledQuery, isInTransaction: boolean): Promise<unknown[]> {
    const { sql, parameters } = query;
    const statement = { sql, parameters };
    const deadline = Date.now() + this.lockTimeout;
    if (isInTransaction) return runOne(this.writer, statement, 'transaction');
    if (isRead(query))
      return this.reader ? runOne(this.reader, statement, 'direct', deadline) : this.runOnWriter(statement);
    if (OUTSIDE_TRANSACTIONS.test(sql)) return this.runOnWriter(statement);
    // A checkpoint blocks writers while it waits for readers, so it gives up early and is tried again later.
    if (sql.startsWith('pragma wal_checkpoint')) return this.runOnWriter(statement, SECOND);
    return new Promise((resolve, reject) => {
      if (this.pending.push({ statement, deadline, resolve, reject }) === 1) void this.commitPending();
    });
  }

  private async commitPending(): Promise<void> {
    // Yielding lets more writes join this commit.
    const [unlock] = await Promise.all([this.lockWriter(), yieldToEventLoop()]);
    const writes = this.pending.splice(0);
    const statements = writes.map(({ statement }) => statement);
    const { deadline } = at(writes, 0);
    try {
      const rows = await this.writer.run({ statements, mode: 'autocommit', deadline });
      for (const [index, { resolve }] of writes.entries()) resolve(at(rows, index));
    } catch (error) {
      if (writes.length === 1) return at(writes, 0).reject(error);
      // All were rolled back. Each is tried again alone, so that only the faulty one fails.
      for (const { statement, deadline, resolve, reject } of writes)
        await runOne(this.writer, statement, 'autocommit', deadline).then(resolve, reject);
    } finally {
      unlock();
    }
  }

  private async runOnWriter(statement: Statement, lockTimeout = this.lockTimeout): Promise<unknown[]> {
    const deadline = Date.now() + lockTimeout;
    const unlock = await this.lockWriter();
    return runOne(this.writer, statement, 'direct', deadline).finally(unlock);
  }

  private lockWriter(): Promise<() => void> {
    return this.mutex.acquire('writer');
  }
}

/** Makes Kysely run migrations in a transaction, so that a crash cannot leave half of one. */
class TransactionalDdlAdapter extends SqliteAdapter {
  override get supportsTransactionalDdl(): boolean {
    return true;
  }
}

export function sqliteDialect(path: string, role: Role): Dialect {
  return {
    createDriver: () => new ThreadedDriver(path, role),
    createAdapter: () => new TransactionalDdlAdapter(),
    createQueryCompiler: () => new SqliteQueryCompiler(),
    createIntrospector: (db) => new SqliteIntrospector(db),
  };
}
