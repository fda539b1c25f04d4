import { sql } from 'kysely';
import { at } from '../../base/at.js';
import { DAY } from '../../base/clock.js';
import { Refusal } from '../../base/refusal.js';
import { formatNumber } from '../../base/words.js';
import type { Db, Filter } from '../../store/db/db.js';
import { holdersOf, overQuota, type Quota, refund, spend, type Usage } from '../../store/quotas.js';
import type { PolicyOf } from './policy.js';
import { RoundQueries } from './queries.js';
import { type EndState, isLive, isSolo, LIVE_STATES, type NewRound, type Round } from './round.js';

const ROUND_QUOTA: Quota = { name: 'rounds', user: 500, team: 5000, period: DAY, words: 'rounds a day' };
const MAX_LIVE_ROUNDS = { user: 60, team: 2000 };

/** Rounds that nobody hosts, such as a daily puzzle, are free. */
function usageOf(rounds: readonly NewRound[]): Usage | undefined {
  const [first] = rounds;
  if (!first?.host) return undefined;
  const asker = { team: first.destination.team, user: first.host, isDirect: isSolo(first) };
  return { quota: ROUND_QUOTA, asker, amount: rounds.length };
}

/** @throws {Refusal} if the rounds just inserted pass a quota of their host or team. */
async function charge(tx: Db, usage: Usage): Promise<void> {
  const { user, team } = usage.asker;
  const filters = { user: { host: user }, team: { team, arena: team } };
  for (const holder of holdersOf(usage.asker)) {
    const live = tx.from('rounds', { ...filters[holder], state: LIVE_STATES });
    const { count } = await live.select(sql<number>`count(*)`.as('count')).executeTakeFirstOrThrow();
    if (count <= MAX_LIVE_ROUNDS[holder]) continue;
    throw new Refusal({
      problem: overQuota(holder, `${formatNumber(MAX_LIVE_ROUNDS[holder])} rounds open or waiting at once`),
      fix: 'Let some finish, or cancel them.',
    });
  }
  await spend(tx, usage);
}

/** Only for rounds that nobody saw. A posted round stays counted, or cancelling would allow spam. */
async function refundRounds(tx: Db, rounds: readonly Round[]): Promise<void> {
  const usage = usageOf(rounds);
  if (usage) await refund(tx, usage);
}

/** The transactions that create and end rounds. Each one keeps the quotas and the scores in step. */
export class RoundLifecycle {
  constructor(
    private readonly db: Db,
    private readonly policyOf: PolicyOf,
  ) {}

  /** Returns false if a match has this idempotency key already. @throws {Refusal} past a quota. */
  createMatch(idempotencyKey: string, rounds: readonly NewRound[], dueAt: number): Promise<boolean> {
    return this.db.exclusively(at(rounds, 0).destination.team, async (tx) => {
      const isNew = await new RoundQueries(tx).insertMatch(idempotencyKey, rounds, dueAt);
      const usage = usageOf(rounds);
      if (isNew && usage) await charge(tx, usage);
      return isNew;
    });
  }

  /** For a match that could not be posted. Nothing is kept, so its idempotency key may start another. */
  discardMatch(matchId: string): Promise<void> {
    return this.db.transaction(async (tx) =>
      refundRounds(tx, (await new RoundQueries(tx).deleteFrom(matchId, 1)).filter(isLive)),
    );
  }

  /** Returns undefined if the round had ended already. A round that closes is scored in the same transaction. */
  end({ id, scoreboard }: Round, state: EndState, onlyIf: Filter<'rounds'> = {}): Promise<Round | undefined> {
    return this.db.exclusively(scoreboard, async (tx) => {
      const now = tx.clock();
      const [round] = await new RoundQueries(tx).endAll({ ...onlyIf, id }, state, now);
      if (round && state === 'closed') await this.policyOf(round).score(tx, round, now);
      if (round?.openedAt === 0) await refundRounds(tx, [round]);
      return round;
    });
  }

  /** If the match is between rounds, the next one is due at once: to start, or to show the pause. */
  setPaused({ matchId, scoreboard }: Round, isPaused: boolean): Promise<void> {
    return this.db.exclusively(scoreboard, async (tx) => {
      const now = tx.clock();
      await tx.update('rounds', { match_id: matchId }, { paused_at: isPaused ? now : null });
      const next = { match_id: matchId, state: 'waiting', due_at: { gt: now } } as const;
      await tx.update('rounds', next, { due_at: now });
    });
  }

  cancelRestOf(round: Round): Promise<void> {
    return this.db.exclusively(round.scoreboard, async (tx) => {
      const rest = { match_id: round.matchId, state: 'waiting' } as const;
      await refundRounds(tx, await new RoundQueries(tx).endAll(rest, 'cancelled'));
      await this.policyOf(round).afterCancel?.(tx, round);
    });
  }
}
