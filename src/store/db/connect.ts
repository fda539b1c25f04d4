import { type Dialect, Kysely } from 'kysely';
import type { Log } from '../../base/log.js';
import type { Database } from './schema.js';
import { sqliteDialect } from './sqlite/dialect.js';
import type { Role } from './sqlite/protocol.js';

export const isPostgres = (url: string): boolean => /^postgres(ql)?:\/\//.test(url);

export const sqlitePath = (url: string): string => url.replace(/^(sqlite|file):(\/\/)?/, '');

/** On PostgreSQL, the role's only effect is that `maintenance` has no timeouts. */
export async function dialectOf(url: string, log: Log, role: Role): Promise<Dialect> {
  return isPostgres(url)
    ? (await import('./postgres.js')).postgresDialect(url, log, role === 'maintenance')
    : sqliteDialect(sqlitePath(url), role);
}

export async function connect(url: string, log: Log, role: Role): Promise<Database> {
  return new Kysely({ dialect: await dialectOf(url, log, role) });
}

export async function withConnection<Result>(
  url: string,
  log: Log,
  role: Role,
  work: (db: Database) => Promise<Result>,
): Promise<Result> {
  const db = await connect(url, log, role);
  try {
    return await work(db);
  } finally {
    await db.destroy();
  }
}
