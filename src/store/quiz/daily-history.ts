import { sql } from 'kysely';
import type { Destination } from '../../base/destination.js';
import { GRADES, type Round } from '../../game/rounds/round.js';
import type { Database } from '../db/schema.js';
import { dailyChannelOf, roundOf } from './round-row.js';

const NO_LIMIT = 2 ** 31 - 1;

/** The daily puzzles that each channel has had. */
export class DailyHistory {
  constructor(private readonly db: Database) {}

  /** A puzzle that could not be posted leaves its number to the next. */
  async nextNumber(destination: Destination): Promise<number> {
    const last = await this.db
      .selectFrom('rounds')
      .select('daily_number')
      .where('daily_channel', '=', dailyChannelOf(destination))
      .where((where) => where('post', 'is not', null).or('ended_at', 'is', null))
      .orderBy('daily_number', 'desc')
      .limit(1)
      .executeTakeFirst();
    return (last?.daily_number ?? 0) + 1;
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
      and (state not in ('waiting', 'open') or exists (${answer}))`.execute(this.db);
    return rows[0]?.days ?? 0;
  }

  /** The channel's latest puzzle, if it is still open. */
  async openIn(destination: Destination): Promise<Round | undefined> {
    const [latest] = await this.before(destination, NO_LIMIT, 1);
    return latest?.state === 'open' ? latest : undefined;
  }

  /** The puzzles that were posted before the one of this number, latest first. */
  async before(destination: Destination, dailyNumber: number, most: number): Promise<Round[]> {
    const rows = await this.db
      .selectFrom('rounds')
      .selectAll()
      .where('daily_channel', '=', dailyChannelOf(destination))
      .where('daily_number', '<', dailyNumber)
      .where('post', 'is not', null)
      .orderBy('daily_number', 'desc')
      .limit(most)
      .execute();
    return rows.map(roundOf);
  }
}
