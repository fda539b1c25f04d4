import { at } from '../../base/at.js';
import { type Clock, SECOND } from '../../base/clock.js';
import type { Destination } from '../../base/destination.js';
import { isLive, LIVE_STATES, type NewRound, type Round } from '../../game/rounds/round.js';
import type { Database, RoundsTable } from '../db/schema.js';
import type { Exclusively } from '../db/transactions.js';
import { creditRound } from './crediting.js';
import { chargeForRounds, refundRounds } from './round-quotas.js';
import { insertMatch, roundOf } from './round-row.js';

/** A system that a live round keeps from being solved. */
export type Lock = Pick<RoundsTable, 'id' | 'fingerprint' | 'source'> & { readonly scoreboard: string };

const LOCK_COLUMNS = ['id', 'fingerprint', 'source', 'arena as scoreboard'] as const;

/** Rounds and their states. Each change is conditional on the state before, so that processes may race. */
export class Rounds {
  constructor(
    private readonly db: Database,
    private readonly clock: Clock,
    private readonly exclusively: Exclusively,
    /** Passed in, because duels are built on rounds and not the other way round. */
    private readonly scoreDuelRound: typeof creditRound,
  ) {}

  /**
   * All the rounds or none: false if a match with this idempotency key exists. The first is due at `dueAt`.
   * @throws {Refusal} past a quota of its host or their team.
   */
  createMatch(idempotencyKey: string, rounds: readonly NewRound[], dueAt: number): Promise<boolean> {
    return this.exclusively(at(rounds, 0).destination.team, async (db) => {
      const isNew = await insertMatch(db, idempotencyKey, rounds, dueAt);
      if (isNew) await chargeForRounds(db, rounds, this.clock());
      return isNew;
    });
  }

  /** For a match that could not be posted: nothing is kept, and its idempotency key may start another. */
  discardMatch(matchId: string): Promise<void> {
    return this.db.transaction().execute(async (db) => {
      const rows = await db.deleteFrom('rounds').where('match_id', '=', matchId).returningAll().execute();
      await refundRounds(db, rows.map(roundOf).filter(isLive), this.clock());
    });
  }

  async find(id: string): Promise<Round | undefined> {
    const row = await this.db.selectFrom('rounds').selectAll().where('id', '=', id).executeTakeFirst();
    return row && roundOf(row);
  }

  /** In order. A round that was cancelled before it opened is soon deleted. */
  async ofMatch(matchId: string): Promise<Round[]> {
    const rows = await this.db
      .selectFrom('rounds')
      .selectAll()
      .where('match_id', '=', matchId)
      .orderBy('number')
      .execute();
    return rows.map(roundOf);
  }

  /** Whether a quiz of several rounds is under way in the channel. */
  async hasMatchRunning({ team, channel }: Destination): Promise<boolean> {
    const rows = await this.db
      .selectFrom('rounds')
      .selectAll()
      .where('team', '=', team)
      .where('state', 'in', LIVE_STATES)
      // A running match of several rounds always has its second or a later one still to end.
      .where('number', '>', 1)
      .where('source', '<>', 'duel')
      .execute();
    return rows.some((row) => roundOf(row).destination.channel === channel);
  }

  async hasHad(scoreboard: string, fingerprint: string): Promise<boolean> {
    const row = await this.db
      .selectFrom('rounds')
      .select('id')
      .where((where) => where.and({ arena: scoreboard, fingerprint }))
      .executeTakeFirst();
    return row !== undefined;
  }

  locks(): Promise<Lock[]> {
    return this.db.selectFrom('rounds').select(LOCK_COLUMNS).where('state', 'in', LIVE_STATES).execute();
  }

  async locksOn(fingerprints: readonly string[]): Promise<Lock[]> {
    if (fingerprints.length === 0) return [];
    return this.db
      .selectFrom('rounds')
      .select(LOCK_COLUMNS)
      .where('fingerprint', 'in', fingerprints)
      .where('state', 'in', LIVE_STATES)
      .execute();
  }

