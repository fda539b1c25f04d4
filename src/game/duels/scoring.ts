// Turns a duel's rounds into a score and ratings. All of it runs in a transaction under the team's lock.
import { DAY } from '../../base/clock.js';
import type { Db } from '../../store/db/db.js';
import { addToCounters, readCounters } from '../../store/quotas.js';
import { EntryQueries } from '../rounds/entry-queries.js';
import { RoundQueries } from '../rounds/queries.js';
import type { Round } from '../rounds/round.js';
import {
  type Duel,
  type DuelPlayer,
  type DuelScore,
  duelWinner,
  isDuelDecided,
  MAX_RATED_DUELS,
  type PerSide,
  type RatingChange,
  type Side,
  scoreAfter,
} from './duel.js';
import { DuelQueries } from './queries.js';
import { ratingAfter } from './rating.js';
import { RatingQueries } from './rating-queries.js';

/** `stats erase` keeps this counter, so erasing does not reset the daily limit. */
const ratedDuelsKey = (team: string, [a, b]: PerSide<DuelPlayer>): string =>
  `rated duels ${team} ${[a.user, b.user].sort().join(' ')}`;

export async function hasRatedDuelsLeft(tx: Db, team: string, pair: PerSide<DuelPlayer>): Promise<boolean> {
  const [counter] = await readCounters(tx, [ratedDuelsKey(team, pair)], DAY);
  return (counter?.used ?? 0) < MAX_RATED_DUELS;
}

async function updateRatings(
  tx: Db,
  team: string,
  pair: PerSide<DuelPlayer>,
  winner?: Side,
): Promise<PerSide<RatingChange>> {
  const ratings = new RatingQueries(tx);
  const before = [await ratings.current(team, pair[0]), await ratings.current(team, pair[1])] as const;

  async function updateOne(side: Side, other: Side): Promise<RatingChange> {
    const own = before[side];
    const won = Number(winner === side);
    const after = ratingAfter(own, before[other], winner === undefined ? 0.5 : won);
    await ratings.save({ ...own, ...after, duels: own.duels + 1, won: own.won + won }, tx.clock());
    return { before: Math.round(own.rating), after: Math.round(after.rating) };
  }
  await addToCounters(tx, [ratedDuelsKey(team, pair)], 1, DAY);
  return [await updateOne(0, 1), await updateOne(1, 0)];
}

export async function finishDuel(tx: Db, duel: Duel, score: DuelScore): Promise<void> {
  const { id, options, challenger, opponent } = duel;
  const isRated = opponent && !score.isUnrated && (score.answers > 0 || score.resigned !== undefined);
  const ratings = isRated
    ? await updateRatings(tx, options.destination.team, [challenger, opponent], duelWinner(score))
    : undefined;
  await new DuelQueries(tx).update(id, 'finished', { ...score, ratings });
}

export async function scoreDuelRound(tx: Db, round: Round): Promise<void> {
  const duels = new DuelQueries(tx);
  const duel = await duels.find(round.matchId);
  if (duel?.state !== 'playing') return;
  const score = scoreAfter(duel, await new EntryQueries(tx).ofRound(round.id));
  if (!isDuelDecided(score, round.matchLength - round.number)) return duels.update(duel.id, 'playing', score);
  await finishDuel(tx, duel, score);
  await new RoundQueries(tx).deleteFrom(duel.id, round.number + 1);
}
