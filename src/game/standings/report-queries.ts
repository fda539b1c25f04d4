import { sql } from 'kysely';
import { DAY } from '../../base/clock.js';
import type { Difficulty } from '../../puzzle/generator/difficulty.js';
import type { Db, Row } from '../../store/db/db.js';
import { entryOf } from '../rounds/entry-queries.js';
import type { Entry, Round } from '../rounds/round.js';
import { countsForTeam, PERIOD_LENGTHS, type Period } from './queries.js';
import { SeasonQueries } from './season-queries.js';

/** An answer to one of a team's closed rounds. */
export interface PastAnswer extends Entry {
  readonly round: Pick<Round, 'id' | 'source' | 'openedAt'> & { fingerprint: string; difficulty: Difficulty };
}

type AnswerRow = Row<'entries'> & Pick<Row<'rounds'>, 'source' | 'opened_at' | 'fingerprint' | 'difficulty'>;

/** What a coach's report is made from. */
export class ReportQueries {
  constructor(private readonly db: Db) {}

  /** The latest first. */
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
    const [previous] = await new SeasonQueries(this.db).past(team, 1);
    return previous?.endedAt ?? 0;
  }
}
