import type { Db } from '../../store/db/db.js';
import { EntryQueries } from '../rounds/entry-queries.js';
import { countRight, type Standing, standingsOf } from '../rounds/ranking.js';
import type { Entry, Round } from '../rounds/round.js';
import { weekBefore } from './local-time.js';
import { DailyQueries } from './queries.js';

/** More than seven, since earlier versions could post two puzzles on one date. */
const MAX_PUZZLES_A_WEEK = 20;

/** How a closed puzzle went. */
export interface Result {
  readonly round: Round;
  readonly entries: readonly Entry[];
  readonly right: number;
  readonly answered: number;
}

/** One week of a channel's daily puzzles. */
export interface Recap {
  readonly standings: readonly Standing[];
  readonly longestStreak: { readonly length: number; readonly names: readonly string[] };
  /** The puzzle with the smallest share of right answers. Missing unless there are two to compare. */
  readonly hardest?: Result;
}

/** Each part is missing if nobody answered. */
export interface RecentHistory {
  /** The latest puzzle that has closed since the post before. */
  readonly lastResult?: Result;
  /** Only for the week's first puzzle. */
  readonly recap?: Recap;
}

async function resultOf(db: Db, round: Round): Promise<Result> {
  const entries = await new EntryQueries(db).ofRound(round.id);
  return { round, entries, right: countRight(entries), answered: entries.length };
}

/** `rounds` are the week's closed puzzles, earliest first. */
async function recapOf(db: Db, rounds: readonly Round[]): Promise<Recap | undefined> {
  const results = await Promise.all(rounds.map((round) => resultOf(db, round)));
  const [hardest, second] = results
    .filter(({ answered }) => answered > 0)
    .sort((a, b) => a.right / a.answered - b.right / b.answered || b.answered - a.answered);
  if (!hardest) return undefined;

  // A streak may have begun before the week, so each one is looked up, on its last day.
  const dailies = new DailyQueries(db);
  const streaks: { name: string; length: number }[] = [];
  for (const [index, { round, entries }] of results.entries()) {
    const answeredNext = new Set(results[index + 1]?.entries.map(({ user }) => user));
    for (const { user, name } of entries.filter((entry) => !answeredNext.has(entry.user)))
      streaks.push({ name, length: await dailies.streakOf(round.destination, user, round.dailyNumber) });
  }
  const length = Math.max(...streaks.map((streak) => streak.length));
  const names = new Set(streaks.filter((streak) => streak.length === length).map(({ name }) => name));
  const standings = standingsOf(results.flatMap(({ entries }) => entries));
  return { standings, longestStreak: { length, names: [...names] }, hardest: second && hardest };
}

export async function historyBefore(db: Db, round: Round, zone: string): Promise<RecentHistory> {
  const { destination, dailyNumber = 0, openedAt } = round;
  const earlier = await new DailyQueries(db).before(destination, dailyNumber, MAX_PUZZLES_A_WEEK);
  const previousPostAt = earlier[0]?.openedAt ?? 0;
  const closed = earlier.filter(({ state }) => state === 'closed');
  const last = closed.find(({ deadline }) => deadline > previousPostAt);
  const lastResult = last && (await resultOf(db, last));
  const { from, to } = weekBefore(openedAt, zone);
  const lastWeek = previousPostAt < to ? closed.filter((it) => it.openedAt >= from) : [];
  return {
    lastResult: lastResult?.answered ? lastResult : undefined,
    recap: await recapOf(db, lastWeek.toReversed()),
  };
}
