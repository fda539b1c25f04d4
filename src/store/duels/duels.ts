import { at } from '../../base/at.js';
import { type Clock, HOUR, MINUTE } from '../../base/clock.js';
import { newId } from '../../base/ids.js';
import { Refusal } from '../../base/refusal.js';
import { describeDuration } from '../../base/words.js';
import type { NewRound } from '../../game/rounds/round.js';
import {
  type Duel,
  type Duellist,
  type DuelState,
  type DuelTerms,
  isDuellist,
  LIVE_DUEL_STATES,
  NO_SCORE,
} from '../../quiz/rules/duel.js';
import type { Database } from '../db/schema.js';
import type { Exclusively } from '../db/transactions.js';
import { insertMatch } from '../quiz/round-row.js';
import { count, spend } from '../quotas.js';
import { duelOf, findDuel } from './duel-row.js';
import { hasRatedDuelsLeft } from './duel-scoring.js';

const OPEN_FOR = 5 * MINUTE;
/** A challenge pings, so nobody gets more than this in an hour, whoever sends them. */
const MOST_PINGS = 5;
const MOST_AT_ONCE = 50;

export interface Challenge {
  /** Two with the same idempotency key make one duel. */
  readonly idempotencyKey: string;
  readonly challenger: Duellist;
  readonly opponent?: Duellist;
  readonly terms: DuelTerms;
}

/** Challenges and their states. `due_at` is when the challenge's message next needs an edit. */
export class Duels {
  constructor(
    private readonly db: Database,
    private readonly clock: Clock,
    private readonly exclusively: Exclusively,
  ) {}

  find(id: string): Promise<Duel | undefined> {
    return findDuel(this.db, id);
  }

  /** Undefined if its idempotency key has a duel already. @throws {Refusal} if either is busy, or past a quota. */
  offer({ idempotencyKey, challenger, opponent, terms }: Challenge): Promise<Duel | undefined> {
    const { team, bot } = terms.destination;
    const now = this.clock();
    return this.exclusively(team, async (db) => {
      if (await db.selectFrom('duels').select('id').where('cause', '=', idempotencyKey).executeTakeFirst())
        return undefined;
      const live = await this.liveIn(db, team);
      if (
        live.some(
          (duel) =>
            duel.state === 'offered' && duel.challenger.user === challenger.user && duel.lapsesAt > now,
        )
      )
        throw new Refusal({
          problem: 'Your last challenge is still open.',
          fix: 'Wait for it to be answered or to lapse, or withdraw it with its second button.',
        });
      refuseIfPlaying(live, challenger, opponent);
      await spend(db, { kind: 'challenges', asker: { team, user: challenger.user }, amount: 1, now });
      if (opponent) await countPing(db, opponent, now);
      const row = await db
        .insertInto('duels')
        .values({
          ...{
            id: newId(),
            cause: idempotencyKey,
            team,
            bot,
            state: 'offered',
            lapses_at: now + OPEN_FOR,
            due_at: now + OPEN_FOR,
          },
          ...{ challenger: challenger.user, challenger_name: challenger.name },
          ...{ opponent: opponent?.user ?? null, opponent_name: opponent?.name ?? null },
          ...{ terms: JSON.stringify(terms), score: JSON.stringify(NO_SCORE) },
        })
        .returningAll()
        .executeTakeFirstOrThrow();
      return duelOf(row);
    });
  }

  /** A challenge that was answered before its post was recorded is due for its edit now. */
  async recordPost(id: string, post: string): Promise<void> {
    await this.db.updateTable('duels').set({ post }).where('id', '=', id).execute();
    await this.db
      .updateTable('duels')
      .set({ due_at: this.clock() })
      .where('id', '=', id)
      .where('state', '<>', 'offered')
      .execute();
  }

  /** Starts the match as one change. False if the challenge is no longer open. */
  accept(
    duel: Duel,
    opponent: Duellist,
    rounds: readonly NewRound[],
    firstRoundAt: number,
  ): Promise<boolean> {
    const { team } = duel.destination;
    return this.exclusively(team, async (db) => {
      const live = await this.liveIn(db, team);
      const isUnrated = !(await hasRatedDuelsLeft(db, team, [duel.challenger, opponent], this.clock()));
      const change = {
        opponent: opponent.user,
        opponent_name: opponent.name,
        score: JSON.stringify({ ...NO_SCORE, isUnrated }),
      };
      if (!(await this.answer(db, duel.id, { ...change, state: 'playing' }))) return false;
      refuseIfPlaying(live, opponent, duel.challenger);
      return insertMatch(db, `duel:${duel.id}`, rounds, firstRoundAt);
    });
  }

  /** False if the challenge is no longer open. */
  turnDown(id: string, state: 'declined' | 'withdrawn'): Promise<boolean> {
    return this.answer(this.db, id, { state });
  }

  /** Lapses what has run out, and gives each duel whose message needs an edit to one process, for a minute. */
  async claimDue(bots: readonly string[]): Promise<Duel[]> {
    const now = this.clock();
    const due = await this.db
      .selectFrom('duels')
      .select('id')
      .where('due_at', '<=', now)
      .where('bot', 'in', bots)
      .limit(MOST_AT_ONCE)
      .execute();
    if (due.length === 0) return [];
    const rows = await this.db
      .updateTable('duels')
      .set((row) => ({
        due_at: now + MINUTE,
        state: row
          .case()
          .when('state', '=', 'offered')
          .then<DuelState>('lapsed')
          .else(row.ref('state'))
          .end(),
      }))
      .where(
        'id',
        'in',
        due.map(({ id }) => id),
      )
      .where('due_at', '<=', now)
      .returningAll()
      .execute();
    return rows.map(duelOf);
  }

  async recordEdited(id: string): Promise<void> {
    await this.db.updateTable('duels').set({ due_at: null }).where('id', '=', id).execute();
  }

  private async liveIn(db: Database, team: string): Promise<Duel[]> {
    return (
      await db
        .selectFrom('duels')
        .selectAll()
        .where('team', '=', team)
        .where('state', 'in', LIVE_DUEL_STATES)
        .execute()
    ).map(duelOf);
  }

  private async answer(
    db: Database,
    id: string,
    change: { state: DuelState; opponent?: string; opponent_name?: string; score?: string },
  ): Promise<boolean> {
    const changed = await db
      .updateTable('duels')
      .set({ ...change, due_at: this.clock() })
      .where((where) => where.and({ id, state: 'offered' }))
      .where('lapses_at', '>', this.clock())
      .returning('id')
      .executeTakeFirst();
    return changed !== undefined;
  }
}

/** `db` is a transaction, so that a refused challenge is not counted. */
async function countPing(db: Database, { user, name }: Duellist, now: number): Promise<void> {
  const { used, expires_at } = at(await count(db, [`pings ${user}`], 1, HOUR, now), 0);
  if (used <= MOST_PINGS) return;
  throw new Refusal({
    problem: `${name} has been challenged ${MOST_PINGS} times within an hour.`,
    fix: `Challenge anyone instead, or try again in ${describeDuration(expires_at - now)}.`,
  });
}

function refuseIfPlaying(live: readonly Duel[], asker: Duellist, other?: Duellist): void {
  const isPlaying = ({ user }: Duellist): boolean =>
    live.some((duel) => duel.state === 'playing' && isDuellist(duel, user));
  const fix = 'Try again when that one is over.';
  if (isPlaying(asker)) throw new Refusal({ problem: 'You are in a duel already.', fix });
  if (other && isPlaying(other)) throw new Refusal({ problem: `${other.name} is in a duel already.`, fix });
}
