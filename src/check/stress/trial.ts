import { at } from '../../base/at.js';
import { printable } from '../../base/words.js';
import { solve } from '../../puzzle/solver/solve.js';
import type { Solution, TunnelSystem } from '../../puzzle/system.js';
import type { OutputLine } from '../read-output.js';
import { type JudgedLine, judgeOutput } from '../verdicts.js';

/** The result of running a program once. */
export interface Run {
  /** Missing if it ended by itself, with status 0. */
  readonly abnormalExit?: { readonly kind: 'crash' | 'timeout' | 'flood'; readonly message: string };
  readonly stdout: string;
  readonly stderr: string;
}

type FailureKind = NonNullable<Run['abnormalExit']>['kind'] | 'wrong answer' | 'malformed';

/** A run, with its input and its verdicts. */
export interface Trial extends Run {
  readonly systems: readonly TunnelSystem[];
  readonly solutions: readonly Solution[];
  readonly output: readonly OutputLine[];
  readonly lines: readonly JudgedLine[];
  /** The index of the first line that is not right, or -1. */
  readonly firstWrong: number;
  /** Missing if the program passed. */
  readonly failure?: FailureKind;
}

/** Runs the program on a file of data sets. */
export type RunProgram = (systems: readonly TunnelSystem[]) => Promise<Trial>;

const ANSWER = /^(0|-?[1-9]\d*) (0|-?[1-9]\d*)$/;
/** Enough to show what is wrong with an output for 16 data sets. */
const MAX_LINES = 40;

/** Like a contest judge, it ignores only white space at the end of a line or of the output. */
function readStrictly(stdout: string): OutputLine[] {
  const whole = stdout.trimEnd();
  return (whole === '' ? [] : whole.split('\n', MAX_LINES)).map((line) => {
    const [, time, count] = ANSWER.exec(line.trimEnd()) ?? [];
    const text = printable(line.trimEnd(), 40);
    return count === undefined ? { text } : { text, answer: { time: Number(time), count: Number(count) } };
  });
}

/** Whether any line is shaped like an answer. */
export function containsAnswer(text: string): boolean {
  return readStrictly(text).some(({ answer }) => answer);
}

export function judgeRun(systems: readonly TunnelSystem[], run: Run): Trial {
  const solutions = systems.map((system) => solve(system));
  const output = readStrictly(run.stdout);
  const lines = judgeOutput(solutions, output);
  const firstWrong = lines.findIndex(({ verdict }) => verdict !== 'right');
  const trial = { ...run, systems, solutions, output, lines, firstWrong };
  if (run.abnormalExit) return { ...trial, failure: run.abnormalExit.kind };
  if (firstWrong === -1) return trial;
  const isWellFormed = output.length === systems.length && at(output, firstWrong).answer;
  return { ...trial, failure: isWellFormed ? 'wrong answer' : 'malformed' };
}
