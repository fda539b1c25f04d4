import { existsSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { createLog } from '../../src/base/log.js';
import { Refusal } from '../../src/base/refusal.js';
import { formatNumber, printablePath } from '../../src/base/words.js';
import { isPostgres, sqlitePath, withConnection } from '../../src/store/db/connect.js';
import { writeBackup } from '../../src/store/db/sqlite/backup.js';
import { fileIdOf } from '../../src/store/db/sqlite/protocol.js';
import { throwDatabaseRefusal } from '../server/database-errors.js';
import { loadEnvironment } from '../server/env-file.js';
import { readSettings } from '../server/settings.js';
import { EXIT, stopSignal, usageError } from './shell.js';

/** The database and the files that SQLite keeps beside it, under any link or spelling of the path. */
function isPartOf(database: string, file: string): boolean {
  const path = join(realpathSync(dirname(file)), basename(file));
  const id = fileIdOf(file);
  return ['', '-wal', '-shm', '-journal']
    .map((suffix) => realpathSync(database) + suffix)
    .some((part) => part === path || (id !== undefined && id === fileIdOf(part)));
}

export async function backup(file?: string): Promise<number> {
  if (!file) throw usageError('Name the file to write, as in: markers backup backup.db');
  const settings = readSettings(loadEnvironment(), { withPlatforms: false });
  if (isPostgres(settings.databaseUrl))
    throw new Refusal({
      problem: 'No backup was written, because the database is PostgreSQL.',
      fix: 'Use its own tool: pg_dump -Fc "$DATABASE_URL" > backup.dump',
    });
  const database = sqlitePath(settings.databaseUrl);
  if (!existsSync(database))
    throw new Refusal({
      problem: `There is no database at ${printablePath(database)}.`,
      fix: "Run this in the bot's working directory, or set DATABASE_URL.",
    });
  if (!existsSync(dirname(file)))
    throw new Refusal({ problem: `There is no folder ${printablePath(dirname(file))}.` });
  if (isPartOf(database, file))
    throw new Refusal({
      problem: `${printablePath(file)} belongs to the live database.`,
      fix: 'Give the name of a new file.',
    });

  const log = createLog('warn', settings.secrets, process.stderr);
  const signal = stopSignal();
  await withConnection(database, log, 'client', async (db) => {
    const tables = await db.introspection.getTables();
    if (!tables.some(({ name }) => name === 'rounds'))
      throw new Refusal({
        problem: `${printablePath(database)} holds no data of this bot.`,
        fix: 'Check DATABASE_URL.',
      });
    await writeBackup(db, file, signal);
  }).catch((error: unknown) => throwDatabaseRefusal(error, settings));
  const kibibytes = formatNumber(Math.ceil(statSync(file).size / 1024));
  process.stdout.write(
    `Backed up ${printablePath(database)} to ${printablePath(file)} (${kibibytes} KiB), and checked the copy.\n`,
  );
  return EXIT.done;
}
