import type { Selectable } from 'kysely';
import type { Clock } from '../../base/clock.js';
import type { Destination } from '../../base/destination.js';
import { Refusal } from '../../base/refusal.js';
import type { Daily, DailyPlan } from '../../quiz/rules/daily-plan.js';
import type { Database, Tables } from '../db/schema.js';
import { MOST_DAILY_PUZZLES } from '../quotas.js';

/** A plan under the keys that it is stored with. */
type StoredPlan = Omit<DailyPlan, 'destination' | 'scoreboard'> & {
  readonly venue: Destination;
  readonly arena: string;
};

function dailyOf({ bot, plan, next_at, days_unposted, is_off }: Selectable<Tables['dailies']>): Daily {
  const { venue, arena, ...rules } = JSON.parse(plan) as StoredPlan;
  return {
    ...rules,
    destination: { ...venue, bot },
    scoreboard: arena,
    isOff: is_off === 1,
    nextAt: next_at,
    daysUnposted: days_unposted,
  };
}

/** At most one daily puzzle for each channel. */
export class Dailies {
  constructor(
    private readonly db: Database,
    private readonly clock: Clock,
  ) {}

  /** @throws {Refusal} past the scoreboard's quota. */
  async put({ destination, scoreboard, ...rules }: DailyPlan, next_at: number): Promise<void> {
    const { team, channel, bot } = destination;
    const others = (await this.inTeam(team)).filter(
      (other) => other.scoreboard === scoreboard && other.destination.channel !== channel,
    );
    if (others.length >= MOST_DAILY_PUZZLES) {
      throw new Refusal({
        problem: `That would pass this team's quota of ${MOST_DAILY_PUZZLES} channels with a daily puzzle.`,
        fix: 'Turn one off with /markers daily off.',
      });
    }
    const plan: StoredPlan = { ...rules, venue: destination, arena: scoreboard };
    const change = {
      bot,
      arena: scoreboard,
      next_at,
      days_unposted: 0,
      is_off: 0,
      plan: JSON.stringify(plan),
    } as const;
    await this.db
      .insertInto('dailies')
      .values({ team, channel, ...change })
      .onConflict((conflict) => conflict.columns(['team', 'channel']).doUpdateSet(change))
      .execute();
  }

  async find({ team, channel }: Destination): Promise<Daily | undefined> {
    const row = await this.db
      .selectFrom('dailies')
      .selectAll()
      .where((where) => where.and({ team, channel }))
      .executeTakeFirst();
    return row && dailyOf(row);
  }

  async turnOff({ team, channel }: Destination): Promise<void> {
    await this.db
      .updateTable('dailies')
      .set({ is_off: 1 })
      .where((where) => where.and({ team, channel }))
      .execute();
  }

  async remove({ team, channel }: Destination): Promise<void> {
    await this.db
      .deleteFrom('dailies')
      .where((where) => where.and({ team, channel }))
      .execute();
  }

  /** Those that are on. */
  async inTeam(team: string): Promise<Daily[]> {
    const rows = await this.db
      .selectFrom('dailies')
      .selectAll()
      .where((where) => where.and({ team, is_off: 0 }))
      .execute();
    return rows.map(dailyOf);
  }

  async recordPosted({ team, channel }: Destination): Promise<void> {
    await this.db
      .updateTable('dailies')
      .set({ days_unposted: 0 })
      .where((where) => where.and({ team, channel }))
      .execute();
  }

  /** A daily puzzle is paused while its bot is removed from the team. */
  async due(bots: readonly string[], most: number): Promise<Daily[]> {
    const rows = await this.db
      .selectFrom('dailies')
      .selectAll()
      .where('next_at', '<=', this.clock())
      .where('bot', 'in', bots)
      .where('is_off', '=', 0)
      .where(({ not, exists, selectFrom }) =>
        not(
          exists(
            selectFrom('teams')
              .select('team')
              .whereRef('teams.team', '=', 'dailies.team')
              .whereRef('teams.bot', '=', 'dailies.bot')
              .where('removed_at', 'is not', null),
          ),
        ),
      )
      .orderBy('next_at')
      .limit(most)
      .execute();
    return rows.map(dailyOf);
  }

  /** Does nothing if a moderator or another process has changed it since it was read. */
  async moveOn({ destination: { team, channel }, nextAt }: Daily, next_at: number): Promise<void> {
    await this.db
      .updateTable('dailies')
      .set((row) => ({ next_at, days_unposted: row('days_unposted', '+', 1) }))
      .where((where) => where.and({ team, channel, next_at: nextAt }))
      .execute();
  }
}
