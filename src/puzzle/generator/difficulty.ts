import { at } from '../../base/at.js';
import { CLASSIC_MISTAKES, type Mistake } from '../coach/mistakes.js';
import { survey } from '../graph.js';
import { isSameAnswer, LAIR, type Solution, surfaceOf, type TunnelSystem } from '../system.js';

export const DIFFICULTIES = ['easy', 'medium', 'hard'] as const;
export type Difficulty = (typeof DIFFICULTIES)[number];

export interface Measure {
  readonly markers: number;
  readonly fastestRoutes: number;
  /** Tunnels that leave a fastest route and lose only a little time. */
  readonly nearMisses: number;
  readonly defeated: readonly Mistake[];
  readonly difficulty: Difficulty;
}

const MAX_NEAR_MISS = 2;
const MIN_MEDIUM_SCORE = 11;
const MIN_HARD_SCORE = 19;

function difficultyOf(score: number): Difficulty {
  if (score >= MIN_HARD_SCORE) return 'hard';
  return score >= MIN_MEDIUM_SCORE ? 'medium' : 'easy';
}

/** How hard a system is to work out, from what its solution involves rather than from its size. */
export function measure(system: TunnelSystem, solution: Solution): Measure {
  const { exits, upward, timeLeft } = survey(system);
  const routesTo = new Array<number>(system.places).fill(0).with(LAIR, 1);
  let nearMisses = 0;
  for (const place of upward) {
    if (routesTo[place] === 0) continue;
    for (const tunnel of at(exits, place)) {
      const lost = tunnel.time + at(timeLeft, tunnel.to) - at(timeLeft, place);
      if (lost === 0) routesTo[tunnel.to] = at(routesTo, tunnel.to) + at(routesTo, place);
      else if (lost <= MAX_NEAR_MISS) nearMisses++;
    }
  }
  const markers = solution.markers.length;
  const fastestRoutes = at(routesTo, surfaceOf(system));
  const defeated = CLASSIC_MISTAKES.filter(
    (mistake) => !isSameAnswer(mistake.answer(system), { time: solution.time, count: markers }),
  );
  const score = 2 * markers + nearMisses + defeated.length + Math.floor(Math.log2(fastestRoutes));
  return { markers, fastestRoutes, nearMisses, defeated, difficulty: difficultyOf(score) };
}
