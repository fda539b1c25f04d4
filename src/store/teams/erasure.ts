import { LIVE_STATES, soloScoreboard } from '../../game/rounds/round.js';
import type { Database } from '../db/schema.js';
import { BATCH, inBatches } from '../db/transactions.js';
import type { DuelEndings } from '../duels/duel-endings.js';
import type { LastPuzzles } from '../inputs/last-puzzles.js';
import type { SavedInputs } from '../inputs/saved-inputs.js';

/** Rounds are large, and each may take many answers with it. */
const ROUNDS_AT_ONCE = 10;

/** Removes all that is kept about a user or a team. Each step may be repeated, and none holds the database long. */
export class Erasure {
  constructor(
    private readonly db: Database,
    private readonly others: {
      readonly inputs: SavedInputs;
      readonly lastPuzzles: LastPuzzles;
      readonly duelEndings: DuelEndings;
    },
    private readonly locksRows: boolean,
  ) {}

  /** In every team. */
  async ofUser(user: string): Promise<void> {
    const { db } = this;
    await db.deleteFrom('dailies').where('arena', '=', soloScoreboard(user)).execute();
    await this.deleteRounds('arena', soloScoreboard(user));
    await this.others.duelEndings.erase(user);
    await this.withdrawAnswers(user);
    for (const table of [
      'standings',
      'day_totals',
      'season_winners',
      'ratings',
      'past_ratings',
      'reminders',
    ] as const)
      await db.deleteFrom(table).where('player', '=', user).execute();
    await this.forgetHost(user);
    await this.others.inputs.erase('owner', user);
    await this.others.lastPuzzles.erase(user);
  }

  /** With the solo practice of those who practised nowhere else. */
  async ofTeam(team: string): Promise<void> {
    const { db } = this;
    for (const scoreboard of [team, ...(await this.soloScoreboardsOnlyIn(team))]) {
      await db.deleteFrom('standings').where('scoreboard', '=', scoreboard).execute();
      await inBatches(() => {
        const days = db
          .selectFrom('day_totals')
          .select('day')
          .where('scoreboard', '=', scoreboard)
          .limit(BATCH);
        return db
          .deleteFrom('day_totals')
          .where('scoreboard', '=', scoreboard)
          .where('day', 'in', days)
          .returning('day')
          .execute();
      });
    }
    await this.deleteRounds('arena', team);
    await this.deleteRounds('team', team);
    await this.others.inputs.erase('team', team);
    for (const table of [
      'duels',
      'past_ratings',
      'ratings',
      'dailies',
      'reminders',
      'seasons',
      'season_winners',
    ] as const)
      await db.deleteFrom(table).where('team', '=', team).execute();
    // Last, so that an erasure that is cut short is taken up again.
    await db.deleteFrom('teams').where('team', '=', team).where('removed_at', 'is not', null).execute();
  }

  /** Practice is a round of one's own, or a team's round that only its starter answered. */
  private async soloScoreboardsOnlyIn(team: string): Promise<string[]> {
    const rounds = this.db.selectFrom('rounds');
    const practice = this.db
      .selectFrom('entries')
      .innerJoin('rounds', 'rounds.id', 'round_id')
      .select('player')
      .where('caveat', '=', 'practice');
    const own = await rounds
      .select('arena')
      .distinct()
      .where('team', '=', team)
      .where('arena', '<>', team)
      .execute();
    const lone = await practice.distinct().where('team', '=', team).execute();
    const scoreboards = new Set([
      ...own.map(({ arena }) => arena),
      ...lone.map(({ player }) => soloScoreboard(player)),
    ]);
    for (const scoreboard of scoreboards) {
      const player = scoreboard.slice(soloScoreboard('').length);
      const elsewhere =
        (await rounds
          .select('id')
          .where('arena', '=', scoreboard)
          .where('team', '<>', team)
          .limit(1)
          .executeTakeFirst()) ??
        (await practice.where('player', '=', player).where('team', '<>', team).limit(1).executeTakeFirst());
      if (elsewhere) scoreboards.delete(scoreboard);
    }
    return [...scoreboards];
  }

  private async deleteRounds(column: 'arena' | 'team', value: string): Promise<void> {
    for (let deleted = ROUNDS_AT_ONCE; deleted === ROUNDS_AT_ONCE; ) {
      deleted = await this.db.transaction().execute(async (db) => {
        const batch = db.selectFrom('rounds').select('id').where(column, '=', value).limit(ROUNDS_AT_ONCE);
        const ids = (await db.deleteFrom('rounds').where('id', 'in', batch).returning('id').execute()).map(
          ({ id }) => id,
        );
        if (ids.length > 0) await db.deleteFrom('entries').where('round_id', 'in', ids).execute();
        return ids.length;
      });
    }
  }

  /** In an open round a blank stays until it ends, or erasing would buy a second answer or a free hint. */
  private async withdrawAnswers(player: string): Promise<void> {
    const { db } = this;
    const own = db
      .selectFrom('entries')
      .leftJoin('rounds', 'rounds.id', 'round_id')
      .select('round_id')
      .where('player', '=', player);
    const ended = own
      .where((where) => where('state', 'is', null).or('state', 'not in', LIVE_STATES))
      .limit(BATCH);
    const deleteEnded = (): Promise<void> =>
      inBatches(() =>
        db
          .deleteFrom('entries')
          .where('player', '=', player)
          .where('round_id', 'in', ended)
          .returning('round_id')
          .execute(),
      );
    await deleteEnded();
    await db
      .updateTable('entries')
      .set({ grade: 'withdrawn', name: '', given: '', points: 0, milliseconds: 0, took_hint: 0, made_at: 0 })
      .where('player', '=', player)
      .execute();
    // Waits for a round that is closing, whose totals would otherwise land after the user's are deleted.
    if (this.locksRows)
      await db.selectFrom('rounds').select('id').where('id', 'in', own).forShare().execute();
    await deleteEnded();
  }

  /** An open round keeps its host's id until it ends, or they could answer their own puzzle. */
  private async forgetHost(user: string): Promise<void> {
    const hosted = this.db.selectFrom('rounds').select('id').where('host', '=', user);
    await this.db
      .updateTable('rounds')
      .set({ host_name: null })
      .where('id', 'in', hosted.where('state', 'in', LIVE_STATES))
      .execute();
    await inBatches(() =>
      this.db
        .updateTable('rounds')
        .set({ host: null, host_name: null })
        .where('id', 'in', hosted.where('state', 'not in', LIVE_STATES).limit(BATCH))
        .returning('id')
        .execute(),
    );
  }
}
