import type { Clock } from '../../base/clock.js';
import { Refusal } from '../../base/refusal.js';
import { LIVE_STATES, type Player } from '../../game/rounds/round.js';
import { type Duel, type DuelState, isDuellist, LIVE_DUEL_STATES, type Side } from '../../quiz/rules/duel.js';
import type { Database } from '../db/schema.js';
import type { Exclusively } from '../db/transactions.js';
import { findDuel, updateDuel } from './duel-row.js';
import { finishDuel } from './duel-scoring.js';

/** The ways in which a duel ends before its rounds have decided it. */
export class DuelEndings {
  constructor(
    private readonly db: Database,
    private readonly clock: Clock,
    private readonly exclusively: Exclusively,
  ) {}

  resign(id: string, player: Player): Promise<DuelState | undefined> {
    return this.asDuellist(id, player, async (db, duel, resigned) => {
      await finishDuel(db, duel, { ...duel.score, resigned }, this.clock());
      await this.cancelRounds(db, id);
    });
  }

  /** The first player to ask makes an offer, and the second accepts it. */
  callOff(id: string, player: Player): Promise<DuelState | undefined> {
    return this.asDuellist(id, player, async (db, { score }, side) => {
      if (score.callOffOffer === undefined)
        return updateDuel(db, id, 'playing', { ...score, callOffOffer: side });
      if (score.callOffOffer === side)
        throw new Refusal({
          problem: 'You have offered that already, and the other player has yet to agree.',
        });
      await updateDuel(db, id, 'cancelled', score);
      await this.cancelRounds(db, id);
    });
  }

  /** Calls off the user's live duels, and takes their id and name out of the rest. */
  async erase(user: string): Promise<void> {
    const live = await this.db
      .selectFrom('duels')
      .select(['id', 'team'])
      .where((where) => where.or({ challenger: user, opponent: user }))
      .where('state', 'in', LIVE_DUEL_STATES)
      .execute();
    for (const { id, team } of live) {
      await this.exclusively(team, async (db) => {
        await db
          .updateTable('duels')
          .set({ state: 'cancelled', due_at: this.clock() })
          .where('id', '=', id)
          .where('state', 'in', LIVE_DUEL_STATES)
          .execute();
        await this.cancelRounds(db, id);
      });
    }
    for (const side of ['challenger', 'opponent'] as const)
      await this.db
        .updateTable('duels')
        .set({ [side]: '', [`${side}_name`]: '' })
        .where(side, '=', user)
        .execute();
  }

  /** Takes the lock under which rounds are scored, so that the duel cannot end in two ways. Gives its new state. */
  private asDuellist(
    id: string,
    { team, user }: Player,
    change: (db: Database, duel: Duel, side: Side) => Promise<void>,
  ): Promise<DuelState | undefined> {
    return this.exclusively(team, async (db) => {
      const duel = await findDuel(db, id);
      if (duel?.destination.team !== team || !isDuellist(duel, user))
        throw new Refusal({ problem: 'Only the two in this duel can end it.' });
      if (duel.state !== 'playing') throw new Refusal({ problem: 'That duel is over.' });
      await change(db, duel, user === duel.challenger.user ? 0 : 1);
      return (await findDuel(db, id))?.state;
    });
  }

  private async cancelRounds(db: Database, id: string): Promise<void> {
    await db
      .updateTable('rounds')
      .set({ state: 'cancelled', ended_at: this.clock(), due_at: this.clock() })
      .where('match_id', '=', id)
      .where('state', 'in', LIVE_STATES)
      .execute();
  }
}
