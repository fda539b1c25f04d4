import { type RawBuilder, sql } from 'kysely';
import { DAY } from '../../base/clock.js';
import type { Db, Row } from '../../store/db/db.js';
import type { Standing, Total } from '../rounds/ranking.js';
import { GRADES } from '../rounds/round.js';
import { type Page, type PageRequest, readPage } from './page.js';

/** These count back from now, so that a team spread over time zones agrees on what they cover. */
export const PERIOD_LENGTHS = { week: 7 * DAY, month: 30 * DAY } as const;
export const PERIODS = ['week', 'month', 'all', 'season'] as const;
export type Period = (typeof PERIODS)[number];

/** For an ended round joined to an entry: it is an answer, and its points went to the round's scoreboard. */
export const countsForTeam = sql`state <> 'cancelled' and source in ('generated', 'own', 'daily')
  and grade in (${sql.join(GRADES)}) and coalesce(caveat, '') <> 'practice'`;

export type Stats = Row<'standings'>;

/** Reads the running totals that `totals.ts` keeps, so that no figure costs more as history grows. */
export class StandingsQueries {
  constructor(private readonly db: Db) {}

  page(scoreboard: string, period: Period, request: PageRequest): Promise<Page<Standing>> {
    const name = sql`(select name from standings where scoreboard = ${scoreboard} and player = ranked.player)`;
    return readPage<Total>(
      this.db,
      { rows: this.totalsOver(period, scoreboard), by: 'points', name },
      request,
    );
  }

  statsOf(scoreboard: string, player: string): Promise<Stats | undefined> {
    return this.db.find('standings', { scoreboard, player });
  }

  /** The points won on each day played since then, oldest first. */
  async pointsByDay(
    scoreboard: string,
    player: string,
    since: number,
  ): Promise<{ at: number; points: number }[]> {
    const days = this.db
      .from('day_totals', { scoreboard, player })
      .where('day', '>=', Math.floor(since / DAY));
    const rows = await days.select(['day', 'points']).orderBy('day').execute();
    return rows.map(({ day, points }) => ({ at: day * DAY, points }));
  }

  private totalsOver(period: Period, scoreboard: string): RawBuilder<unknown> {
    if (period === 'all')
      return sql`select player, points, answered, right_answers as "right" from standings where scoreboard = ${scoreboard}`;
    if (period !== 'season') return this.totalsSince(scoreboard, this.db.clock() - PERIOD_LENGTHS[period]);
    return sql`
      select player, points - past_points as points, answered - past_answered as answered,
        right_answers - past_right_answers as "right"
      from standings where scoreboard = ${scoreboard} and answered > past_answered`;
  }

  /** Whole days come from their totals. The part of a day at the start is added up from its answers, without duels. */
  private totalsSince(scoreboard: string, since: number): RawBuilder<unknown> {
    const firstWholeDay = Math.floor(since / DAY) + 1;
    return sql`
      select player, sum(points) as points, sum(answered) as answered, sum(right_answers) as "right" from (
        select player, points, answered, right_answers from day_totals
        where scoreboard = ${scoreboard} and day >= ${firstWholeDay}
        union all
        select player, points, 1, case when grade = 'right' then 1 else 0 end
        from rounds join entries on round_id = id
        where arena = ${scoreboard} and ended_at > ${since} and ended_at < ${firstWholeDay * DAY}
          and ${countsForTeam}
      ) as recent group by player`;
  }
}
