import { sql } from 'kysely';
import type { Destination } from '../../base/destination.js';
import { shownName } from '../../base/words.js';
import type { Db } from '../../store/db/db.js';
import { enqueue, type Outbox, type SendOutcome } from '../outbox.js';
import { PODIUM_RANKS } from '../rounds/ranking.js';
import type { Player } from '../rounds/round.js';
import { StandingsQueries } from './queries.js';

/** The changes to a team's standings that no round makes. */
export class StandingsService {
  constructor(
    private readonly db: Db,
    private readonly outbox: Outbox,
  ) {}

  /**
   * Announces the winners there. Returns undefined unless that is the current season.
   * A season's board is the all-time totals less what they were when it began, so ending one deletes nothing.
   */
  async endSeason(destination: Destination, number: number): Promise<SendOutcome | undefined> {
    const { team } = destination;
    if (number !== (await new StandingsQueries(this.db).currentSeason(team))) return undefined;
    // Rounds are scored under the same lock.
    const queued = await this.db.exclusively(team, async (tx) => {
      if (!(await tx.insertIfNew('seasons', { team, number, ended_at: tx.clock() }))) return undefined;
      await sql`
        insert into season_winners (team, season, player, rank, points)
        select ${team}, ${number}, player, rank, points from (
          select player, points - past_points as points, rank() over (order by points - past_points desc) as rank
          from standings where scoreboard = ${team} and points > past_points
        ) as ranked where rank <= ${PODIUM_RANKS}`.execute(tx.kysely);
      await sql`
        update standings set past_points = points, past_answered = answered, past_right_answers = right_answers
        where scoreboard = ${team}`.execute(tx.kysely);
      return enqueue(tx, destination, { kind: 'season', number });
    });
    return queued && this.outbox.send(queued);
  }

  /** Keeps a player under the name that their team knows. It is looked up only for someone who has played. */
  async refreshName(
    { team, user: player }: Player,
    lookUp: () => Promise<string | undefined>,
  ): Promise<void> {
    const inOpenRound = sql`player = ${player} and grade <> 'withdrawn'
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
