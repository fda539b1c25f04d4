import { DAY } from '../../clock.js';
import type { Difficulty } from '../../puzzle/generator/difficulty.js';
import type { Entry } from './round.js';

/** Rolling, so that a team spread over time zones agrees on what they cover. */
export const PERIODS = { week: 7 * DAY, month: 30 * DAY, all: Infinity } as const;
export type Period = keyof typeof PERIODS;

export interface Total {
  readonly user: string;
  readonly name: string;
  readonly points: number;
  readonly answered: number;
  readonly right: number;
}

export interface Standing extends Total {
  readonly rank: number;
}

/** Equal points share a rank, and the next rank is skipped: 1, 2, 2, 4. */
export function rank(totals: readonly Total[]): Standing[] {
  const firstWith = new Map<number, number>();
  return totals
    .toSorted((a, b) => b.points - a.points || (a.user < b.user ? -1 : 1))
    .map((total, index) => {
      const shared = firstWith.get(total.points) ?? index + 1;
      firstWith.set(total.points, shared);
      return { ...total, rank: shared };
    });
}

export interface PastEntry extends Entry {
  readonly difficulty: Difficulty;
}

export interface Stats {
  readonly answered: number;
  readonly right: number;
  readonly points: number;
  readonly hints: number;
  /** Right answers in a row. A round left unanswered breaks nothing. */
  readonly streak: number;
  readonly longestStreak: number;
  /** The quickest right answer without a hint. */
  readonly bestMilliseconds: Readonly<Partial<Record<Difficulty, number>>>;
}

/** From one player's entries, oldest first. */
export function statsOf(history: readonly PastEntry[]): Stats {
  const bestMilliseconds: Partial<Record<Difficulty, number>> = {};
  let streak = 0;
  let longestStreak = 0;
  for (const { grade, difficulty, milliseconds, tookHint } of history) {
    streak = grade === 'right' ? streak + 1 : 0;
    longestStreak = Math.max(longestStreak, streak);
    if (grade === 'right' && !tookHint)
      bestMilliseconds[difficulty] = Math.min(milliseconds, bestMilliseconds[difficulty] ?? Infinity);
  }
  return {
    answered: history.length,
    right: history.filter(({ grade }) => grade === 'right').length,
    points: history.reduce((sum, { points }) => sum + points, 0),
    hints: history.filter(({ tookHint }) => tookHint).length,
    streak,
    longestStreak,
    bestMilliseconds,
  };
}
