import { at } from '../../at.js';
import { isWrong, judgeOutput, type OutputReport } from '../../puzzle/coach/judge-output.js';
import { judgePlacement, type PlacementVerdict } from '../../puzzle/coach/judge-placement.js';
import { readOutput } from '../../puzzle/coach/read-output.js';
import { readPlacement } from '../../puzzle/coach/read-placement.js';
import { formatInput } from '../../puzzle/format.js';
import type { Marker, Solution, TunnelSystem } from '../../puzzle/system.js';
import type { JobContext } from '../context.js';
import { type View, viewOf } from '../view.js';

export interface CheckedOutput {
  readonly kind: 'output';
  readonly report: OutputReport;
  readonly firstWrong?: {
    readonly dataSet: number;
    readonly input: string;
    readonly solution: Solution;
    readonly view: View;
  };
}

export interface CheckedPlacement {
  readonly kind: 'placement';
  readonly markers: readonly Marker[];
  readonly verdict: PlacementVerdict;
  readonly solution: Solution;
  readonly view: View;
}

export function checkOutput(
  systems: readonly TunnelSystem[],
  attempt: string,
  context: JobContext,
): CheckedOutput {
  const output = readOutput(attempt);
  const solutions = context.solve(systems);
  const report = judgeOutput(systems, solutions, output);
  const index = report.lines.findIndex(isWrong);
  const system = systems[index];
  if (!system) return { kind: 'output', report };
  const solution = at(solutions, index);
  const view = viewOf(system, solution.markers);
  return {
    kind: 'output',
    report,
    firstWrong: { dataSet: index + 1, input: formatInput([system]), solution, view },
  };
}

export function checkPlacement(system: TunnelSystem, attempt: string, context: JobContext): CheckedPlacement {
  const markers = readPlacement(attempt, system);
  const solution = at(context.solve([system]), 0);
  const verdict = judgePlacement(system, solution, markers);
  return {
    kind: 'placement',
    markers,
    verdict,
    solution,
    view: viewOf(system, markers, verdict.kind === 'unsafe' ? verdict.route : undefined),
  };
}
