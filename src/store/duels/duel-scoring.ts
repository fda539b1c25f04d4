import { DAY } from '../../base/clock.js';
import type { Round } from '../../game/rounds/round.js';
import {
  type Duel,
  type Duellist,
  type DuelScore,
  isOver,
  MOST_RATED_DUELS,
  type Pair,
  type Side,
  scoreAfter,
  winningSide,
} from '../../quiz/rules/duel.js';
import { FIRST_RATING, type Rating, ratingAfter } from '../../quiz/rules/rating.js';
import type { Database } from '../db/schema.js';
import { entriesOf } from '../quiz/entries.js';
import { count, readCount } from '../quotas.js';
import { findDuel, updateDuel } from './duel-row.js';

/** A counter outlasts `stats erase`, so erasing buys no more rated duels. */
const counterOf = (team: string, pair: Pair<Duellist>): string =>
  `rated duels ${team} ${pair
    .map(({ user }) => user)
    .sort()
    .join(' ')}`;

export async function hasRatedDuelsLeft(
  db: Database,
  team: string,
  pair: Pair<Duellist>,
  now: number,
): Promise<boolean> {
  return (await readCount(db, counterOf(team, pair), DAY, now)) < MOST_RATED_DUELS;
}

async function moveRatings(
  db: Database,
  team: string,
  [challenger, opponent]: Pair<Duellist>,
  winner: Side | undefined,
  at: number,
): Promise<DuelScore['ratings']> {
  const rows = await db
    .selectFrom('ratings')
    .selectAll()
    .where('team', '=', team)
    .where('player', 'in', [challenger.user, opponent.user])
    .execute();
  const before = ({ user }: Duellist): Rating & { duels: number; won: number } =>
    rows.find(({ player }) => player === user) ?? { ...FIRST_RATING, duels: 0, won: 0 };

  async function move(
    own: Duellist,
    other: Duellist,
    side: Side,
  ): Promise<{ before: number; after: number }> {
    const { rating, duels, won } = before(own);
    const moved = ratingAfter(
      before(own),
      before(other),
      winner === undefined ? 0.5 : Number(winner === side),
    );
    const change = { ...moved, duels: duels + 1, won: won + Number(winner === side) };
    await db
      .insertInto('ratings')
      .values({ team, player: own.user, name: own.name, ...change })
      .onConflict((conflict) => conflict.columns(['team', 'player']).doUpdateSet(change))
      .execute();
    const after = Math.round(moved.rating);
    await db.insertInto('past_ratings').values({ team, player: own.user, at, rating: after }).execute();
    return { before: Math.round(rating), after };
  }
  await count(db, [counterOf(team, [challenger, opponent])], 1, DAY, at);
  return [await move(challenger, opponent, 0), await move(opponent, challenger, 1)];
}

/** Ends a duel with this score. `db` is the transaction that decided it, so that a rating moves exactly once. */
export async function finishDuel(db: Database, duel: Duel, score: DuelScore, now: number): Promise<void> {
  const { id, destination, challenger, opponent } = duel;
  const isRated = opponent && !score.isUnrated && (score.answers > 0 || score.resigned !== undefined);
  const ratings = isRated
    ? await moveRatings(db, destination.team, [challenger, opponent], winningSide(score), now)
    : undefined;
  await updateDuel(db, id, 'finished', { ...score, ratings });
}

/** Counts a round toward its duel, in the transaction that closes it. */
export async function scoreDuelRound(db: Database, round: Round, endedAt: number): Promise<void> {
  const duel = await findDuel(db, round.matchId);
  if (duel?.state !== 'playing') return;
  const score = scoreAfter(duel, await entriesOf(db, round.id));
  if (!isOver(score, round.matchLength - round.number)) return updateDuel(db, duel.id, 'playing', score);
  await finishDuel(db, duel, score, endedAt);
  await db.deleteFrom('rounds').where('match_id', '=', duel.id).where('number', '>', round.number).execute();
}
