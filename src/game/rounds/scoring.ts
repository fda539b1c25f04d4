import { SECOND } from '../../base/clock.js';
import type { Difficulty } from '../../puzzle/generator/difficulty.js';
import type { RoundPolicy } from './policy.js';
import type { Grade, NewRound } from './round.js';

export const BASE_POINTS: Readonly<Record<Difficulty, number>> = { easy: 100, medium: 200, hard: 300 };
export const DEFAULT_SECONDS: Readonly<Record<Difficulty, number>> = { easy: 120, medium: 240, hard: 480 };

/** The most that a player can win in a day, in one team, from puzzles that hosts bring themselves. */
export const MAX_OWN_PUZZLE_POINTS = 600;

/** Speed counts in whole seconds, so that the order in which answers arrive decides nothing. */
export function pointsFor(round: NewRound, policy: RoundPolicy, grade: Grade, milliseconds: number): number {
  const { puzzle, seconds, paysNothing } = round;
  const base = BASE_POINTS[puzzle.difficulty];
  if (grade === 'wrong' || paysNothing || policy.points === 'none') return 0;
  if (grade === 'right time') return base / 4;
  if (policy.points === 'fixed') return base;
  const secondsLeft = Math.max(0, seconds - Math.floor(milliseconds / SECOND));
  return base + Math.round(((base / 2) * secondsLeft) / seconds);
}

/** A hint shows the time, so it leaves no part credit. */
export function afterHint(points: number, grade: Grade): number {
  return grade === 'right' ? Math.floor(points / 2) : 0;
}
