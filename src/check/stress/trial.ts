import { at } from '../../base/at.js';
import { printable } from '../../base/words.js';
import { solve } from '../../puzzle/solver/solve.js';
import type { Solution, TunnelSystem } from '../../puzzle/system.js';
import type { OutputLine } from '../read-output.js';
import { type JudgedLine, judgeOutput } from '../verdicts.js';

/** What came of running a program once. */
export interface Run {
  /** Missing where it ended by itself, with status 0. */
  readonly mishap?: { readonly kind: 'crash' | 'timeout' | 'flood'; readonly words: string };
  readonly stdout: string;
  readonly stderr: string;
}

type FailureKind = NonNullable<Run['mishap']>['kind'] | 'wrong answer' | 'malformed';

export interface Trial extends Run {
  readonly systems: readonly TunnelSystem[];
  readonly solutions: readonly Solution[];
  readonly output: readonly OutputLine[];
  readonly lines: readonly JudgedLine[];
  /** The index of the first line that is not right, or -1. */
  readonly firstWrong: number;
  /** Missing where the program passed. */
  readonly failure?: FailureKind;
}

/** Runs the program on a file of data sets. */
export type Attempt = (systems: readonly TunnelSystem[]) => Promise<Trial>;

const ANSWER = /^(0|-?[1-9]\d*) (0|-?[1-9]\d*)$/;
/** Enough to show what is wrong with an output for 16 data sets. */
const MOST_LINES = 40;

/** As a contest's judge does, it forgives white space at the end of a line or of the output, and no more. */
function readStrictly(stdout: string): OutputLine[] {
  const whole = stdout.trimEnd();
  return (whole === '' ? [] : whole.split('\n', MOST_LINES)).map((line) => {
    const [, time, count] = ANSWER.exec(line.trimEnd()) ?? [];
    const text = printable(line.trimEnd(), 40);
    return count === undefined ? { text } : { text, answer: { time: Number(time), count: Number(count) } };
  });
}

/** Whether any line is shaped like an answer. */
export function holdsAnswer(text: string): boolean {
  return readStrictly(text).some(({ answer }) => answer);
}

export function judgeRun(systems: readonly TunnelSystem[], run: Run): Trial {
  const solutions = systems.map((system) => solve(system));
  const output = readStrictly(run.stdout);
  const lines = judgeOutput(solutions, output);
  const firstWrong = lines.findIndex(({ verdict }) => verdict !== 'right');
  const trial = { ...run, systems, solutions, output, lines, firstWrong };
  if (run.mishap) return { ...trial, failure: run.mishap.kind };
  if (firstWrong === -1) return trial;
  const isWellFormed = output.length === systems.length && at(output, firstWrong).answer;
  return { ...trial, failure: isWellFormed ? 'wrong answer' : 'malformed' };
}
