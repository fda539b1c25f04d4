import { at } from '../base/at.js';
import { KEPT_STATE } from '../puzzle/coach/causes.js';
import { describeDiagnosis, diagnose, likelyCause, observe } from '../puzzle/coach/diagnosis.js';
import { canTellApart } from '../puzzle/coach/tell-apart.js';
import { exampleOf } from '../puzzle/generator/traps.js';
import { solve } from '../puzzle/solver/solve.js';
import type { TunnelSystem } from '../puzzle/system.js';
import { type ShownDataSet, type SolvedInput, showDataSet } from './disproof.js';
import type { OutputLine } from './read-output.js';
import { describeMisprint, isWrong, type JudgedLine, judgeOutput } from './verdicts.js';

export interface CauseReport {
  readonly words: string;
  /** A tiny input that shows the cause, if the cause is known. */
  readonly example?: SolvedInput;
  /** Whether a run on `TELL_APART` could settle which of the suspected causes it is. */
  readonly canTellApart: boolean;
}

export interface OutputCheck {
  readonly kind: 'output';
  readonly lines: readonly JudgedLine[];
  readonly misprint?: string;
  readonly cause?: CauseReport;
  /** One of the wrong data sets. */
  readonly shown?: ShownDataSet;
  /** An input on which the program fails: that data set, with those before it if it needs them to fail. */
  readonly failing: readonly TunnelSystem[];
}

/** Judges a program's output, and explains one wrong data set: the first, or the smallest that has an answer. */
export function checkOutput(
  input: SolvedInput,
  output: readonly OutputLine[],
  explains: 'first' | 'smallest',
): OutputCheck {
  const { systems, solutions } = input;
  const lines = judgeOutput(solutions, output);
  const wrong = [...systems.entries()].filter(([index]) => isWrong(at(lines, index)));
  const [smallest] = wrong
    .filter(([index]) => output[index]?.answer)
    .sort(([, a], [, b]) => a.places - b.places || a.tunnels.length - b.tunnels.length);
  const [index] = (explains === 'smallest' && smallest ? smallest : wrong[0]) ?? [];
  const misprint = describeMisprint(lines);
  const judged = { kind: 'output', lines, misprint } as const;
  if (index === undefined) return { ...judged, failing: [] };

  const diagnosis = diagnose(observe(systems, solutions, output));
  const likely = likelyCause(diagnosis);
  const example = likely && exampleOf(likely);
  const cause = {
    words: describeDiagnosis(diagnosis),
    example: example && { systems: example, solutions: example.map((system) => solve(system)) },
    canTellApart: !likely && canTellApart(diagnosis, systems),
  };
  return {
    ...judged,
    cause: smallest && !misprint ? cause : undefined,
    shown: showDataSet(input, index + 1, output[index]?.answer),
    failing: systems.slice(likely === KEPT_STATE ? 0 : index, index + 1),
  };
}
