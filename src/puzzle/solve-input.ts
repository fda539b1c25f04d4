import { at } from '../base/at.js';
import { type Explanation, explain } from './coach/explain.js';
import { decode, type Source } from './input/decode.js';
import type { JobContext } from './job-context.js';
import type { Marker, Solution } from './system.js';
import { pickDataSet, type View, viewOf } from './view.js';

export interface SolveRequest {
  readonly source: Source;
  readonly dataSet: number;
  readonly withExplanation: boolean;
  /** From an earlier run on the same source. */
  readonly solutions?: readonly Solution[];
}

export interface SolveResult {
  readonly text: string;
  readonly notes: readonly string[];
  readonly solutions: readonly Solution[];
  readonly view: View;
  /** The view is drawn without this marker, to show a wizard who is then late. */
  readonly leftOut?: Marker;
  readonly explanation?: Explanation;
}

export function solveInput(request: SolveRequest, context: JobContext): SolveResult {
  const text = decode(request.source);
  const { systems, notes } = context.read(text);
  const system = pickDataSet(systems, request.dataSet);
  const solutions = request.solutions ?? context.solve(systems);
  const solution = at(solutions, request.dataSet - 1);
  const explanation = request.withExplanation
    ? explain(system, solution, context.millisecondsLeft)
    : undefined;
  if (solution.proven && explanation?.best.end === 'budget') context.abortIfQuickTry();
  // An explanation leaves out one marker, so that the drawing can show a slow route.
  const example = explanation?.reasons[0];
  const markers = solution.markers.filter((marker) => marker !== example?.marker);
  return {
    text,
    notes,
    solutions,
    explanation,
    view: viewOf(system, markers, example?.route),
    leftOut: example?.marker,
  };
}
