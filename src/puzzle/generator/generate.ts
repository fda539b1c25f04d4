import { at } from '../../base/at.js';
import { Random } from '../../base/random.js';
import { CLASSIC_MISTAKES } from '../coach/mistakes.js';
import { brokenRules, CONTEST } from '../contest-rules.js';
import { solve } from '../solver/solve.js';
import type { Solution, TunnelSystem } from '../system.js';
import { buildSystem, type Shape } from './build.js';
import { type Difficulty, type Measure, measure } from './difficulty.js';

export interface Generated {
  readonly system: TunnelSystem;
  readonly solution: Solution;
  readonly measure: Measure;
}

export interface FileOptions {
  readonly seed: number;
  readonly count?: number;
  /** Left out, the file mixes all difficulties with the edge cases. */
  readonly difficulty?: Difficulty;
}

interface Wish {
  build(random: Random): TunnelSystem;
  /** Tried first where it is given, since measuring a system costs more than solving it. */
  readonly markers?: number;
  accepts(candidate: Generated): boolean;
}

type Range = readonly [least: number, most: number];

/** Where to look for each difficulty. Only the measure decides whether a system has it. */
const HUNTING_GROUNDS: Record<Difficulty, { places: Range; depth: Range; density: number }> = {
  easy: { places: [6, 8], depth: [3, 4], density: 1.5 },
  medium: { places: [9, 12], depth: [4, 6], density: 1.8 },
  hard: { places: [13, 17], depth: [5, 7], density: 2 },
};

export const QUIZ_MARKERS: Record<Difficulty, Range> = { easy: [1, 3], medium: [1, 4], hard: [2, 5] };
const MOST_TRIES = 100_000;

const hasTiesAndNearMisses = ({ fastestRoutes, nearMisses }: Measure): boolean =>
  fastestRoutes > 1 && nearMisses > 0;

function around(difficulty: Difficulty, accepts: (measure: Measure) => boolean): Wish {
  const ground = HUNTING_GROUNDS[difficulty];
  return {
    build(random: Random): TunnelSystem {
      const places = random.between(...ground.places);
      const tunnels = Math.round(places * ground.density);
      return buildSystem({ places, tunnels, depth: random.between(...ground.depth), slowShare: 0.5 }, random);
    },
    accepts: (candidate) => hasTiesAndNearMisses(candidate.measure) && accepts(candidate.measure),
  };
}

function shaped(shape: Shape, accepts: Wish['accepts']): Wish {
  return { build: (random) => buildSystem(shape, random), accepts };
}

function ofDifficulty(difficulty: Difficulty): Wish {
  return around(difficulty, (measured) => measured.difficulty === difficulty);
}

function trapsFor(difficulty: Difficulty): Wish[] {
  return CLASSIC_MISTAKES.map((mistake) =>
    around(
      difficulty,
      (measured) => measured.difficulty === difficulty && measured.defeated.includes(mistake),
    ),
  );
}

const EDGE_CASES: readonly Wish[] = [
  { build: () => ({ places: 2, tunnels: [{ from: 0, to: 1, time: CONTEST.time }] }), accepts: () => true },
  around('medium', ({ markers }) => markers === 1),
  shaped(
    { places: 9, depth: 4, tunnels: 15, slowShare: 0.1 },
    ({ measure: { markers, fastestRoutes } }) => markers === 0 && fastestRoutes > 1,
  ),
  shaped(
    { places: 11, depth: CONTEST.routeTunnels, tunnels: 26, slowShare: 0.95 },
    (candidate) => candidate.measure.markers === CONTEST.routeTunnels,
  ),
  shaped(
    { places: CONTEST.places, depth: 6, tunnels: CONTEST.tunnels, slowShare: 0.4 },
    (candidate) =>
      candidate.system.tunnels.length === CONTEST.tunnels && hasTiesAndNearMisses(candidate.measure),
  ),
];

function wishList(difficulty: Difficulty | undefined): Wish[] {
  if (difficulty)
    return [...trapsFor(difficulty), ...new Array<Wish>(CONTEST.dataSets).fill(ofDifficulty(difficulty))];
  const markerCounts = [2, 3, 4, 5].map((count) => around('hard', ({ markers }) => markers === count));
  return [...trapsFor('medium'), ...EDGE_CASES, ...markerCounts, ofDifficulty('easy'), ofDifficulty('hard')];
}

function grant(wish: Wish, random: Random): Generated {
  for (let tries = 0; tries < MOST_TRIES; tries++) {
    const system = wish.build(random);
    if (brokenRules(system).length > 0) continue;
    const solution = solve(system);
    if (wish.markers !== undefined && solution.markers.length !== wish.markers) continue;
    const candidate = { system, solution, measure: measure(system, solution) };
    if (wish.accepts(candidate)) return candidate;
  }
  throw new Error(`The generator found no fitting system in ${MOST_TRIES} tries`);
}

/** For a quiz. Left to chance, one marker count would be so common that guessing it would pay. */
export function generateSystem(difficulty: Difficulty, random: Random): Generated {
  const markers = random.between(...QUIZ_MARKERS[difficulty]);
  return grant({ ...ofDifficulty(difficulty), markers }, random);
}

/** The data sets of a test file. The traps for the modelled mistakes come first, so a short file has them too. */
export function generateFile({ seed, count = CONTEST.dataSets, difficulty }: FileOptions): Generated[] {
  const random = new Random(seed);
  const wishes = wishList(difficulty);
  return Array.from({ length: count }, (_, index) => grant(at(wishes, index), random));
}
