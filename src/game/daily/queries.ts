import { sql } from 'kysely';
import { EVERY_DAY, WEEKDAYS } from '../../base/clock.js';
import type { Destination } from '../../base/destination.js';
import type { Db, Row } from '../../store/db/db.js';
import { GRADES, type Round } from '../rounds/round.js';
import { type Daily, type DailyPlan, MAX_PUZZLES_MISSED } from './plan.js';

/** A plan under the keys that it is stored with. */
type StoredPlan = Omit<DailyPlan, 'destination' | 'scoreboard' | 'days'> & {
  readonly days?: readonly number[];
  /** Earlier versions stored this in place of `days`. */
  readonly weekdays?: boolean;
  readonly venue: Destination;
  readonly arena: string;
};

function dailyOf({ bot, plan, next_at, days_unposted, is_off }: Row<'dailies'>): Daily {
  const { venue, arena, weekdays, ...rules } = JSON.parse(plan) as StoredPlan;
  return {
    days: weekdays ? WEEKDAYS : EVERY_DAY,
    ...rules,
    destination: { ...venue, bot },
    scoreboard: arena,
    isOff: is_off === 1,
    nextAt: next_at,
    daysUnposted: days_unposted,
  };
}

/** Each channel's plan for a daily puzzle, and who wants to be reminded of it. */
export class DailyQueries {
  constructor(private readonly db: Db) {}

  async find({ team, channel }: Destination): Promise<Daily | undefined> {
    const row = await this.db.find('dailies', { team, channel });
    return row && dailyOf(row);
  }

  /** Only those that are on. */
  async inTeam(team: string): Promise<Daily[]> {
    return (await this.db.findAll('dailies', { team, is_off: 0 })).map(dailyOf);
  }

  /** A daily puzzle is paused while its bot is removed from the team. */
  async due(bots: readonly string[], limit: number): Promise<Daily[]> {
    const isBotPresent = sql<boolean>`not exists (
      select 1 from teams where teams.team = dailies.team and teams.bot = dailies.bot and removed_at is not null)`;
    const due = this.db.from('dailies', { bot: bots, is_off: 0 }).where('next_at', '<=', this.db.clock());
    return (await due.where(isBotPresent).selectAll().orderBy('next_at').limit(limit).execute()).map(dailyOf);
  }

  save({ destination, scoreboard: arena, ...rules }: DailyPlan, next_at: number): Promise<void> {
    const { team, channel, bot } = destination;
    const plan = JSON.stringify({ ...rules, venue: destination, arena } satisfies StoredPlan);
    const row = { team, channel, bot, arena, plan, next_at, days_unposted: 0, is_off: 0 } as const;
    return this.db.upsert('dailies', ['team', 'channel'], row);
  }

  async turnOff({ team, channel }: Destination): Promise<void> {
    await this.db.update('dailies', { team, channel }, { is_off: 1 });
  }

  remove({ team, channel }: Destination): Promise<void> {
    return this.db.delete('dailies', { team, channel });
  }

  async recordPosted({ team, channel }: Destination): Promise<void> {
    await this.db.update('dailies', { team, channel }, { days_unposted: 0 });
  }

  /** Does nothing if a moderator or another process has changed the time since it was read. */
  async advance({ destination: { team, channel }, nextAt }: Daily, next_at: number): Promise<void> {
    await sql`
      update dailies set next_at = ${next_at}, days_unposted = days_unposted + 1
      where team = ${team} and channel = ${channel} and next_at = ${nextAt}`.execute(this.db.kysely);
  }

  async hasReminder({ team, channel }: Destination, player: string): Promise<boolean> {
    return (await this.db.find('reminders', { team, channel, player })) !== undefined;
  }

  async playersToRemind({ team, channel }: Destination): Promise<string[]> {
    return (await this.db.findAll('reminders', { team, channel })).map(({ player }) => player).sort();
  }

  /** Asking again starts the count of missed puzzles anew. */
  addReminder({ team, channel }: Destination, player: string): Promise<void> {
    return this.db.upsert('reminders', ['team', 'channel', 'player'], {
      team,
      channel,
      player,
      puzzles_missed: 0,
    });
  }

  /** Without a player, it removes everyone's. */
  removeReminders({ team, channel }: Destination, player?: string): Promise<void> {
    return this.db.delete('reminders', player === undefined ? { team, channel } : { team, channel, player });
  }

  /** Counts a closed puzzle against the reminders of those who did not answer it, and removes any that lapse. */
  async countMissed({ id, destination: { team, channel } }: Round): Promise<void> {
    const answered = this.db.from('entries', { round_id: id, grade: GRADES }).select('player');
    await sql`
      update reminders set puzzles_missed = case when player in ${answered} then 0 else puzzles_missed + 1 end
      where team = ${team} and channel = ${channel}`.execute(this.db.kysely);
    await this.db.delete('reminders', { team, channel, puzzles_missed: MAX_PUZZLES_MISSED });
  }
}
