import type { Source } from '../input/decode.js';
import { type ParsedInput, parse } from '../input/parse.js';
import type { Solution, TunnelSystem } from '../puzzle/system.js';
import { type Progress, solveAll } from '../solver/solve-all.js';

/** The terms on which a job runs. */
export interface Terms {
  readonly milliseconds: number;
  /** A trial gives up when its time is out, to be run again where long work belongs. */
  readonly isTrial: boolean;
}

export class TrialOver extends Error {}

export class JobContext {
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

  read(source: Source): ParsedInput {
    return parse(source);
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
