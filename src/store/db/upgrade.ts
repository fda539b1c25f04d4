import { randomInt } from 'node:crypto';
import { rm } from 'node:fs/promises';
import { format, parse, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { type RawBuilder, sql } from 'kysely';
import { SECOND } from '../../base/clock.js';
import type { Log } from '../../base/log.js';
import { Refusal } from '../../base/refusal.js';
import { isPostgres, sqlitePath, withConnection } from './connect.js';
import { isLockTimeout } from './faults.js';
import { migrate, schemaState } from './migrate.js';
import type { Database } from './schema.js';
import { writeBackup } from './sqlite/backup.js';

/** `locked` is retried without limit, and `in use` for a few seconds. */
type UpgradeResult = 'done' | 'locked' | 'in use';

const MAX_TRIES_IN_USE = 10;
/** The advisory lock that Kysely's migrator takes, in older versions of the bot too. */
const MIGRATION_LOCK = sql.lit(3853314791062309107n);
/** Every version of the bot reads the table `rounds` at least twice a second. */
const POLL_DETECTION_MS = 2 * SECOND;

/**
 * Creates the database or brings it up to date, with a backup first on SQLite. An older bot would
 * go on writing in the old format, so this never upgrades a database that one is using.
 * @throws {Refusal} if one is, or if the database is newer than this version.
 */
export async function upgrade(url: string, log: Log, signal?: AbortSignal): Promise<void> {
  let isWaitLogged = false;
  for (let triesInUse = 0; triesInUse < MAX_TRIES_IN_USE; ) {
    const result = await withConnection(url, log, 'maintenance', (db) =>
      isPostgres(url)
        ? db.connection().execute((db) => upgradePostgres(db, log))
        : upgradeSqlite(db, sqlitePath(url), log),
    ).catch((error: unknown) => (isLockTimeout(error) ? 'locked' : Promise.reject(error)));
    if (result === 'done') return;
    if (result === 'in use') triesInUse++;
    else if (!isWaitLogged) {
      log.warn('Waiting for the migration lock: another process is upgrading the database or has locked it');
      isWaitLogged = true;
    }
    // The pause is random so that processes which start together stop getting in each other's way.
    await sleep(randomInt(100, 500), undefined, { signal });
  }
  const others = isPostgres(url) ? '' : ', and any other program that has the file open';
  throw new Refusal({
    problem: 'The database needs an upgrade, but another process is still using it. Nothing was changed.',
    fix: `Stop every older markers serve and markers chat${others}. Then try again.`,
  });
}

async function upgradeSqlite(db: Database, path: string, log: Log): Promise<UpgradeResult> {
  const state = await schemaState(db);
  if (state === 'current') return 'done';
  if (state === 'empty') {
    await sql`pragma journal_mode = WAL`.execute(db);
    await migrate(db);
    return 'done';
  }
  if (!(await tryExclusiveLock(db))) return 'in use';
  const { dir, name } = parse(resolve(path));
  const stamp = new Date().toISOString().replace(/[-:.]/g, '');
  const backup = format({ dir, base: `${name}-before-upgrade-${stamp}.db` });
  await writeBackup(db, backup);
  log.warn(`Upgrading the database. A backup of it is in ${backup}`);
  await migrate(db).catch(async (error: unknown) => {
    // The upgrade was rolled back. A copy for each restart by a supervisor would fill the disk.
    await rm(backup);
    log.warn('The upgrade failed and changed nothing, so its backup has been removed');
    throw error;
  });
  log.info('The database is upgraded');
  return 'done';
}

/** SQLite grants this lock only if no other connection is open, however idle. It lasts until ours closes. */
async function tryExclusiveLock(db: Database): Promise<boolean> {
  const beginAndCommit = (): Promise<void> => db.transaction().execute(async () => {});
  // If even an ordinary write lock is refused, that is a lock to wait for.
  await beginAndCommit();
  await sql`pragma locking_mode = exclusive`.execute(db);
  return beginAndCommit().then(
    () => true,
    (error: unknown) => (isLockTimeout(error) ? false : Promise.reject(error)),
  );
}

async function upgradePostgres(db: Database, log: Log): Promise<UpgradeResult> {
  await sql`set lock_timeout = '1s'`.execute(db);
  if ((await schemaState(db)) === 'current') return 'done';
  // Closing the connection releases this lock.
  if (!(await isTrue(db, sql`pg_try_advisory_lock(${MIGRATION_LOCK})`))) return 'locked';
  const isOlder = (await schemaState(db)) === 'older';
  if (isOlder && (await isPolled(db))) return 'in use';
  await migrate(db);
  if (!isOlder) return 'done';
  // Until it has statistics for the tables just filled, PostgreSQL takes five times as long over a leaderboard.
  await sql`analyze rounds, entries, standings, day_totals`.execute(db);
  log.info('The database is upgraded');
  return 'done';
}

/**
 * Locks `rounds` for a moment to see whether anyone queues behind the lock. Unlike a list of
 * connections, this ignores an idle psql and an installation in another schema.
 */
function isPolled(db: Database): Promise<boolean> {
  return db.transaction().execute(async (db) => {
    await sql`lock table rounds in access exclusive mode nowait`.execute(db);
    const hasQueue = sql`exists (
      select from pg_locks join pg_database on pg_database.oid = database
      where datname = current_database() and relation = 'rounds'::regclass and not granted)`;
    for (const start = performance.now(); performance.now() - start < POLL_DETECTION_MS; ) {
      await sleep(50);
      if (await isTrue(db, hasQueue)) return true;
    }
    return false;
  });
}

async function isTrue(db: Database, condition: RawBuilder<unknown>): Promise<boolean> {
  const { rows } = await sql<{ holds: boolean }>`select ${condition} as holds`.execute(db);
  return rows[0]?.holds === true;
}
