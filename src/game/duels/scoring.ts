// Turns a duel's rounds into a score and ratings. All of it runs in a transaction under the team's lock.
import { DAY } from '../../base/clock.js';
import type { Db } from '../../store/db/db.js';
import { addToCounters, readCounters } from '../../store/quotas.js';
import { EntryQueries } from '../rounds/entry-queries.js';
import { RoundQueries } from '../rounds/queries.js';
import type { Round } from '../rounds/round.js';
import {
  type Duel,
  type Duellist,
  type DuelScore,
  isOver,
  MAX_RATED_DUELS,
  type PerSide,
  type RatingChange,
  type Side,
  scoreAfter,
  winningSide,
} from './duel.js';
import { DuelQueries } from './queries.js';
import { ratingAfter } from './rating.js';
import { RatingQueries } from './rating-queries.js';

/** A counter outlasts `stats erase`, so erasing buys no more rated duels. */
const counterOf = (team: string, [a, b]: PerSide<Duellist>): string =>
  `rated duels ${team} ${[a.user, b.user].sort().join(' ')}`;

export async function hasRatedDuelsLeft(tx: Db, team: string, pair: PerSide<Duellist>): Promise<boolean> {
  const [counter] = await readCounters(tx, [counterOf(team, pair)], DAY);
  return (counter?.used ?? 0) < MAX_RATED_DUELS;
}

async function moveRatings(
  tx: Db,
  team: string,
  pair: PerSide<Duellist>,
  winner?: Side,
): Promise<PerSide<RatingChange>> {
  const ratings = new RatingQueries(tx);
  const before = [await ratings.current(team, pair[0]), await ratings.current(team, pair[1])] as const;

  async function move(side: Side, other: Side): Promise<RatingChange> {
    const own = before[side];
    const won = Number(winner === side);
    const after = ratingAfter(own, before[other], winner === undefined ? 0.5 : won);
    await ratings.save({ ...own, ...after, duels: own.duels + 1, won: own.won + won }, tx.clock());
    return { before: Math.round(own.rating), after: Math.round(after.rating) };
  }
  await addToCounters(tx, [counterOf(team, pair)], 1, DAY);
  return [await move(0, 1), await move(1, 0)];
}

export async function finishDuel(tx: Db, duel: Duel, score: DuelScore): Promise<void> {
  const { id, options, challenger, opponent } = duel;
  const isRated = opponent && !score.isUnrated && (score.answers > 0 || score.resigned !== undefined);
  const ratings = isRated
    ? await moveRatings(tx, options.destination.team, [challenger, opponent], winningSide(score))
    : undefined;
  await new DuelQueries(tx).update(id, 'finished', { ...score, ratings });
}

export async function scoreDuelRound(tx: Db, round: Round): Promise<void> {
  const duels = new DuelQueries(tx);
  const duel = await duels.find(round.matchId);
  if (duel?.state !== 'playing') return;
  const score = scoreAfter(duel, await new EntryQueries(tx).ofRound(round.id));
  if (!isOver(score, round.matchLength - round.number)) return duels.update(duel.id, 'playing', score);
  await finishDuel(tx, duel, score);
  await new RoundQueries(tx).deleteFrom(duel.id, round.number + 1);
}
