import type { Selectable } from 'kysely';
import type { Clock } from '../../base/clock.js';
import type { Log } from '../../base/log.js';
import { LIVE_STATES } from '../../game/rounds/round.js';
import type { Database, Tables } from '../db/schema.js';
import { roundOf } from '../quiz/round-row.js';
import type { RoundSchedule } from '../quiz/round-schedule.js';
import type { Rounds } from '../quiz/rounds.js';

/** A team that adds the bot again within this time finds its data as it was. */
export const GRACE_DAYS = 30;
const TEAMS_AT_ONCE = 500;

export interface Membership {
  readonly bot: string;
  readonly team: string;
}

/** The servers and workspaces that each bot account is in, or was lately removed from. */
export class Teams {
  constructor(
    private readonly db: Database,
    private readonly clock: Clock,
    private readonly quiz: { readonly rounds: Rounds; readonly schedule: RoundSchedule },
    private readonly log: Log,
  ) {}

  /** May be repeated. A team that comes back within the grace period has its data and daily puzzles again. */
  async recordPresent(bot: string, teams: readonly string[]): Promise<void> {
    for (let start = 0; start < teams.length; start += TEAMS_AT_ONCE) {
      const batch = teams.slice(start, start + TEAMS_AT_ONCE);
      const before = await this.membershipsIn(batch);
      for (const team of new Set(
        before.filter(({ removed_at }) => removed_at !== null).map(({ team }) => team),
      )) {
        const present = before.filter((row) => row.team === team && row.removed_at === null);
        // A team that has no bot may come back with another account, as after a new Slack app is made.
        if (present.length === 0)
          await this.db.updateTable('dailies').set({ bot }).where('team', '=', team).execute();
        if (!present.some((row) => row.bot === bot))
          this.log.info({ bot, team }, 'The bot is back in a team');
      }
      await this.db
        .insertInto('teams')
        .values(batch.map((team) => ({ team, bot })))
        .onConflict((conflict) => conflict.columns(['team', 'bot']).doUpdateSet({ removed_at: null }))
        .execute();
    }
  }

  membershipsIn(teams: readonly string[]): Promise<Selectable<Tables['teams']>[]> {
    return this.db.selectFrom('teams').selectAll().where('team', 'in', teams).execute();
  }

  /** Those recorded as present, so that a removal while the bot was down can be told. */
  async presentFor(bot: string): Promise<string[]> {
    const rows = await this.db
      .selectFrom('teams')
      .select('team')
      .where('bot', '=', bot)
      .where('removed_at', 'is', null)
      .execute();
    return rows.map(({ team }) => team);
  }

  /** Ends this bot's rounds and duels there, pauses its daily puzzles, and starts the grace period. May be repeated. */
  async recordRemoved(bot: string, team: string): Promise<void> {
    const removed_at = this.clock();
    const isNews = await this.db.transaction().execute(async (db) => {
      const changed = await db
        .insertInto('teams')
        .values({ team, bot, removed_at })
        .onConflict((conflict) =>
          conflict.columns(['team', 'bot']).doUpdateSet({ removed_at }).where('teams.removed_at', 'is', null),
        )
        .returning('team')
        .executeTakeFirst();
      await db
        .updateTable('duels')
        .set({ state: 'cancelled', due_at: null })
        .where((where) => where.and({ team, bot }))
        .where('state', 'in', ['offered', 'playing'])
        .execute();
      await db.deleteFrom('greetings').where('team', '=', team).execute();
      return changed !== undefined;
    });
    if (isNews)
      this.log.info(
        { bot, team },
        `The bot was removed from a team, whose data stays for at least ${GRACE_DAYS} days`,
      );
    await this.stopRounds({ bot, team });
  }

  /** True for the first process to ask about a place in a team, and for no other. */
  async claimGreeting(team: string, place: string): Promise<boolean> {
    const claimed = await this.db
      .insertInto('greetings')
      .values({ team, place })
      .onConflict((conflict) => conflict.doNothing())
      .returning('team')
      .executeTakeFirst();
    return claimed !== undefined;
  }

  /** Answers already confirmed still score, in case the team comes back. */
  private async stopRounds(membership: Membership): Promise<void> {
    const rows = await this.db
      .selectFrom('rounds')
      .selectAll()
      .where((where) => where.and(membership))
      .where((where) => where('state', 'in', LIVE_STATES).or('due_at', 'is not', null))
      .orderBy('number', 'desc')
      .execute();
    for (const round of rows.map(roundOf)) {
      const ended = await this.quiz.rounds.end(round.id, round.state === 'open' ? 'closed' : 'cancelled');
      await this.quiz.schedule.finish(ended ?? round, this.clock());
    }
  }
}
