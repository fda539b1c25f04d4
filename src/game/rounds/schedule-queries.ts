import { sql } from 'kysely';
import { newId } from '../../base/ids.js';
import { type Db, matching } from '../../store/db/db.js';
import { type Announcement, enqueue, LEASE_MS, type QueuedPost } from '../outbox.js';
import { roundFromRow } from './queries.js';
import { LIVE_STATES, type Round } from './round.js';

/** When each round's next step is due, and the lease that lets one process at a time take it. */
export class ScheduleQueries {
  private readonly holder = newId();

  constructor(private readonly db: Db) {}

  /** The bot accounts with anything due, in one query however many there are. */
  async botsWithWork(): Promise<string[]> {
    const due = this.db.from('rounds', { due_at: { lte: this.db.clock() } });
    return (await due.select('bot').distinct().execute()).map(({ bot }) => bot);
  }

  async due(bot: string, limit: number): Promise<string[]> {
    const now = this.db.clock();
    const due = this.db.from('rounds', { bot, due_at: { lte: now }, lease_until: { lte: now } });
    return (await due.select('id').orderBy('due_at').limit(limit).execute()).map(({ id }) => id);
  }

  /** Returns undefined if another process holds the round, or it is not due by `dueBy`. */
  async lease(id: string, dueBy: number): Promise<Round | undefined> {
    const now = this.db.clock();
    const free = { id, due_at: { lte: dueBy }, lease_until: { lte: now } };
    const held = { lease_holder: this.holder, lease_until: now + LEASE_MS };
    const [row] = await this.db.updateAll('rounds', free, held);
    return row && roundFromRow(row);
  }

  async renew(ids: readonly string[]): Promise<void> {
    const lease_until = this.db.clock() + LEASE_MS;
    await this.db.update('rounds', { id: ids, lease_holder: this.holder }, { lease_until });
  }

  async release(id: string): Promise<void> {
    await this.db.update('rounds', { id, lease_holder: this.holder }, { lease_holder: null, lease_until: 0 });
  }

  /** A round that ended meanwhile is due at once, because the step just taken may have overwritten its due time. */
  async reschedule(id: string, dueAt: number): Promise<void> {
    const isLive = matching({ state: LIVE_STATES });
    const due_at = sql<number>`case when ${isLive} then ${sql.lit(dueAt)} else ${sql.lit(this.db.clock())} end`;
    await this.db.update('rounds', { id }, { failures: 0, due_at });
  }

  /** Only ever makes a round due sooner, so most calls write nothing. */
  async bringForward(id: string, due_at: number): Promise<void> {
    await this.db.update('rounds', { id, due_at: { gt: due_at } }, { due_at });
  }

  async retry({ id, failures }: Round, due_at: number): Promise<void> {
    await this.db.update('rounds', { id }, { due_at, failures: failures + 1 });
  }

  /** Takes a round off the schedule and puts the next of its match on, in one transaction. */
  finish(round: Round, nextDueAt: number, announcement?: Announcement): Promise<QueuedPost | undefined> {
    const { id, matchId, number, state, destination } = round;
    return this.db.transaction(async (tx) => {
      // `stats erase` could not delete these rows while the round was open.
      await tx.delete('entries', { round_id: id, grade: ['unanswered', 'withdrawn'] });
      await tx.update('rounds', { id, host_name: null }, { host: null });
      // A round that never opened was given back to its host's quota, so it must not take up space either.
      await tx.delete('rounds', { id, state: 'cancelled', opened_at: 0 });
      // A cancelled match frees its idempotency key, so that the button that started it works again.
      await tx.update('rounds', { id }, { due_at: null, ...(state === 'cancelled' && { cause: null }) });
      const next = { match_id: matchId, number: number + 1, state: 'waiting' } as const;
      await tx.update('rounds', next, { due_at: nextDueAt });
      return announcement && enqueue(tx, destination, announcement);
    });
  }
}
