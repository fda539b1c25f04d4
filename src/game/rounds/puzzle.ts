import { at } from '../../base/at.js';
import { describeExplanation, explain } from '../../puzzle/coach/explain.js';
import { drawAscii } from '../../puzzle/drawing/ascii.js';
import { fingerprint } from '../../puzzle/fingerprint.js';
import { type Difficulty, measure } from '../../puzzle/generator/difficulty.js';
import { reachable, survey } from '../../puzzle/graph.js';
import { type Answer, compareTunnels, type Solution, type TunnelSystem } from '../../puzzle/system.js';
import { choicesFor } from './choices.js';

/** A system with all that its round will show, so that a reveal needs no worker. */
export interface Puzzle {
  readonly system: TunnelSystem;
  readonly solution: Solution;
  readonly fingerprint: string;
  readonly difficulty: Difficulty;
  /** A row for each time on offer. */
  readonly choices: readonly (readonly Answer[])[];
  readonly bareDrawing: string;
  readonly markedDrawing: string;
  readonly why: readonly string[];
}

const COUNTING_MILLISECONDS = 250;

export function preparePuzzle(given: TunnelSystem, solution: Solution, generatedAs?: Difficulty): Puzzle {
  // Menus and hints follow the order of the tunnels, and whoever built the system may have put the fast ones first.
  const tunnels = given.tunnels.toSorted(compareTunnels);
  const system = { places: given.places, tunnels };
  return {
    system,
    solution,
    fingerprint: fingerprint(system),
    difficulty: generatedAs ?? measure(system, solution).difficulty,
    choices: choicesFor(solution, generatedAs),
    bareDrawing: drawAscii(system),
    markedDrawing: drawAscii(system, solution.markers),
    why: describeExplanation(explain(system, solution, COUNTING_MILLISECONDS)),
  };
}

/** Whether a wizard can come to a place with more than one tunnel out. */
export function hasChoice({ system }: Puzzle): boolean {
  const { exits } = survey(system);
  return [...reachable((place) => at(exits, place))].some((place) => at(exits, place).length > 1);
}
