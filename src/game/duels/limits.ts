// Who may make or accept a challenge just now. Each check throws a `Refusal`, which rolls the transaction back.
import { at } from '../../base/at.js';
import { HOUR } from '../../base/clock.js';
import { Refusal } from '../../base/refusal.js';
import { describeDuration } from '../../base/words.js';
import type { Db } from '../../store/db/db.js';
import { addToCounters, type Quota, spend } from '../../store/quotas.js';
import { canBeAccepted, type Duel, type DuelPlayer, isDuelPlayer } from './duel.js';

const CHALLENGE_QUOTA: Quota = {
  name: 'challenges',
  user: 10,
  team: 200,
  period: HOUR,
  words: 'challenges an hour',
};
/** A challenge pings, so nobody gets more than this in an hour, whoever sends them. */
const MAX_PINGS = 5;

export function requireNotPlaying(live: readonly Duel[], asker: DuelPlayer, other?: DuelPlayer): void {
  const isPlaying = ({ user }: DuelPlayer): boolean =>
    live.some((duel) => duel.state === 'playing' && isDuelPlayer(duel, user));
  const fix = 'Try again when that one is over.';
  if (isPlaying(asker)) throw new Refusal({ problem: 'You are in a duel already.', fix });
  if (other && isPlaying(other)) throw new Refusal({ problem: `${other.name} is in a duel already.`, fix });
}

/** Counts a new challenge toward the quotas. `live` are the team's other live duels. */
export async function checkAndCountChallenge(
  tx: Db,
  { challenger, opponent, options }: Duel,
  live: readonly Duel[],
): Promise<void> {
  if (live.some((duel) => canBeAccepted(duel, tx.clock()) && duel.challenger.user === challenger.user))
    throw new Refusal({
      problem: 'Your last challenge is still open.',
      fix: 'Wait for it to be answered or to lapse, or withdraw it with its second button.',
    });
  requireNotPlaying(live, challenger, opponent);
  const asker = { team: options.destination.team, user: challenger.user };
  await spend(tx, { quota: CHALLENGE_QUOTA, asker, amount: 1 });
  if (!opponent) return;
  const { used, expires_at } = at(await addToCounters(tx, [`pings ${opponent.user}`], 1, HOUR), 0);
  if (used > MAX_PINGS)
    throw new Refusal({
      problem: `${opponent.name} has been challenged ${MAX_PINGS} times within an hour.`,
      fix: `Challenge anyone instead, or try again in ${describeDuration(expires_at - tx.clock())}.`,
    });
}
