import { sql } from 'kysely';
import { type Clock, HOUR } from '../clock.js';
import type { Log } from '../log.js';
import { soloScoreboard } from '../quiz/rules/round.js';
import { connect, isPostgres } from './connect.js';
import { Dailies } from './dailies.js';
import { Entries } from './entries.js';
import { Installations } from './installations.js';
import { LastPuzzles } from './last-puzzles.js';
import { migrate } from './migrate.js';
import { RoundSchedule } from './round-schedule.js';
import { Rounds } from './rounds.js';
import { SavedInputs } from './saved-inputs.js';
import type { Database } from './schema.js';
import { SentReplies } from './sent-replies.js';
import { Teams } from './teams.js';

export class Store {
  readonly inputs: SavedInputs;
  readonly rounds: Rounds;
  readonly schedule: RoundSchedule;
  readonly entries: Entries;
  readonly dailies: Dailies;
  readonly teams: Teams;
  readonly installations: Installations;
  readonly sentReplies: SentReplies;
  readonly lastPuzzles: LastPuzzles;

  private constructor(
    private readonly db: Database,
    private readonly clock: Clock,
    locksRows: boolean,
  ) {
    this.inputs = new SavedInputs(db, clock);
    this.rounds = new Rounds(db, clock);
    this.schedule = new RoundSchedule(db, clock);
    this.entries = new Entries(db, clock, locksRows);
    this.dailies = new Dailies(db, clock);
    this.teams = new Teams(db, clock);
    this.installations = new Installations(db);
    this.sentReplies = new SentReplies(db, clock);
    this.lastPuzzles = new LastPuzzles(db, clock);
  }

  /** Creates or upgrades the database as needed. */
  static async open(url: string, clock: Clock, log: Log): Promise<Store> {
    const db = await connect(url, log);
    try {
      await migrate(db);
    } catch (error) {
      await db.destroy();
      throw error;
    }
    return new Store(db, clock, isPostgres(url));
  }

  /** True for the first process to ask about a delivery, and for no other. */
  async claimDelivery(id: string): Promise<boolean> {
    const claimed = await this.db
      .insertInto('deliveries')
      .values({ id, expires_at: this.clock() + HOUR })
      .onConflict((conflict) => conflict.doNothing())
      .returning('id')
      .executeTakeFirst();
    return claimed !== undefined;
  }

  /** Everything kept about one user, in every team. */
  async erase(user: string): Promise<void> {
    await this.dailies.discardScoreboard(soloScoreboard(user));
    await this.rounds.discardScoreboard(soloScoreboard(user));
    await this.entries.erase(user);
    await this.rounds.forgetHost(user);
    await this.inputs.erase(user);
    await this.lastPuzzles.erase(user);
  }

  async removeExpired(): Promise<void> {
    for (const table of ['saved_inputs', 'deliveries', 'sent_replies', 'last_puzzles'] as const) {
      await this.db.deleteFrom(table).where('expires_at', '<=', this.clock()).execute();
    }
  }

  async ping(): Promise<void> {
    await sql`select 1`.execute(this.db);
  }

  close(): Promise<void> {
    return this.db.destroy();
  }
}
