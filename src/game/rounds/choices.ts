import { at } from '../../base/at.js';
import type { Random, Range } from '../../base/random.js';
import type { Difficulty } from '../../puzzle/generator/difficulty.js';
import { generateSystem, QUIZ_MARKERS } from '../../puzzle/generator/generate.js';
import { upwardOrder } from '../../puzzle/graph.js';
import type { Answer, Solution, TunnelSystem } from '../../puzzle/system.js';

/** Whole pairs, above the longest time that the generator gives at each difficulty. */
const QUIZ_TIMES: Readonly<Record<Difficulty, Range>> = { easy: [17, 22], medium: [25, 32], hard: [29, 36] };
const OWN_PUZZLE_COUNTS: Range = [0, 3];

/** Makes every route longer by `extra`, a unit at a time across a random cut, so that ties and near misses stay. */
function lengthen(system: TunnelSystem, extra: number, random: Random): TunnelSystem {
  const upward = upwardOrder(system);
  const cuts = Array.from({ length: extra }, () => random.between(1, system.places - 1));
  const cutsBelow = Array.from(
    { length: system.places },
    (_, place) => cuts.filter((cut) => cut <= upward.indexOf(place)).length,
  );
  const tunnels = system.tunnels.map((tunnel) => ({
    ...tunnel,
    time: tunnel.time + at(cutsBelow, tunnel.to) - at(cutsBelow, tunnel.from),
  }));
  return { ...system, tunnels };
}

/** A deeper system takes longer and needs more markers. So the time is drawn apart, and tells nothing of the count. */
export function generateUnguessable(
  difficulty: Difficulty,
  random: Random,
): { system: TunnelSystem; solution: Solution } {
  const { system, solution } = generateSystem(difficulty, random);
  const time = Math.max(solution.time, random.between(...QUIZ_TIMES[difficulty]));
  return { system: lengthen(system, time - solution.time, random), solution: { ...solution, time } };
}

/** The whole numbers are cut into blocks like this range. Gives the block that holds the value. */
function blockOf(value: number, [least, most]: Range): number[] {
  const length = most - least + 1;
  const first = least + length * Math.floor((value - least) / length);
  return Array.from({ length }, (_, index) => first + index);
}

/**
 * A row for each of two times. Any option, had it been right, would have given the same options,
 * and a generated puzzle's counts are those that its generator draws evenly. So none is a better guess.
 */
export function choicesFor({ time, markers }: Solution, generatedAs?: Difficulty): Answer[][] {
  const counts = blockOf(markers.length, generatedAs ? QUIZ_MARKERS[generatedAs] : OWN_PUZZLE_COUNTS);
  return blockOf(time, [1, 2]).map((row) => counts.map((count) => ({ time: row, count })));
}
