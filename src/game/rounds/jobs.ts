// The work that a round needs done in a worker thread.
import { at } from '../../base/at.js';
import { Random } from '../../base/random.js';
import { Refusal } from '../../base/refusal.js';
import { reviewGuess, reviewPlacement } from '../../puzzle/coach/review.js';
import type { Difficulty } from '../../puzzle/generator/difficulty.js';
import type { Source } from '../../puzzle/input/decode.js';
import type { JobContext } from '../../puzzle/job-context.js';
import { fitsPicture, PICTURE_LIMITS, type Scene } from '../../puzzle/picture/scene.js';
import { pickDataSet, type View, viewOf } from '../../puzzle/view.js';
import { generateUnguessable } from './choices.js';
import { type Puzzle, preparePuzzle } from './puzzle.js';
import type { Attempt } from './round.js';

export function generatedPuzzle({ seed, difficulty }: { seed: number; difficulty: Difficulty }): Puzzle {
  const { system, solution } = generateUnguessable(difficulty, new Random(seed));
  return preparePuzzle(system, solution, difficulty);
}

export interface OwnPuzzlesRequest {
  readonly source: Source;
  readonly firstDataSet: number;
  readonly count: number;
}

export interface OwnPuzzles {
  readonly puzzles: readonly Puzzle[];
  readonly dataSets: number;
  readonly notes: readonly string[];
}

export function ownPuzzles(
  { source, firstDataSet, count }: OwnPuzzlesRequest,
  context: JobContext,
): OwnPuzzles {
  const { systems, notes } = context.read(source);
  const available = systems.length - firstDataSet + 1;
  if (available > 0 && count > available) {
    throw new Refusal({
      problem: `A match of ${count} rounds needs a data set for each, and the input has ${available} to use.`,
      fix: `Set rounds to ${available} or fewer.`,
    });
  }
  const puzzles = Array.from({ length: count }, (_, index) => {
    const system = pickDataSet(systems, firstDataSet + index);
    const solution = fitsPicture(system) ? at(context.solve([system]), 0) : undefined;
    if (solution?.proven) return preparePuzzle(system, solution);
    throw new Refusal({
      problem: `Data set ${firstDataSet + index} is too large for a quiz.`,
      fix: `A round takes up to ${PICTURE_LIMITS.places} places and ${PICTURE_LIMITS.tunnels} tunnels.`,
    });
  });
  return { puzzles, dataSets: systems.length, notes };
}

export function view({ system, markers, route }: Scene): View {
  return viewOf(system, markers, route);
}

export function review({
  system,
  solution,
  attempt,
}: Pick<Puzzle, 'system' | 'solution'> & { attempt: Attempt }): { sentences: readonly string[]; view: View } {
  const { sentences, markers, route } =
    'time' in attempt ? reviewGuess(system, solution, attempt) : reviewPlacement(system, solution, attempt);
  return { sentences, view: viewOf(system, markers, route) };
}
