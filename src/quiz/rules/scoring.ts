import { SECOND } from '../../base/clock.js';
import type { Grade, NewRound } from '../../game/rounds/round.js';
import type { Difficulty } from '../../puzzle/generator/difficulty.js';

export const BASE_POINTS: Readonly<Record<Difficulty, number>> = { easy: 100, medium: 200, hard: 300 };
export const USUAL_SECONDS: Readonly<Record<Difficulty, number>> = { easy: 120, medium: 240, hard: 480 };

/** The most that a player can win in a day, in one team, from puzzles that hosts bring themselves. */
export const MOST_OWN_PUZZLE_POINTS = 600;

/** A daily puzzle is open for hours, so a bonus there would only reward being online. */
export const hasSpeedBonus = ({ source }: NewRound): boolean => source !== 'daily';

/** Speed counts in whole seconds, so that the order in which answers arrive decides nothing. */
export function pointsFor(round: NewRound, grade: Grade, milliseconds: number): number {
  const { puzzle, seconds, source, paysNothing } = round;
  const base = BASE_POINTS[puzzle.difficulty];
  // A duel is played for rating alone.
  if (grade === 'wrong' || paysNothing || source === 'duel') return 0;
  if (grade === 'right time') return base / 4;
  if (!hasSpeedBonus(round)) return base;
  const secondsLeft = Math.max(0, seconds - Math.floor(milliseconds / SECOND));
  return base + Math.round(((base / 2) * secondsLeft) / seconds);
}

/** A hint shows the time, so it leaves no part credit. */
export function afterHint(points: number, grade: Grade): number {
  return grade === 'right' ? Math.floor(points / 2) : 0;
}
