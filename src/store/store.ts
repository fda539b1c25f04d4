import { sql } from 'kysely';
import { type Clock, HOUR } from '../base/clock.js';
import type { Log } from '../base/log.js';
import { dialectOf, isPostgres, sqlitePath } from './db/connect.js';
import { Db } from './db/db.js';
import { migrate, requireKnownSchema } from './db/migrate.js';
import { SqliteFile } from './db/sqlite/file.js';
import { IN_MEMORY } from './db/sqlite/protocol.js';
import { BATCH, inBatches } from './db/statements.js';
import { upgrade } from './db/upgrade.js';
import { tryWrite, WriteGuard } from './db/write-guard.js';
import { LastPuzzles } from './inputs/last-puzzles.js';
import { SavedInputs } from './inputs/saved-inputs.js';
import { SentReplies } from './inputs/sent-replies.js';
import { Installations } from './teams/installations.js';
import { Retention } from './teams/retention.js';
import { Teams } from './teams/teams.js';

/** Each table with its key, and how many rows to delete at once. A row that holds a puzzle may be large. */
const EXPIRING_TABLES = [
  ['saved_inputs', 'id', 50],
  ['input_texts', 'digest', 10],
  ['last_puzzles', 'owner', 10],
  ['deliveries', 'id', BATCH],
  ['sent_replies', 'request', BATCH],
  ['outbox', 'id', BATCH],
  ['quotas', 'counter', BATCH],
] as const;

export interface OpenOptions {
  /** Only the server checkpoints and compacts a SQLite file. */
  readonly role?: 'server' | 'client';
  /** Ends a wait for the migration lock. */
  readonly signal?: AbortSignal;
}

export class Store {
  readonly db: Db;
  readonly inputs: SavedInputs;
  readonly lastPuzzles: LastPuzzles;
  readonly sentReplies: SentReplies;
  readonly teams: Teams;
  readonly retention: Retention;
  readonly installations: Installations;
  private closing?: Promise<void>;

  private constructor(
    private readonly guard: WriteGuard,
    clock: Clock,
    log: Log,
    /** Missing on PostgreSQL. */
    private readonly file?: SqliteFile,
  ) {
    const db = new Db(guard.db, clock, !file);
    this.db = db;
    this.inputs = new SavedInputs(db);
    this.lastPuzzles = new LastPuzzles(db);
    this.sentReplies = new SentReplies(db);
    this.teams = new Teams(db, log);
    this.retention = new Retention(db, this.teams, (team) => this.eraseTeam(team), log);
    this.installations = new Installations(db);
  }

  /** Creates or upgrades the database as needed. */
  static async open(url: string, clock: Clock, log: Log, options: OpenOptions = {}): Promise<Store> {
    const { role = 'server', signal } = options;
    // A database in memory lasts only as long as its connection.
    const isInMemory = sqlitePath(url) === IN_MEMORY;
    if (!isInMemory) await upgrade(url, log, signal);
    const guard = new WriteGuard(await dialectOf(url, log, role), log);
    try {
      await (isInMemory ? migrate : requireKnownSchema)(guard.unguarded);
    } catch (error) {
      await guard.unguarded.destroy();
      throw error;
    }
    const file = isPostgres(url) ? undefined : new SqliteFile(guard, role === 'server', log);
    await file?.tidy({ isIdle: true });
    return new Store(guard, clock, log, file);
  }

  /** Returns true only the first time for each delivery, in any process. */
  claimDelivery(id: string): Promise<boolean> {
    return this.db.insertIfNew('deliveries', { id, expires_at: this.db.clock() + HOUR });
  }

  /** The last step of `Game.eraseUser`. */
  async eraseUser(user: string): Promise<void> {
    await this.inputs.erase('owner', user);
    await this.lastPuzzles.erase(user);
    await this.file?.afterErasing();
  }

  async removeExpired(): Promise<void> {
    const { kysely } = this.db;
    for (const [table, key, size] of EXPIRING_TABLES) {
      const isExpired = sql<boolean>`expires_at <= ${this.db.clock()}`;
      const batch = kysely.selectFrom(table).select(key).where(isExpired).limit(size);
      const deletion = kysely.deleteFrom(table).where(isExpired).where(key, 'in', batch).returning(key);
      await inBatches(deletion, size);
    }
    await this.retention.review();
    await this.file?.tidy();
  }

  /** Rejects if an answer could not be saved just now. */
  ping(): Promise<void> {
    return tryWrite(this.db.kysely, 0);
  }

  close(): Promise<void> {
    this.closing ??= Promise.resolve(this.file?.tidy({ isIdle: true })).then(() =>
      this.guard.unguarded.destroy(),
    );
    return this.closing;
  }

  private async eraseTeam(team: string): Promise<void> {
    await this.teams.listener?.erase(team);
    await this.inputs.erase('team', team);
    // Last, so that an interrupted erasure is repeated.
    const isGone = sql`coalesce(removed_at, unserved_since) is not null`;
    await sql`delete from teams where team = ${team} and ${isGone}`.execute(this.db.kysely);
    await this.file?.afterErasing();
  }
}
