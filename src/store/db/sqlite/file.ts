import { sql } from 'kysely';
import type { Log } from '../../../base/log.js';
import type { WriteGuard } from '../write-guard.js';

/** Rewriting this much holds up other writes for about a tenth of a second. */
const MAX_BYTES_TO_REWRITE_LIVE = 16 * 2 ** 20;
/** Kept in `user_version`, which is 0 in a file that was written without `secure_delete`. */
const HAS_NO_ERASED_DATA = 1;

/**
 * Keeps what was erased out of SQLite's files. `secure_delete` zeroes a deleted row, but old pages
 * stay in the write-ahead log, and a row that once moved between pages may have left a copy. What
 * fails here is logged and tried again later, since the data itself is safe.
 */
export class SqliteFile {
  constructor(
    private readonly guard: WriteGuard,
    /** Only the server rewrites the file. Other processes mark it as needing that. */
    private readonly isServer: boolean,
    private readonly log: Log,
  ) {}

  async afterErasing(): Promise<void> {
    await sql`pragma user_version = 0`.execute(this.guard.db);
    await this.tidy();
  }

  /** Empties the write-ahead log, and first rewrites a file that needs it. A large one is rewritten only if `isIdle`. */
  async tidy({ isIdle = false } = {}): Promise<void> {
    if (!this.isServer) return;
    await this.rewrite(isIdle ? Infinity : MAX_BYTES_TO_REWRITE_LIVE).catch((err: unknown) =>
      this.log.warn({ err }, 'Could not rewrite the database file'),
    );
    await this.checkpoint().catch((err: unknown) =>
      this.log.warn({ err }, "Could not empty the database's write-ahead log"),
    );
  }

  private async rewrite(maxBytes: number): Promise<void> {
    if ((await this.read('user_version')) === HAS_NO_ERASED_DATA) return;
    const bytes = (await this.read('page_count')) * (await this.read('page_size'));
    if (bytes > maxBytes) return;
    if (bytes > MAX_BYTES_TO_REWRITE_LIVE) this.log.info('Rewriting the database file to clear erased data');
    await sql`vacuum`.execute(this.guard.db);
    await sql`pragma user_version = ${sql.lit(HAS_NO_ERASED_DATA)}`.execute(this.guard.db);
  }

  /** Unguarded, because on a full disk it may be what makes room. */
  private async checkpoint(): Promise<void> {
    const query = sql<{ busy: number }>`pragma wal_checkpoint(truncate)`;
    const { rows } = await query.execute(this.guard.unguarded);
    if (rows[0]?.busy) throw new Error('Another program is using the database');
  }

  private async read(pragma: string): Promise<number> {
    const query = sql<Record<string, number>>`select * from ${sql.raw(`pragma_${pragma}`)}`;
    return (await query.execute(this.guard.db)).rows[0]?.[pragma] ?? 0;
  }
}
