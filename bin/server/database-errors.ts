import { accessSync, constants, existsSync, realpathSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { hideSecrets } from '../../src/base/log.js';
import { Refusal } from '../../src/base/refusal.js';
import { printablePath } from '../../src/base/words.js';
import { isPostgres, sqlitePath } from '../../src/store/db/connect.js';
import { explainFault, faultOf } from '../../src/store/db/faults.js';
import { IN_MEMORY } from '../../src/store/db/sqlite/protocol.js';
import type { Settings } from './settings.js';

const nearestExisting = (path: string): string => (existsSync(path) ? path : nearestExisting(dirname(path)));
const describeUser = (id: number): string => (id === 0 ? 'root' : `user ${id}`);
const shellWord = (path: string): string => printablePath(path).replace(/^.*[^\w./-].*$/, '"$&"');

/** The error code, if this process may not read and write the path. */
function accessError(path: string): string | undefined {
  try {
    accessSync(path, constants.R_OK | constants.W_OK);
    return undefined;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code;
  }
}

/**
 * SQLite's own errors name no path. It would also open a read-only file, and then refuse every write.
 * @throws {Refusal} if this process may not write to a SQLite database or to its folder.
 */
export function requireWritableDatabase(url: string): void {
  if (isPostgres(url) || sqlitePath(url) === IN_MEMORY) return;
  const file = resolve(sqlitePath(url));
  const folder = dirname(file);
  // SQLite follows a link, and keeps its other two files beside the real one.
  const real = existsSync(file) ? realpathSync(file) : file;
  const paths = [nearestExisting(dirname(real)), ...[real, `${real}-wal`, `${real}-shm`].filter(existsSync)];
  const blocked = paths.filter(accessError);
  const [first] = blocked;
  if (first === undefined) return;
  const owner = statSync(first).uid;
  // Windows has no user ids.
  const user = process.getuid?.() ?? owner;
  const start = `The database cannot be written: ${printablePath(first)}`;
  const targets = blocked.map(shellWord).join(' ');
  const otherPath = 'or set DATABASE_URL to another path.';
  if (accessError(first) === 'EROFS')
    throw new Refusal({
      problem: `${start} is on a read-only disk.`,
      fix: `Mount it for writing (in Docker, as a volume without :ro), ${otherPath}`,
    });
  if (owner === user)
    throw new Refusal({
      problem: `${start} is read-only for its owner, ${describeUser(owner)}.`,
      fix: `Run chmod u+rwX ${targets}, ${otherPath}`,
    });
  // A missing folder's parent may be /var/lib, which must not be given away.
  const command = existsSync(folder)
    ? `chown ${user} ${targets}`
    : `install -d -o ${user} ${shellWord(folder)}`;
  throw new Refusal({
    problem: `${start} belongs to ${describeUser(owner)}, and the bot runs as ${describeUser(user)}.`,
    fix: `As root, run ${command}, ${otherPath} In Docker, use a named volume, or run that on the host's folder.`,
  });
}

/** Throws a refusal that tells the operator why the database cannot be opened or used. */
export function throwDatabaseRefusal(error: unknown, { databaseUrl, secrets }: Settings): never {
  if (error instanceof Refusal) throw error;
  requireWritableDatabase(databaseUrl);
  const cause = hideSecrets(explainFault(error), secrets);
  if (faultOf(error)) throw new Refusal({ problem: cause });
  throw new Refusal({ problem: `Cannot open the database: ${cause}.`, fix: 'Check DATABASE_URL.' });
}
