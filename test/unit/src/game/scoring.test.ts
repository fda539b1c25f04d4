import { describe, expect, it } from 'vitest';
import { quiz } from '../../../../src/game/policies.js';
import { rank } from '../../../../src/game/rounds/ranking.js';
import { afterHint, pointsFor } from '../../../../src/game/rounds/scoring.js';

describe('points', () => {
  it.each([
    ['easy', 'right', 0, 150],
    ['easy', 'right', 999, 150],
    ['medium', 'right', 60_000, 275],
    ['hard', 'right', 240_000, 300],
    ['hard', 'right time', 0, 75],
    ['hard', 'right time', 200_000, 75],
    ['hard', 'wrong', 0, 0],
  ])('for %s, %s, after %i ms of 240 s are %i', (difficulty, grade, milliseconds, points) => {
    expect(pointsFor({ puzzle: { difficulty }, seconds: 240 }, quiz, grade, milliseconds)).toBe(points);
  });

  it('are halved by a hint, which leaves no part credit', () => {
    expect([afterHint(275, 'right'), afterHint(50, 'right time')]).toEqual([137, 0]);
  });

  it('that are equal share a rank', () => {
    const totals = [5, 9, 5, 1].map((points, index) => ({ user: `u${index}`, points }));
    expect(rank(totals).map((standing) => standing.rank)).toEqual([1, 2, 2, 4]);
  });
});
