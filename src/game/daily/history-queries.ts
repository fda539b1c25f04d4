import { sql } from 'kysely';
import type { Destination } from '../../base/destination.js';
import type { Db } from '../../store/db/db.js';
import { dailyChannelOf, roundFromRow } from '../rounds/queries.js';
import { GRADES, type Round } from '../rounds/round.js';

const NO_LIMIT = 2 ** 31 - 1;

/** The daily puzzles that each channel has had. */
export class DailyHistoryQueries {
  constructor(private readonly db: Db) {}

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

  /** Returns false if the player has shared this result already. */
  markShared(roundId: string, player: string): Promise<boolean> {
    const unshared = { round_id: roundId, player, shared_at: null };
    return this.db.update('entries', unshared, { shared_at: this.db.clock() });
  }

  async unmarkShared(roundId: string, player: string): Promise<void> {
    await this.db.update('entries', { round_id: roundId, player }, { shared_at: null });
  }
}
