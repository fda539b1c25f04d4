import { type Answer, MISTAKES } from '../../puzzle/coach/mistakes.js';
import type { Solution, TunnelSystem } from '../../puzzle/system.js';
import type { Random } from '../../random.js';

const COUNTS = 5;

const ascending = (a: number, b: number): number => a - b;

/** Counts on one side of the right one: the mistakes' own, nearest first, and then its neighbours. */
function countsBeside(right: number, side: 1 | -1, mistaken: readonly number[], amount: number): number[] {
  const fromMistakes = mistaken.map((count) => side * (count - right)).filter((distance) => distance > 0);
  const neighbours = Array.from({ length: COUNTS }, (_, index) => index + 1);
  const distances = new Set([...fromMistakes.sort(ascending), ...neighbours]);
  return [...distances].slice(0, amount).map((distance) => right + side * distance);
}

/**
 * Two times by five counts. Mistakes nearly always give too much, so a list of their answers would
 * make the least option the right one. The grid is filled out below the answer as well, to a
 * random depth, and every time goes with every count so that none stands out by repetition.
 */
export function choicesFor(system: TunnelSystem, { time, markers }: Solution, random: Random): Answer[][] {
  const mistaken = MISTAKES.map((mistake) => mistake.answer(system)).filter((wrong) => wrong.time < Infinity);
  const mistakenCounts = mistaken.filter((wrong) => wrong.time === time).map(({ count }) => count);
  const right = markers.length;
  const below = Math.min(right, random.between(0, COUNTS - 2));
  const counts = [
    right,
    ...countsBeside(right, -1, mistakenCounts, below),
    ...countsBeside(right, 1, mistakenCounts, COUNTS - 1 - below),
  ];
  const gap = (mistaken.find((wrong) => wrong.time > time)?.time ?? time + random.between(1, 2)) - time;
  const times = [time, time > gap && random.chance(0.5) ? time - gap : time + gap];
  return times
    .sort(ascending)
    .map((row) => counts.toSorted(ascending).map((count) => ({ time: row, count })));
}
