import { type RawBuilder, sql } from 'kysely';
import { type Clock, DAY } from '../../base/clock.js';
import { GRADES } from '../../game/rounds/round.js';
import { DIFFICULTIES } from '../../puzzle/generator/difficulty.js';
import {
  type Page,
  PERIOD_LENGTHS,
  type Period,
  type Standing,
  type Stats,
  type Total,
} from '../../quiz/rules/standings.js';
import type { Database } from '../db/schema.js';
import { type PageOrder, readPage } from './ranked-page.js';

/** Reads the running totals that `creditRound` keeps, so that no figure costs more as history grows. */
export class Standings {
  constructor(
    private readonly db: Database,
    private readonly clock: Clock,
  ) {}

  page(scoreboard: string, period: Period, order: PageOrder): Promise<Page<Standing>> {
    const name = sql`(select name from standings where scoreboard = ${scoreboard} and player = ranked.player)`;
    return readPage<Total>(this.db, { rows: this.totalsOver(period, scoreboard), by: 'points', name }, order);
  }

  async statsOf(scoreboard: string, player: string): Promise<Stats | undefined> {
    const row = await this.db
      .selectFrom('standings')
      .selectAll()
      .where((where) => where.and({ scoreboard, player }))
      .executeTakeFirst();
    if (!row) return undefined;
    const { points, answered, hints, streak } = row;
    return {
      ...{ points, answered, hints, streak, right: row.right_answers, longestStreak: row.longest_streak },
      bestMilliseconds: Object.fromEntries(
        DIFFICULTIES.map((level) => [level, row[`best_${level}`] ?? undefined]),
      ),
    };
  }

  /** The points won on each day played since then, oldest first. */
  async pointsByDay(
    scoreboard: string,
    player: string,
    since: number,
  ): Promise<{ at: number; points: number }[]> {
    const rows = await this.db
      .selectFrom('day_totals')
      .select(['day', 'points'])
      .where((where) => where.and({ scoreboard, player }))
      .where('day', '>=', Math.floor(since / DAY))
      .orderBy('day')
      .execute();
    return rows.map(({ day, points }) => ({ at: day * DAY, points }));
  }

  private totalsOver(period: Period, scoreboard: string): RawBuilder<unknown> {
    if (period === 'all')
      return sql`select player, points, answered, right_answers as "right" from standings where scoreboard = ${scoreboard}`;
    if (period !== 'season') return this.totalsSince(scoreboard, this.clock() - PERIOD_LENGTHS[period]);
    return sql`
      select player, points - past_points as points, answered - past_answered as answered,
        right_answers - past_right_answers as "right"
      from standings where scoreboard = ${scoreboard} and answered > past_answered`;
  }

  /** Whole days come from their totals, and the part of a day at the start from its answers. */
  private totalsSince(scoreboard: string, since: number): RawBuilder<unknown> {
    const firstWholeDay = Math.floor(since / DAY) + 1;
    return sql`
      select player, sum(points) as points, sum(answered) as answered, sum(right_answers) as "right" from (
        select player, points, answered, right_answers from day_totals
        where scoreboard = ${scoreboard} and day >= ${firstWholeDay}
        union all
        select player, points, 1, case when grade = 'right' then 1 else 0 end from entries
        where grade in (${sql.join(GRADES)}) and coalesce(caveat, '') <> 'practice' and round_id in (
          select id from rounds
          where arena = ${scoreboard} and ended_at > ${since} and ended_at < ${firstWholeDay * DAY}
            and state <> 'cancelled' and source <> 'duel')
      ) as recent group by player`;
  }
}
