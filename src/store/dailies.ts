import type { Selectable } from 'kysely';
import type { Clock } from '../clock.js';
import type { Daily, DailyPlan } from '../quiz/engine/daily-puzzles.js';
import type { Venue } from '../quiz/rules/round.js';
import type { Database, Tables } from './schema.js';

function dailyOf({ plan, next_at, days_unposted }: Selectable<Tables['dailies']>): Daily {
  return { ...(JSON.parse(plan) as DailyPlan), nextAt: next_at, daysUnposted: days_unposted };
}

/** At most one daily puzzle for each channel. */
export class Dailies {
  constructor(
    private readonly db: Database,
    private readonly clock: Clock,
  ) {}

  async put(plan: DailyPlan, next_at: number): Promise<void> {
    const { team, channel, bot } = plan.venue;
    const change = { bot, arena: plan.arena, next_at, days_unposted: 0, plan: JSON.stringify(plan) };
    await this.db
      .insertInto('dailies')
      .values({ team, channel, ...change })
      .onConflict((conflict) => conflict.columns(['team', 'channel']).doUpdateSet(change))
      .execute();
  }

  async find({ team, channel }: Venue): Promise<Daily | undefined> {
    const row = await this.db
      .selectFrom('dailies')
      .selectAll()
      .where((where) => where.and({ team, channel }))
      .executeTakeFirst();
    return row && dailyOf(row);
  }

  async remove({ team, channel }: Venue): Promise<void> {
    await this.db
      .deleteFrom('dailies')
      .where((where) => where.and({ team, channel }))
      .execute();
  }

  async discardArena(arena: string): Promise<void> {
    await this.db.deleteFrom('dailies').where('arena', '=', arena).execute();
  }

  async recordPosted({ team, channel }: Venue): Promise<void> {
    await this.db
      .updateTable('dailies')
      .set({ days_unposted: 0 })
      .where((where) => where.and({ team, channel }))
      .execute();
  }

  async due(bots: readonly string[], most: number): Promise<Daily[]> {
    const rows = await this.db
      .selectFrom('dailies')
      .selectAll()
      .where('next_at', '<=', this.clock())
      .where('bot', 'in', bots)
      .orderBy('next_at')
      .limit(most)
      .execute();
    return rows.map(dailyOf);
  }

  /** Does nothing if a moderator or another process has changed it since it was read. */
  async moveOn({ venue: { team, channel }, nextAt }: Daily, next_at: number): Promise<void> {
    await this.db
      .updateTable('dailies')
      .set((row) => ({ next_at, days_unposted: row('days_unposted', '+', 1) }))
      .where((where) => where.and({ team, channel, next_at: nextAt }))
      .execute();
  }
}
