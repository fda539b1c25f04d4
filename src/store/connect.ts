import { mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import {
  type Dialect,
  type DialectAdapter,
  Kysely,
  PostgresDialect,
  SqliteAdapter,
  type SqliteDatabase,
  SqliteDialect,
} from 'kysely';
import type { Log } from '../log.js';
import type { Database } from './schema.js';

export const isPostgres = (url: string): boolean => /^postgres(ql)?:\/\//.test(url);

async function postgres(connectionString: string, log: Log): Promise<Dialect> {
  const { default: pg } = await import('pg');
  // Times and counts fit a double, and SQLite gives them as numbers too.
  const types = new pg.TypeOverrides();
  types.setTypeParser(pg.types.builtins.INT8, Number);
  const pool = new pg.Pool({ connectionString, types, connectionTimeoutMillis: 5000, query_timeout: 10_000 });
  // Unheard, a lost connection ends the process. One that is in use also fails its query, which reports it.
  pool.on('error', (err) => log.warn({ err }, 'Lost an idle database connection'));
  pool.on('connect', (client) => client.on('error', () => {}));
  return new PostgresDialect({ pool });
}

/** SQLite can roll a schema change back. Saying so keeps a crash from leaving half a migration. */
class AtomicSqliteAdapter extends SqliteAdapter {
  override get supportsTransactionalDdl(): boolean {
    return true;
  }
}

class AtomicSqliteDialect extends SqliteDialect {
  override createAdapter(): DialectAdapter {
    return new AtomicSqliteAdapter();
  }
}

async function sqlite(url: string): Promise<Dialect> {
  const { default: Sqlite } = await import('libsql');
  const path = url.replace(/^(sqlite|file):(\/\/)?/, '');
  mkdirSync(dirname(path), { recursive: true });
  const open = (): InstanceType<typeof Sqlite> => {
    const opened = new Sqlite(path);
    opened.exec('PRAGMA busy_timeout = 2000; PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL');
    return opened;
  };
  let current = open();
  // libsql leaves a failed statement running, and no later write on its connection commits.
  function reopeningOnError<Result>(run: () => Result): Result {
    try {
      return run();
    } catch (error) {
      if (current.inTransaction) current.exec('ROLLBACK');
      current.close();
      current = open();
      throw error;
    }
  }
  const database: SqliteDatabase = {
    close: () => void current.close(),
    prepare(text) {
      const statement = current.prepare(text);
      return {
        reader: statement.reader,
        all: (parameters) => reopeningOnError(() => statement.all(parameters)),
        run: (parameters) => reopeningOnError(() => statement.run(parameters)),
        iterate: (parameters) => statement.iterate(parameters),
      };
    },
  };
  return new AtomicSqliteDialect({ database });
}

export async function connect(url: string, log: Log): Promise<Database> {
  return new Kysely({ dialect: isPostgres(url) ? await postgres(url, log) : await sqlite(url) });
}
