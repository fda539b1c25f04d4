import { type RawBuilder, sql } from 'kysely';
import { DAY } from '../../base/clock.js';
import type { Difficulty } from '../../puzzle/generator/difficulty.js';
import type { Db, Row } from '../../store/db/db.js';
import { entryOf } from '../rounds/entry-queries.js';
import type { Standing, Total } from '../rounds/ranking.js';
import { type Entry, GRADES, type Round } from '../rounds/round.js';
import { type Page, type PageRequest, readPage } from './page.js';

/** These count back from now, so that a team spread over time zones agrees on what they cover. */
export const PERIOD_LENGTHS = { week: 7 * DAY, month: 30 * DAY } as const;
export const PERIODS = ['week', 'month', 'all', 'season'] as const;
export type Period = (typeof PERIODS)[number];

/** For an ended round joined to an entry: it is an answer, and its points went to the round's scoreboard. */
const countsForTeam = sql`state <> 'cancelled' and source in ('generated', 'own', 'daily')
  and grade in (${sql.join(GRADES)}) and coalesce(caveat, '') <> 'practice'`;

export type Stats = Row<'standings'>;

export interface PastSeason {
  readonly number: number;
  readonly endedAt: number;
  readonly winners: readonly Pick<Standing, 'name' | 'rank' | 'points'>[];
}

/** An answer to one of a team's closed rounds. */
export interface PastAnswer extends Entry {
  readonly round: Pick<Round, 'id' | 'source' | 'openedAt'> & { fingerprint: string; difficulty: Difficulty };
}

type AnswerRow = Row<'entries'> & Pick<Row<'rounds'>, 'source' | 'opened_at' | 'fingerprint' | 'difficulty'>;

/** Reads the running totals that `totals.ts` keeps, so that no figure costs more as history grows. */
export class StandingsQueries {
  constructor(private readonly db: Db) {}

  page(scoreboard: string, period: Period, request: PageRequest): Promise<Page<Standing>> {
    const name = sql`(select name from standings where scoreboard = ${scoreboard} and player = ranked.player)`;
    const rows = this.totalsOver(period, scoreboard);
    return readPage<Total>(this.db, { rows, by: 'points', name }, request);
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

  async currentSeason(team: string): Promise<number> {
    const [latest] = await this.pastSeasons(team, 1);
    return (latest?.number ?? 0) + 1;
  }

  /** The latest first. */
  async pastSeasons(team: string, limit: number): Promise<PastSeason[]> {
    const all = this.db.from('seasons', { team }).select(['number', 'ended_at as endedAt']);
    const seasons = await all.orderBy('number', 'desc').limit(limit).execute();
    const { rows } = await sql<Standing & { season: number }>`
      select season, name, rank, winners.points from season_winners as winners
      join standings on scoreboard = team and standings.player = winners.player
      where team = ${team} and season >= ${seasons.at(-1)?.number ?? 0}
      order by rank, winners.player`.execute(this.db.kysely);
    return seasons.map((past) => ({ ...past, winners: rows.filter(({ season }) => season === past.number) }));
  }

  /** For a coach's report. The latest first. */
  async answers(team: string, period: Period, limit: number): Promise<PastAnswer[]> {
    const { rows } = await sql<AnswerRow>`
      select entries.*, source, opened_at, fingerprint, difficulty
      from rounds join entries on round_id = id
      where arena = ${team} and ended_at > ${await this.startOf(team, period)} and ${countsForTeam}
      order by ended_at desc limit ${limit}`.execute(this.db.kysely);
    return rows.map((row) => {
      const { round_id: id, source, opened_at: openedAt, fingerprint, difficulty } = row;
      return { ...entryOf(row), round: { id, source, openedAt, fingerprint, difficulty } };
    });
  }

  /** Everyone who has ever played, with the end of the last day on which they did. The latest first. */
  async players(team: string): Promise<{ user: string; name: string; lastPlayedAt: number }[]> {
    const { rows } = await sql<{ user: string; name: string; day: number }>`
      select player as "user", name,
        (select max(day) from day_totals where player = standings.player and scoreboard = ${team}) as day
      from standings where scoreboard = ${team} order by day desc, player`.execute(this.db.kysely);
    return rows.map(({ user, name, day }) => ({ user, name, lastPlayedAt: (day + 1) * DAY }));
  }

  private async startOf(team: string, period: Period): Promise<number> {
    if (period === 'all') return 0;
    if (period !== 'season') return this.db.clock() - PERIOD_LENGTHS[period];
    const [previous] = await this.pastSeasons(team, 1);
    return previous?.endedAt ?? 0;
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
