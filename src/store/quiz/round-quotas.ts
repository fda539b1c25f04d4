import { Refusal } from '../../base/refusal.js';
import { formatNumber } from '../../base/words.js';
import { isSolo, LIVE_STATES, type NewRound } from '../../game/rounds/round.js';
import type { Database } from '../db/schema.js';
import { holdersOf, MOST_LIVE_ROUNDS, refund, type Spending, spend } from '../quotas.js';

/** Undefined for rounds that nobody hosts, such as a daily puzzle or a duel. Those are free. */
function spendingOn(rounds: readonly NewRound[], now: number): Spending | undefined {
  const [first] = rounds;
  if (!first?.host) return undefined;
  const asker = { team: first.destination.team, user: first.host, isDirect: isSolo(first) };
  return { kind: 'rounds', asker, amount: rounds.length, now };
}

/**
 * Counts a match that has just been inserted. `db` is a transaction, so a refused match is not kept.
 * @throws {Refusal} past a quota of its host or their team.
 */
export async function chargeForRounds(db: Database, rounds: readonly NewRound[], now: number): Promise<void> {
  const spending = spendingOn(rounds, now);
  if (!spending) return;
  const { user, team } = spending.asker;
  const owners = { user: { host: user }, team: { team, arena: team } };
  for (const holder of holdersOf(spending.asker)) {
    const { live } = await db
      .selectFrom('rounds')
      .select(({ fn }) => fn.countAll<number>().as('live'))
      .where((where) => where.and(owners[holder]))
      .where('state', 'in', LIVE_STATES)
      .executeTakeFirstOrThrow();
    if (live <= MOST_LIVE_ROUNDS[holder]) continue;
    throw new Refusal({
      problem: `That would pass ${holder === 'user' ? 'your' : "this team's"} quota of ${formatNumber(MOST_LIVE_ROUNDS[holder])} rounds open or waiting at once.`,
      fix: 'Let some finish, or cancel them.',
    });
  }
  await spend(db, spending);
}

/** Gives back rounds of one match that nobody saw. A posted round stays counted, or cancelling would allow spam. */
export async function refundRounds(db: Database, rounds: readonly NewRound[], now: number): Promise<void> {
  const spending = spendingOn(rounds, now);
  if (spending) await refund(db, spending);
}
