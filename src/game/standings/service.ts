import { sql } from 'kysely';
import { shownName } from '../../base/words.js';
import type { Db } from '../../store/db/db.js';
import { GRADES, type Player } from '../rounds/round.js';
import { type PastSeason, SeasonQueries } from './season-queries.js';

/** The changes to a team's standings that no round makes. */
export class StandingsService {
  constructor(private readonly db: Db) {}

  /** Returns undefined unless that is the current season. It takes the lock under which rounds are scored. */
  async endSeason(team: string, number: number): Promise<PastSeason | undefined> {
    if (number !== (await new SeasonQueries(this.db).currentNumber(team))) return undefined;
    return this.db.exclusively(team, async (tx) => {
      const seasons = new SeasonQueries(tx);
      return (await seasons.end(team, number)) ? (await seasons.past(team, 1))[0] : undefined;
    });
  }

  /** Keeps a player under the name that their team knows. It is looked up only for someone who has played. */
  async refreshName(
    { team, user: player }: Player,
    lookUp: () => Promise<string | undefined>,
  ): Promise<void> {
    const inOpenRound = sql`player = ${player} and grade in (${sql.join(GRADES)})
      and round_id in (select id from rounds where team = ${team} and state = 'open')`;
    const { rows } = await sql<{ name: string }>`
      select name from standings where scoreboard = ${team} and player = ${player}
      union select name from ratings where team = ${team} and player = ${player}
      union select name from entries where ${inOpenRound}`.execute(this.db.kysely);
    const name = rows.length > 0 && shownName((await lookUp()) ?? '');
    if (!name || rows.every((row) => row.name === name)) return;
    await this.db.transaction(async (tx) => {
      await sql`update entries set name = ${name} where ${inOpenRound}`.execute(tx.kysely);
      await tx.update('standings', { scoreboard: team, player }, { name });
      await tx.update('ratings', { team, player }, { name });
    });
  }
}
