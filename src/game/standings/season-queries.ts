import { sql } from 'kysely';
import type { Db } from '../../store/db/db.js';
import { PODIUM_RANKS, type Standing } from '../rounds/ranking.js';

export interface PastSeason {
  readonly number: number;
  readonly endedAt: number;
  readonly winners: readonly Pick<Standing, 'name' | 'rank' | 'points'>[];
}

/** A season's board is the all-time totals less what they were when it began, so ending one deletes nothing. */
export class SeasonQueries {
  constructor(private readonly db: Db) {}

  async currentNumber(team: string): Promise<number> {
    const [latest] = await this.past(team, 1);
    return (latest?.number ?? 0) + 1;
  }

  /** The latest first. */
  async past(team: string, limit: number): Promise<PastSeason[]> {
    const all = this.db.from('seasons', { team }).select(['number', 'ended_at as endedAt']);
    const seasons = await all.orderBy('number', 'desc').limit(limit).execute();
    const { rows } = await sql<Standing & { season: number }>`
      select season, name, rank, winners.points from season_winners as winners
      join standings on scoreboard = team and standings.player = winners.player
      where team = ${team} and season >= ${seasons.at(-1)?.number ?? 0}
      order by rank, winners.player`.execute(this.db.kysely);
    return seasons.map((past) => ({ ...past, winners: rows.filter(({ season }) => season === past.number) }));
  }

  /** Returns false if that season has ended already. */
  async end(team: string, number: number): Promise<boolean> {
    if (!(await this.db.insertIfNew('seasons', { team, number, ended_at: this.db.clock() }))) return false;
    await sql`
      insert into season_winners (team, season, player, rank, points)
      select ${team}, ${number}, player, rank, points from (
        select player, points - past_points as points, rank() over (order by points - past_points desc) as rank
        from standings where scoreboard = ${team} and points > past_points
      ) as ranked where rank <= ${PODIUM_RANKS}`.execute(this.db.kysely);
    await sql`
      update standings set past_points = points, past_answered = answered, past_right_answers = right_answers
      where scoreboard = ${team}`.execute(this.db.kysely);
    return true;
  }
}
