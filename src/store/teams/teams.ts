import type { Log } from '../../base/log.js';
import type { Db, Row } from '../db/db.js';

/** A team that adds the bot again within this time finds its data as it was. */
export const GRACE_DAYS = 30;
const TEAMS_AT_ONCE = 500;

export interface Membership {
  readonly bot: string;
  readonly team: string;
}

/** Lets the game follow a team's changes, although the store does not know the game. Each call may be repeated. */
export interface TeamListener {
  botRemoved(membership: Membership): Promise<void>;
  /** The team had no bot. This one may be another account, as after a new Slack app is made. */
  botReturned(membership: Membership): Promise<void>;
  erase(team: string): Promise<void>;
}

/** The servers and workspaces that each bot account is in, or was lately removed from. */
export class Teams {
  listener?: TeamListener;

  constructor(
    private readonly db: Db,
    private readonly log: Log,
  ) {}

  /** May be repeated. A team that comes back within the grace period has its data and daily puzzles again. */
  async recordPresent(bot: string, teams: readonly string[]): Promise<void> {
    for (let start = 0; start < teams.length; start += TEAMS_AT_ONCE) {
      const batch = teams.slice(start, start + TEAMS_AT_ONCE);
      const before = await this.membershipsIn(batch);
      const removed = before.filter(({ removed_at }) => removed_at !== null);
      for (const team of new Set(removed.map(({ team }) => team))) {
        const present = before.filter((row) => row.team === team && row.removed_at === null);
        if (present.length === 0) await this.listener?.botReturned({ bot, team });
        if (!present.some((row) => row.bot === bot))
          this.log.info({ bot, team }, 'The bot is back in a team');
      }
      await this.db.kysely
        .insertInto('teams')
        .values(batch.map((team) => ({ team, bot })))
        .onConflict((conflict) => conflict.columns(['team', 'bot']).doUpdateSet({ removed_at: null }))
        .execute();
    }
  }

  membershipsIn(teams: readonly string[]): Promise<Row<'teams'>[]> {
    return this.db.findAll('teams', { team: teams });
  }

  /** Those recorded as present, so that a removal while the bot was down can be told. */
  async presentFor(bot: string): Promise<string[]> {
    return (await this.db.findAll('teams', { bot, removed_at: null })).map(({ team }) => team);
  }

  /** Ends this bot's rounds and duels there, pauses its daily puzzles, and starts the grace period. May be repeated. */
  async recordRemoved(bot: string, team: string): Promise<void> {
    const removed_at = this.db.clock();
    const isNews = await this.db.transaction(async (tx) => {
      await tx.delete('greetings', { team });
      const isFirstRow = await tx.insertIfNew('teams', { team, bot, removed_at });
      return isFirstRow || tx.update('teams', { team, bot, removed_at: null }, { removed_at });
    });
    if (isNews)
      this.log.info(
        { bot, team },
        `The bot was removed from a team, whose data stays for at least ${GRACE_DAYS} days`,
      );
    await this.listener?.botRemoved({ bot, team });
  }

  /** True for the first process to ask about a place in a team, and for no other. */
  claimGreeting(team: string, place: string, db = this.db): Promise<boolean> {
    return db.insertIfNew('greetings', { team, place });
  }
}
