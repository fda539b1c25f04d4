import { at } from '../../base/at.js';
import {
  counterexample,
  type Diagnosis,
  describeDiagnosis,
  diagnose,
  likelyCause,
  observe,
} from '../../puzzle/coach/diagnosis.js';
import { disprove } from '../../puzzle/coach/disproof.js';
import {
  describeMisprint,
  isWrong,
  judgeOutput,
  type OutputReport,
} from '../../puzzle/coach/judge-output.js';
import { judgePlacement, type PlacementVerdict } from '../../puzzle/coach/judge-placement.js';
import { validPlacement } from '../../puzzle/coach/placement.js';
import type { OutputLine } from '../../puzzle/coach/read-output.js';
import { canTellApart, TELL_APART } from '../../puzzle/coach/tell-apart.js';
import { formatInput, formatOutput } from '../../puzzle/format.js';
import type { Marker, Solution, TunnelSystem } from '../../puzzle/system.js';
import { type View, viewOf } from '../../puzzle/view.js';
import type { JobContext } from '../context.js';

export interface Findings {
  readonly words: string;
  /** Where the cause is known: a tiny input that shows it, and the right output. */
  readonly example?: { readonly input: string; readonly output: string };
  /** Where it is not, but some fit: an input that tells them apart. */
  readonly tellApart?: string;
}

export interface WrongDataSet {
  readonly dataSet: number;
  readonly input: string;
  /** Whether `input` has the data sets before it as well. */
  readonly hasEarlier: boolean;
  readonly solution: Solution;
  /** Why the given answer cannot be right. Missing where the line is no answer. */
  readonly disproof?: string;
  readonly view: View;
}

export interface CheckedOutput {
  readonly kind: 'output';
  readonly report: OutputReport;
  readonly findings?: Findings;
  readonly smallestWrong?: WrongDataSet;
}

export interface CheckedPlacement {
  readonly kind: 'placement';
  readonly markers: readonly Marker[];
  readonly verdict: PlacementVerdict;
  readonly solution: Solution;
  readonly view: View;
}

function findingsOf(diagnosis: Diagnosis, checked: readonly TunnelSystem[], context: JobContext): Findings {
  const words = describeDiagnosis(diagnosis);
  const cause = likelyCause(diagnosis);
  if (!cause)
    return { words, tellApart: canTellApart(diagnosis, checked) ? formatInput(TELL_APART) : undefined };
  // Its answer is shown, and a host may be asking that very system in a quiz.
  const { systems } = context.read(cause.example);
  return { words, example: { input: formatInput(systems), output: formatOutput(context.solve(systems)) } };
}

/** A wrong answer has more to teach than a missing one, however small. */
function smallestWrong(
  systems: readonly TunnelSystem[],
  { lines }: OutputReport,
  output: readonly OutputLine[],
): number | undefined {
  const wrong = [...systems.keys()].filter((index) => isWrong(at(lines, index)));
  const answered = wrong.filter((index) => output[index]?.answer);
  const bySize = (a: TunnelSystem, b: TunnelSystem): number =>
    a.places - b.places || a.tunnels.length - b.tunnels.length;
  // Without an answer, the first is where the program stopped.
  return answered.sort((a, b) => bySize(at(systems, a), at(systems, b)))[0] ?? wrong[0];
}

export function checkOutput(
  systems: readonly TunnelSystem[],
  solutions: readonly Solution[],
  output: readonly OutputLine[],
  context: JobContext,
): CheckedOutput {
  const report = judgeOutput(solutions, output);
  const index = smallestWrong(systems, report, output);
  if (index === undefined || describeMisprint(report)) return { kind: 'output', report };
  const [system, solution, given] = [at(systems, index), at(solutions, index), output[index]?.answer];
  const diagnosis = diagnose(observe(systems, solutions, output));
  const disproof = given && disprove(system, solution, given);
  const failing = counterexample(systems, index, diagnosis);
  return {
    kind: 'output',
    report,
    findings: given && findingsOf(diagnosis, systems, context),
    smallestWrong: {
      dataSet: index + 1,
      input: formatInput(failing),
      hasEarlier: failing.length > 1,
      solution,
      disproof: disproof?.words,
      view: viewOf(system, (disproof ?? solution).markers, disproof?.route),
    },
  };
}

export function checkPlacement(
  system: TunnelSystem,
  named: readonly Marker[],
  context: JobContext,
): CheckedPlacement {
  const markers = validPlacement(named, system);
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
