import { at } from '../../base/at.js';
import { Random, type Range } from '../../base/random.js';
import { CLASSIC_MISTAKES, type Mistake } from '../coach/mistakes.js';
import { brokenRules, CONTEST } from '../contest-rules.js';
import { solve } from '../solver/solve.js';
import type { Solution, TunnelSystem } from '../system.js';
import { buildSystem, type SystemShape } from './build.js';
import { type Difficulty, type Measure, measure } from './difficulty.js';

export interface Generated extends Measure {
  readonly system: TunnelSystem;
  readonly solution: Solution;
}

export interface FileOptions {
  readonly seed: number;
  readonly count?: number;
  /** Left out, the file mixes all difficulties with the edge cases. */
  readonly difficulty?: Difficulty;
}

interface SystemSpec {
  build(random: Random): TunnelSystem;
  /** Checked before `accepts`, since measuring a system costs more than solving it. */
  readonly markers?: number;
  accepts(candidate: Generated): boolean;
}

/** The shapes that are likely to give each difficulty. `measure` decides whether a system really has it. */
const SHAPE_BY_DIFFICULTY: Record<Difficulty, { places: Range; depth: Range; density: number }> = {
  easy: { places: [6, 8], depth: [3, 4], density: 1.5 },
  medium: { places: [9, 12], depth: [4, 6], density: 1.8 },
  hard: { places: [13, 17], depth: [5, 7], density: 2 },
};

export const QUIZ_MARKERS: Record<Difficulty, Range> = { easy: [1, 3], medium: [1, 4], hard: [2, 5] };
const MAX_TRIES = 100_000;

const hasTiesAndNearMisses = ({ fastestRoutes, nearMisses }: Measure): boolean =>
  fastestRoutes > 1 && nearMisses > 0;

function sizedFor(difficulty: Difficulty, accepts: (measure: Measure) => boolean): SystemSpec {
  const shape = SHAPE_BY_DIFFICULTY[difficulty];
  return {
    build(random: Random): TunnelSystem {
      const places = random.between(...shape.places);
      const tunnels = Math.round(places * shape.density);
      return buildSystem({ places, tunnels, depth: random.between(...shape.depth), slowShare: 0.5 }, random);
    },
    accepts: (candidate) => hasTiesAndNearMisses(candidate) && accepts(candidate),
  };
}

function withShape(shape: SystemShape, accepts: SystemSpec['accepts']): SystemSpec {
  return { build: (random) => buildSystem(shape, random), accepts };
}

/** With a mistake, the system must also make that mistake give a wrong answer. */
function ofDifficulty(difficulty: Difficulty, mistake?: Mistake): SystemSpec {
  return sizedFor(
    difficulty,
    (found) => found.difficulty === difficulty && (!mistake || found.defeated.includes(mistake)),
  );
}

const EDGE_CASES: readonly SystemSpec[] = [
  { build: () => ({ places: 2, tunnels: [{ from: 0, to: 1, time: CONTEST.time }] }), accepts: () => true },
  sizedFor('medium', ({ markers }) => markers === 1),
  withShape(
    { places: 9, depth: 4, tunnels: 15, slowShare: 0.1 },
    ({ markers, fastestRoutes }) => markers === 0 && fastestRoutes > 1,
  ),
  withShape(
    { places: 11, depth: CONTEST.routeTunnels, tunnels: 26, slowShare: 0.95 },
    ({ markers }) => markers === CONTEST.routeTunnels,
  ),
  withShape(
    { places: CONTEST.places, depth: 6, tunnels: CONTEST.tunnels, slowShare: 0.4 },
    (candidate) => candidate.system.tunnels.length === CONTEST.tunnels && hasTiesAndNearMisses(candidate),
  ),
];

function specsFor(difficulty: Difficulty | undefined): SystemSpec[] {
  const traps = CLASSIC_MISTAKES.map((mistake) => ofDifficulty(difficulty ?? 'medium', mistake));
  if (difficulty)
    return [...traps, ...new Array<SystemSpec>(CONTEST.dataSets).fill(ofDifficulty(difficulty))];
  const markerCounts = [2, 3, 4, 5].map((count) => sizedFor('hard', ({ markers }) => markers === count));
  return [...traps, ...EDGE_CASES, ...markerCounts, ofDifficulty('easy'), ofDifficulty('hard')];
}

function generate(spec: SystemSpec, random: Random): Generated {
  for (let tries = 0; tries < MAX_TRIES; tries++) {
    const system = spec.build(random);
    if (brokenRules(system).length > 0) continue;
    const solution = solve(system);
    if (spec.markers !== undefined && solution.markers.length !== spec.markers) continue;
    const candidate = { system, solution, ...measure(system, solution) };
    if (spec.accepts(candidate)) return candidate;
  }
  throw new Error(`The generator found no fitting system in ${MAX_TRIES} tries`);
}

/** For a quiz. Left to chance, one marker count would be so common that guessing it would pay. */
export function generateSystem(difficulty: Difficulty, random: Random): Generated {
  const markers = random.between(...QUIZ_MARKERS[difficulty]);
  return generate({ ...ofDifficulty(difficulty), markers }, random);
}

/** The data sets that catch the modelled mistakes come first, so that a short file has them too. */
export function generateFile({ seed, count = CONTEST.dataSets, difficulty }: FileOptions): TunnelSystem[] {
  const random = new Random(seed);
  const specs = specsFor(difficulty);
  return Array.from({ length: count }, (_, index) => generate(at(specs, index), random).system);
}
