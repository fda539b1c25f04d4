import { sql } from 'kysely';
import { EVERY_DAY, WEEKDAYS } from '../../base/clock.js';
import type { Destination } from '../../base/destination.js';
import type { Db, Row } from '../../store/db/db.js';
import { dailyChannelOf, roundFromRow } from '../rounds/queries.js';
import { GRADES, type Round } from '../rounds/round.js';
import { type Daily, type DailyPlan, MAX_PUZZLES_MISSED } from './plan.js';

const NO_LIMIT = 2 ** 31 - 1;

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

/** Each channel's plan for a daily puzzle, who wants to be reminded of it, and the puzzles that it has had. */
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
    const due = this.db.from('dailies', { bot: bots, is_off: 0, next_at: { lte: this.db.clock() } });
    return (await due.where(isBotPresent).selectAll().orderBy('next_at').limit(limit).execute()).map(dailyOf);
  }

  save({ destination, scoreboard: arena, ...rules }: DailyPlan, next_at: number): Promise<void> {
    const { team, channel, bot } = destination;
    const plan = JSON.stringify({ ...rules, venue: destination, arena } satisfies StoredPlan);
    const row = { team, channel, bot, arena, plan, next_at, days_unposted: 0, is_off: 0 } as const;
    return this.db.upsert('dailies', ['team', 'channel'], row);
  }

  async hasReminder({ team, channel }: Destination, player: string): Promise<boolean> {
    return (await this.db.find('reminders', { team, channel, player })) !== undefined;
  }

  async playersToRemind({ team, channel }: Destination): Promise<string[]> {
    return (await this.db.findAll('reminders', { team, channel })).map(({ player }) => player).sort();
  }

  /** Counts a closed puzzle against the reminders of those who did not answer it, and removes any that lapse. */
  async countMissed({ id, destination: { team, channel } }: Round): Promise<void> {
    const answered = this.db.from('entries', { round_id: id, grade: GRADES }).select('player');
    await sql`
      update reminders set puzzles_missed = case when player in ${answered} then 0 else puzzles_missed + 1 end
      where team = ${team} and channel = ${channel}`.execute(this.db.kysely);
    await this.db.delete('reminders', { team, channel, puzzles_missed: MAX_PUZZLES_MISSED });
  }

  /** The latest puzzle that is posted or about to be. One that could not be posted leaves its number and day to the next. */
  async latest(destination: Destination): Promise<Round | undefined> {
    const all = this.db.from('rounds', { daily_channel: dailyChannelOf(destination) }).selectAll();
    const counted = all.where((eb) => eb('post', 'is not', null).or('ended_at', 'is', null));
    const row = await counted.orderBy('daily_number', 'desc').limit(1).executeTakeFirst();
    return row && roundFromRow(row);
  }

  /**
   * How many puzzles the player has answered since the last one that closed without their answer. It counts
   * puzzles rather than dates, so a weekend, a cancelled puzzle or a day with the bot down breaks nothing.
   */
  async streakOf(destination: Destination, player: string, upTo = NO_LIMIT): Promise<number> {
    const puzzles = sql`rounds where daily_channel = ${dailyChannelOf(destination)} and daily_number <= ${upTo}`;
    const answer = sql`select 1 from entries
      where round_id = rounds.id and player = ${player} and grade in (${sql.join(GRADES)})`;
    const lastMissed = sql`select daily_number from ${puzzles}
      and state not in ('waiting', 'open', 'cancelled') and not exists (${answer})
      order by daily_number desc limit 1`;
    // Every closed puzzle after that one was answered, so only the others are looked up again.
    const { rows } = await sql<{ days: number }>`
      select count(*) as days from ${puzzles}
      and daily_number > coalesce((${lastMissed}), 0) and state <> 'cancelled'
      and (state not in ('waiting', 'open') or exists (${answer}))`.execute(this.db.kysely);
    return rows[0]?.days ?? 0;
  }

  /** The puzzles that were posted before the one of this number, latest first. */
  async before(destination: Destination, dailyNumber: number, limit: number): Promise<Round[]> {
    const all = this.db.from('rounds', { daily_channel: dailyChannelOf(destination) }).selectAll();
    const earlier = all.where('daily_number', '<', dailyNumber).where('post', 'is not', null);
    return (await earlier.orderBy('daily_number', 'desc').limit(limit).execute()).map(roundFromRow);
  }
}
