// Turns a duel's rounds into a score and ratings. All of it runs in a transaction under the team's lock.
import rate from 'glicko2-lite';
import { DAY } from '../../base/clock.js';
import type { Db, Row } from '../../store/db/db.js';
import { addToCounters, readCounters } from '../../store/quotas.js';
import { EntryQueries } from '../rounds/entry-queries.js';
import { RoundQueries } from '../rounds/queries.js';
import type { Round } from '../rounds/round.js';
import {
  type Duel,
  type DuelPlayer,
  type DuelScore,
  duelWinner,
  INITIAL_RATING,
  isDuelDecided,
  MAX_RATED_DUELS,
  type PerSide,
  type RatingChange,
  type Side,
  scoreAfter,
} from './duel.js';
import { DuelQueries } from './queries.js';

/** `stats erase` keeps this counter, so erasing does not reset the daily limit. */
const ratedDuelsKey = (team: string, [a, b]: PerSide<DuelPlayer>): string =>
  `rated duels ${team} ${[a.user, b.user].sort().join(' ')}`;

export async function hasRatedDuelsLeft(tx: Db, team: string, pair: PerSide<DuelPlayer>): Promise<boolean> {
  const [counter] = await readCounters(tx, [ratedDuelsKey(team, pair)], DAY);
  return (counter?.used ?? 0) < MAX_RATED_DUELS;
}

async function ratingOf(tx: Db, team: string, { user: player, name }: DuelPlayer): Promise<Row<'ratings'>> {
  const first = { team, player, name, ...INITIAL_RATING, duels: 0, won: 0 };
  return (await tx.find('ratings', { team, player })) ?? first;
}

/** Each duel is a rating period of its own. The score is 1 for a win, 0.5 for a draw and 0 for a loss. */
async function updateRating(
  tx: Db,
  own: Row<'ratings'>,
  other: Row<'ratings'>,
  score: number,
): Promise<RatingChange> {
  const { team, player, duels, won } = own;
  const { rating, rd, vol } = rate(own.rating, own.deviation, own.volatility, [
    [other.rating, other.deviation, score],
  ]);
  const change = { rating, deviation: rd, volatility: vol, duels: duels + 1, won: won + Number(score === 1) };
  await tx.upsert('ratings', ['team', 'player'], { ...own, ...change });
  await tx.insertIfNew('past_ratings', { team, player, at: tx.clock(), rating: Math.round(rating) });
  return { before: Math.round(own.rating), after: Math.round(rating) };
}

async function updateRatings(
  tx: Db,
  team: string,
  pair: PerSide<DuelPlayer>,
  winner?: Side,
): Promise<PerSide<RatingChange>> {
  const [first, second] = [await ratingOf(tx, team, pair[0]), await ratingOf(tx, team, pair[1])];
  const score = winner === undefined ? 0.5 : Number(winner === 0);
  await addToCounters(tx, [ratedDuelsKey(team, pair)], 1, DAY);
  return [await updateRating(tx, first, second, score), await updateRating(tx, second, first, 1 - score)];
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
