import type { Db } from '../../store/db/db.js';
import { EntryQueries } from '../rounds/entry-queries.js';
import { countRight, type Standing, standingsOf } from '../rounds/ranking.js';
import type { Entry, Round } from '../rounds/round.js';
import { DailyHistoryQueries } from './history-queries.js';
import { weekBefore } from './local-time.js';

/** More than seven, since moving the time of day can put two puzzles on one date. */
const MAX_PUZZLES_A_WEEK = 20;

/** One week of a channel's daily puzzles. */
export interface Recap {
  readonly standings: readonly Standing[];
  readonly longestStreak: { readonly days: number; readonly names: readonly string[] };
  /** The puzzle with the smallest share of right answers. */
  readonly hardest: { readonly number: number; readonly right: number; readonly answered: number };
}

/** Last week's recap. Undefined unless this is the week's first daily puzzle and somebody played last week. */
export async function recapBefore(db: Db, round: Round, zone: string): Promise<Recap | undefined> {
  const history = new DailyHistoryQueries(db);
  const { from, to } = weekBefore(round.openedAt, zone);
  const earlier = await history.before(round.destination, round.dailyNumber ?? 0, MAX_PUZZLES_A_WEEK);
  if (earlier.some(({ openedAt }) => openedAt >= to)) return undefined;
  const days: { number: number; entries: Entry[] }[] = [];
  for (const { id, state, openedAt, dailyNumber = 0 } of earlier.toReversed()) {
    if (state === 'closed' && openedAt >= from)
      days.push({ number: dailyNumber, entries: await new EntryQueries(db).ofRound(id) });
  }
  const [hardest] = days
    .map(({ number, entries }) => ({ number, right: countRight(entries), answered: entries.length }))
    .filter(({ answered }) => answered > 0)
    .sort((a, b) => a.right / a.answered - b.right / b.answered || b.answered - a.answered);
  if (!hardest) return undefined;

  // A streak may have begun before the week, so each one is looked up, on its last day.
  const streaks: { name: string; length: number }[] = [];
  for (const [index, { number, entries }] of days.entries()) {
    const stayed = new Set(days[index + 1]?.entries.map(({ user }) => user));
    for (const { user, name } of entries.filter((entry) => !stayed.has(entry.user)))
      streaks.push({ name, length: await history.streakOf(round.destination, user, number) });
  }
  const longest = Math.max(...streaks.map(({ length }) => length));
  const names = new Set(streaks.filter(({ length }) => length === longest).map(({ name }) => name));
  const standings = standingsOf(days.flatMap(({ entries }) => entries));
  return { standings, longestStreak: { days: longest, names: [...names] }, hardest };
}
