import { fingerprint } from '../puzzle/fingerprint.js';
import type { Source } from '../puzzle/input/decode.js';
import { type ParsedInput, parse } from '../puzzle/input/parse.js';
import { type Progress, solveAll } from '../puzzle/solver/solve-all.js';
import type { Solution, TunnelSystem } from '../puzzle/system.js';

/** The terms on which a job runs. */
export interface Terms {
  readonly milliseconds: number;
  /** A trial gives up when its time is out, to be run again where long work belongs. */
  readonly isTrial: boolean;
}

export class TrialOver extends Error {}

export class JobContext {
  /** Of the systems read so far. */
  fingerprints: readonly string[] = [];
  private readonly deadline: number;

  constructor(
    private readonly terms: Terms,
    private readonly report: (progress: Progress) => void,
  ) {
    this.deadline = Date.now() + terms.milliseconds;
  }

  get millisecondsLeft(): number {
    return Math.max(0, this.deadline - Date.now());
  }

  /** Every job reads its input through here, so none can give a quiz's answer away. */
  read(source: Source): ParsedInput {
    const input = parse(source);
    this.fingerprints = this.fingerprints.concat(input.systems.map(fingerprint));
    return input;
  }

  solve(systems: readonly TunnelSystem[]): Solution[] {
    const solutions = solveAll(systems, this.millisecondsLeft, this.report);
    if (solutions.some(({ proven }) => !proven)) this.ranOutOfTime();
    return solutions;
  }

  ranOutOfTime(): void {
    if (this.terms.isTrial) throw new TrialOver();
  }
}
