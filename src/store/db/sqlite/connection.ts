import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import Sqlite from 'libsql';
import {
  type Batch,
  type BatchResult,
  type ConnectionSettings,
  fileIdOf,
  IN_MEMORY,
  type Statement,
} from './protocol.js';

const MAX_CACHED_STATEMENTS = 200;

let collectGarbage: (() => void) | undefined;

/** libsql keeps a closed connection's files open until the next garbage collection, which is rare on an idle thread. */
function scheduleGarbageCollection(): void {
  if (!collectGarbage) {
    setFlagsFromString('--expose-gc');
    collectGarbage = runInNewContext('gc');
  }
  setImmediate(() => collectGarbage?.());
}

/** One SQLite connection, which is reopened after an error. libsql is synchronous, so it blocks its thread. */
export class SqliteConnection {
  private database?: Sqlite.Database;
  /** The file id of the write-ahead log (WAL) that the connection has open. */
  private walId?: string;
  private readonly statements = new Map<string, Sqlite.Statement<unknown[]>>();

  constructor(private readonly settings: ConnectionSettings) {}

  send(batch: Batch): BatchResult {
    try {
      const missing = this.missingFile();
      if (!missing) return { rows: this.executeBatch(batch) };
      this.checkpointDeletedWal();
      const isMainFile = missing === this.settings.path;
      const fix = isMainFile ? 'Stop the bot, and put it back or restore a backup.' : 'Restart the bot.';
      return { error: `The database file ${missing} has been deleted, moved or replaced. ${fix}` };
    } catch (error) {
      this.discard();
      const { message, code } = error as NodeJS.ErrnoException;
      return { error: message, code };
    }
  }

  close(): void {
    this.database?.close();
  }

  private open(deadline: number): Sqlite.Database {
    const isNew = this.database === undefined;
    this.database ??= new Sqlite(this.settings.path);
    this.database.exec(`PRAGMA busy_timeout = ${Math.max(0, deadline - Date.now())}`);
    if (isNew) this.database.exec(this.settings.pragmas);
    return this.database;
  }

  /** SQLite goes on committing to a file that has been deleted, and all of it is lost at the next stop. */
  private missingFile(): string | undefined {
    const { path, fileId } = this.settings;
    if (path === IN_MEMORY) return undefined;
    if (fileIdOf(path) !== fileId) return path;
    const walPath = `${path}-wal`;
    const currentWalId = this.database && fileIdOf(walPath);
    this.walId ??= currentWalId;
    return this.walId === currentWalId ? undefined : walPath;
  }

  /** Only this connection can still read a deleted WAL, so it stays open and copies the commits to the main file. */
  private checkpointDeletedWal(): void {
    try {
      if (this.database?.inTransaction) this.database.exec('ROLLBACK');
      this.database?.exec('PRAGMA wal_checkpoint');
    } catch {
      // Closing the connection tries again.
    }
  }

  private execute(database: Sqlite.Database, { sql, parameters }: Statement): unknown[] {
    if (!parameters) {
      database.exec(sql);
      return [];
    }
    if (this.statements.size === MAX_CACHED_STATEMENTS) this.statements.clear();
    const statement = this.statements.get(sql) ?? database.prepare(sql);
    this.statements.set(sql, statement);
    if (statement.reader) return statement.all(parameters);
    statement.run(parameters);
    return [];
  }

  private executeBatch(batch: Batch): unknown[][] {
    const database = this.open(batch.deadline);
    if (batch.mode === 'transaction' && !database.inTransaction)
      throw new Error('The transaction was rolled back');
    const executeAll = (): unknown[][] =>
      batch.statements.map((statement) => this.execute(database, statement));
    if (batch.mode !== 'autocommit') return executeAll();
    // An explicit COMMIT fails if a statement is still running. An implicit one would silently not commit.
    database.exec('BEGIN IMMEDIATE');
    const rows = executeAll();
    database.exec('COMMIT');
    return rows;
  }

  /** libsql may leave a failed statement running, and no later write on its connection would commit. */
  private discard(): void {
    const failed = this.database;
    this.statements.clear();
    try {
      if (failed?.inTransaction) failed.exec('ROLLBACK');
    } catch {
      // Closing rolls back too, only later: libsql waits for its statements to be collected.
    }
    if (this.settings.path === IN_MEMORY) return;
    this.database = undefined;
    this.walId = undefined;
    failed?.close();
    scheduleGarbageCollection();
  }
}
