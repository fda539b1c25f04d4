import { open, rename, rm, stat } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { Kysely, sql } from 'kysely';
import { newId } from '../../../base/ids.js';
import { Refusal } from '../../../base/refusal.js';
import { printable, printablePath } from '../../../base/words.js';
import { DAMAGED, explainFault, isLockTimeout } from '../faults.js';
import type { Database } from '../schema.js';
import { sqliteDialect } from './dialect.js';

/** "MRKB". It marks a backup as ours, in the field of SQLite's header that is meant for this. */
const APPLICATION_ID = 0x4d524b42;
const HEADER = { bytes: 100, journalModeAt: 18, applicationIdAt: 68 };
const WRITE_AHEAD_LOG = 2;

/** Reads every page and index. @throws {Refusal} if any is corrupt. */
export async function checkIntegrity(db: Database): Promise<void> {
  const query = sql<{ integrity_check: string }>`select * from pragma_integrity_check(1)`;
  const verdict = (await query.execute(db)).rows[0]?.integrity_check.replace(/\s+/g, ' ');
  if (verdict !== 'ok') throw new Refusal({ problem: `${DAMAGED.cause} (${verdict}).`, fix: DAMAGED.fix });
}

/** True for an empty file and an earlier backup. A backup in WAL mode has been used as a live database, so it is kept. */
async function mayBeReplaced(path: string): Promise<boolean> {
  const found = await stat(path).catch(() => undefined);
  if (!found) return true;
  if (!found.isFile()) return false;
  const file = await open(path);
  const header = Buffer.alloc(HEADER.bytes);
  await file.read(header).finally(() => file.close());
  const isOurs = header.readUInt32BE(HEADER.applicationIdAt) === APPLICATION_ID;
  return found.size === 0 || (isOurs && header[HEADER.journalModeAt] !== WRITE_AHEAD_LOG);
}

async function flush(path: string): Promise<void> {
  const file = await open(path);
  await file.sync().finally(() => file.close());
}

/**
 * Copies one snapshot, even while others write. The copy gets its name only once it is
 * checked and on the disk, so that name never holds a partial file.
 */
export async function writeBackup(db: Database, target: string, signal?: AbortSignal): Promise<void> {
  if (!(await mayBeReplaced(target)))
    throw new Refusal({
      problem: `${printablePath(target)} exists and is not an earlier backup, so it was not replaced.`,
      fix: 'Give the name of a new file.',
    });
  const partial = `${target}.partial-${newId()}`;
  try {
    // It holds people's names and encrypted tokens, so only its owner may read it.
    await (await open(partial, 'wx', 0o600)).close();
    await sql`vacuum into ${resolve(partial)}`.execute(db);
    const copy: Database = new Kysely({ dialect: sqliteDialect(partial, 'maintenance') });
    await sql`pragma application_id = ${sql.lit(APPLICATION_ID)}`
      .execute(copy)
      .then(() => checkIntegrity(copy))
      .finally(() => copy.destroy());
    await flush(partial);
    signal?.throwIfAborted();
    await rename(partial, target);
  } catch (error) {
    await Promise.allSettled([partial, `${partial}-journal`].map((path) => rm(path)));
    if (isLockTimeout(error)) throw error;
    // The system's message repeats the path.
    const cause = printable(explainFault(error), 500);
    throw new Refusal({ problem: `No backup was written to ${printablePath(target)}: ${cause}` });
  }
  // Not every system can flush a folder.
  await flush(dirname(target)).catch(() => {});
}
