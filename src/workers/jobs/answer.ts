import { at } from '../../base/at.js';
import { type Explanation, explain } from '../../puzzle/coach/explain.js';
import { decode, type Source } from '../../puzzle/input/decode.js';
import type { Marker, Solution } from '../../puzzle/system.js';
import { pickDataSet, type View, viewOf } from '../../puzzle/view.js';
import type { JobContext } from '../context.js';

export interface AnswerOrder {
  readonly source: Source;
  readonly dataSet: number;
  readonly withExplanation: boolean;
  /** From an earlier run on the same source. */
  readonly solutions?: readonly Solution[];
}

export interface Answered {
  readonly text: string;
  readonly notes: readonly string[];
  readonly solutions: readonly Solution[];
  readonly view: View;
  /** The marker that the view lacks, so as to show the wizard who is then late. */
  readonly leftOut?: Marker;
  readonly explanation?: Explanation;
}

export function answer(order: AnswerOrder, context: JobContext): Answered {
  const text = decode(order.source);
  const { systems, notes } = context.read(order.source);
  const system = pickDataSet(systems, order.dataSet);
  const solutions = order.solutions ?? context.solve(systems);
  const solution = at(solutions, order.dataSet - 1);
  const explanation = order.withExplanation ? explain(system, solution, context.millisecondsLeft) : undefined;
  if (solution.proven && explanation?.best.end === 'budget') context.ranOutOfTime();
  // No wizard is late under all the markers, so an explanation is drawn with one taken away.
  const late = explanation?.reasons[0];
  const markers = solution.markers.filter((marker) => marker !== late?.marker);
  return {
    text,
    notes,
    solutions,
    explanation,
    view: viewOf(system, markers, late?.route),
    leftOut: late?.marker,
  };
}