  /** Opens a round and starts its time afresh, unless it has ended or someone has played by the old time. */
  async open({ id, seconds }: Pick<Round, 'id' | 'seconds'>): Promise<void> {
    const now = this.clock();
    await this.db
      .updateTable('rounds')
      .set({ state: 'open', opened_at: now, deadline: now + seconds * SECOND })
      .where('id', '=', id)
      .where('state', 'in', LIVE_STATES)
      .where('id', 'not in', this.db.selectFrom('entries').select('round_id').where('round_id', '=', id))
      .execute();
  }

  async openFor(bot: string): Promise<Round[]> {
    const rows = await this.db
      .selectFrom('rounds')
      .selectAll()
      .where((where) => where.and({ bot, state: 'open' }))
      .where('deadline', '>', this.clock())
      .execute();
    return rows.map(roundOf);
  }

  async openIn(team: string): Promise<Round[]> {
    const rows = await this.db
      .selectFrom('rounds')
      .selectAll()
      .where((where) => where.and({ team, state: 'open' }))
      .execute();
    return rows.map(roundOf);
  }

  /** The newest of a scoreboard's open rounds in one channel. */
  async newestOpen(scoreboard: string, { team, channel }: Destination): Promise<Round | undefined> {
    const rows = await this.db
      .selectFrom('rounds')
      .selectAll()
      .where((where) => where.and({ team, state: 'open', arena: scoreboard }))
      .execute();
    return rows
      .map(roundOf)
      .sort((a, b) => b.openedAt - a.openedAt)
      .find(({ destination }) => destination.channel === channel);
  }

  /** The round of a scoreboard that ended last. */
  async lastEnded(scoreboard: string): Promise<{ round: Round; endedAt: number } | undefined> {
    const row = await this.db
      .selectFrom('rounds')
      .selectAll()
      .where('arena', '=', scoreboard)
      .where('ended_at', 'is not', null)
      .orderBy('ended_at', 'desc')
      .limit(1)
      .executeTakeFirst();
    return row && { round: roundOf(row), endedAt: row.ended_at ?? 0 };
  }

  async recordPost(id: string, post: string, shownAnswers?: number): Promise<void> {
    await this.db
      .updateTable('rounds')
      .set({ post, shown_answers: shownAnswers ?? null })
      .where('id', '=', id)
      .execute();
  }

  /** Undefined for all but the first to end it. A round that closes is scored in the same change. */
  async end(id: string, state: 'closed' | 'cancelled'): Promise<Round | undefined> {
    const found = await this.db.selectFrom('rounds').select('arena').where('id', '=', id).executeTakeFirst();
    if (!found) return undefined;
    return this.exclusively(found.arena, async (db) => {
      const now = this.clock();
      const row = await db
        .updateTable('rounds')
        .set({ state, ended_at: now, due_at: now, failures: 0 })
        .where('id', '=', id)
        .where('state', 'in', LIVE_STATES)
        .returningAll()
        .executeTakeFirst();
      const round = row && roundOf(row);
      if (round && state === 'closed')
        await (round.source === 'duel' ? this.scoreDuelRound : creditRound)(db, round, now);
      if (round?.openedAt === 0) await refundRounds(db, [round], now);
      return round;
    });
  }

  /** A duel that is cut short moves no rating. */
  cancelRestOf({ matchId, scoreboard }: Round): Promise<void> {
    return this.exclusively(scoreboard, async (db) => {
      const rows = await db
        .updateTable('rounds')
        .set({ state: 'cancelled', ended_at: this.clock(), due_at: this.clock() })
        .where((where) => where.and({ match_id: matchId, state: 'waiting' }))
        .returningAll()
        .execute();
      await refundRounds(db, rows.map(roundOf), this.clock());
      await db
        .updateTable('duels')
        .set({ state: 'cancelled' })
        .where((where) => where.and({ id: matchId, state: 'playing' }))
        .execute();
    });
  }
}
