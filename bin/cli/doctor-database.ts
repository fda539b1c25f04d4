import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Finding } from '../../adapters/shared/adapter.js';
import type { Log } from '../../src/base/log.js';
import { printablePath } from '../../src/base/words.js';
import { isPostgres, sqlitePath, withConnection } from '../../src/store/db/connect.js';
import { type SchemaState, schemaState } from '../../src/store/db/migrate.js';
import type { Database } from '../../src/store/db/schema.js';
import { checkIntegrity } from '../../src/store/db/sqlite/backup.js';
import { LARGE_WRITE, tryWrite } from '../../src/store/db/write-guard.js';
import { requireWritableDatabase, throwDatabaseRefusal } from '../server/database-errors.js';
import type { Settings } from '../server/settings.js';

const STATES: Record<SchemaState, string> = {
  empty: 'is empty. The bot sets it up when it first starts.',
  older: 'works, and an upgrade is pending. Stop every older bot; this version upgrades it when it starts.',
  current: 'opens, takes a write and is up to date.',
};

async function examine(url: string, log: Log): Promise<string> {
  const path = resolve(sqlitePath(url));
  requireWritableDatabase(url);
  if (!isPostgres(url) && !existsSync(path))
    return `There is no SQLite database at ${printablePath(path)} yet. The bot creates it when it first starts.`;
  return withConnection(url, log, 'client', async (db) => {
    const state = await schemaState(db);
    if (!isPostgres(url)) await checkIntegrity(db);
    if (state !== 'empty') await tryWrite(db, LARGE_WRITE);
    else await tryCreate(db);
    return `The ${isPostgres(url) ? 'PostgreSQL' : 'SQLite'} database ${STATES[state]}`;
  });
}

/** An empty database has no table to write to. */
function tryCreate(db: Database): Promise<void> {
  return db.transaction().execute(async ({ schema }) => {
    await schema.createTable('doctor').addColumn('id', 'integer').execute();
    await schema.dropTable('doctor').execute();
  });
}

/** Never creates or upgrades the database, because an older bot may be running on it. */
export async function examineDatabase(settings: Settings, log: Log): Promise<Finding[]> {
  try {
    return [{ isHealthy: true, text: await examine(settings.databaseUrl, log) }];
  } catch (error) {
    throwDatabaseRefusal(error, settings);
  }
}
