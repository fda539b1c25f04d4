import { sql } from 'kysely';
import { type Clock, SECOND } from '../../base/clock.js';
import { newId } from '../../base/ids.js';
import { GRADES, LIVE_STATES, type Round } from '../../game/rounds/round.js';
import type { Database } from '../db/schema.js';
import { roundOf } from './round-row.js';

/** Short, so that a round held by a killed process is soon free; a living holder keeps renewing it. */
export const LEASE = 3 * SECOND;

/** When each round next needs a referee, and the lease that lets one process at a time act on it. */
export class RoundSchedule {
  private readonly holder = newId();

  constructor(
    private readonly db: Database,
    private readonly clock: Clock,
  ) {}

  /** The bot accounts with anything due, in one query however many there are. */
  async botsWithWork(): Promise<string[]> {
    const rows = await this.db
      .selectFrom('rounds')
      .select('bot')
      .distinct()
      .where('due_at', '<=', this.clock())
      .execute();
    return rows.map(({ bot }) => bot);
  }

  async due(bot: string, most: number): Promise<string[]> {
    const rows = await this.db
      .selectFrom('rounds')
      .select('id')
      .where('due_at', '<=', this.clock())
      .where('lease_until', '<=', this.clock())
      .where('bot', '=', bot)
      .orderBy('due_at')
      .limit(most)
      .execute();
    return rows.map(({ id }) => id);
  }

  /** Undefined if another process holds the round, or it is not due by `dueBy`. */
  async lease(id: string, dueBy: number): Promise<Round | undefined> {
    const row = await this.db
      .updateTable('rounds')
      .set({ lease_holder: this.holder, lease_until: this.clock() + LEASE })
      .where('id', '=', id)
      .where('due_at', '<=', dueBy)
      .where('lease_until', '<=', this.clock())
      .returningAll()
      .executeTakeFirst();
    return row && roundOf(row);
  }

  async renew(ids: readonly string[]): Promise<void> {
    await this.db
      .updateTable('rounds')
      .set({ lease_until: this.clock() + LEASE })
      .where('id', 'in', ids)
      .where('lease_holder', '=', this.holder)
      .execute();
  }

  async release(id: string): Promise<void> {
    await this.db
      .updateTable('rounds')
      .set({ lease_holder: null, lease_until: 0 })
      .where((where) => where.and({ id, lease_holder: this.holder }))
      .execute();
  }

  /** A round that ended meanwhile is due at once, even if revealed: the step just taken may have undone that. */
  async revisit(id: string, dueAt: number): Promise<void> {
    await this.db
      .updateTable('rounds')
      .set((row) => ({
        failures: 0,
        due_at: row
          .case()
          .when('state', 'in', LIVE_STATES)
          .then(sql.lit(dueAt))
          .else(sql.lit(this.clock()))
          .end(),
      }))
      .where('id', '=', id)
      .execute();
  }

  /** Only ever makes a round due sooner, so most calls write nothing. */
  async bringForward(id: string, due_at: number): Promise<void> {
    await this.db
      .updateTable('rounds')
      .set({ due_at })
      .where('id', '=', id)
      .where('due_at', '>', due_at)
      .execute();
  }

  async retry({ id, failures }: Round, due_at: number): Promise<void> {
    await this.db
      .updateTable('rounds')
      .set({ due_at, failures: failures + 1 })
      .where('id', '=', id)
      .execute();
  }

  /** Takes a round off the schedule and puts the next of its match on, as one change. */
  finish({ id, matchId, number, state }: Round, nextDueAt: number): Promise<void> {
    return this.db.transaction().execute(async (db) => {
      // What an erasure had to leave while the round was open.
      await db.deleteFrom('entries').where('round_id', '=', id).where('grade', 'not in', GRADES).execute();
      await db
        .updateTable('rounds')
        .set({ host: null })
        .where('id', '=', id)
        .where('host_name', 'is', null)
        .execute();
      // A round that never opened was given back to its host's quota, so it must not take up space either.
      await db
        .deleteFrom('rounds')
        .where((where) => where.and({ id, state: 'cancelled', opened_at: 0 }))
        .execute();
      // A cancelled match frees its idempotency key, so that the button that started it works again.
      await db
        .updateTable('rounds')
        .set({ due_at: null, ...(state === 'cancelled' && { cause: null }) })
        .where('id', '=', id)
        .execute();
      await db
        .updateTable('rounds')
        .set({ due_at: nextDueAt })
        .where((where) => where.and({ match_id: matchId, number: number + 1, state: 'waiting' }))
        .execute();
    });
  }
}
