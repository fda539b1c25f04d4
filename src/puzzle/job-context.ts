import { fingerprint } from './fingerprint.js';
import type { Source } from './input/decode.js';
import { type ParsedInput, parse } from './input/parse.js';
import { type Progress, solveAll } from './solver/solve-all.js';
import type { Solution, TunnelSystem } from './system.js';

export interface TimeLimit {
  readonly milliseconds: number;
  /** A quick try gives up when its time is out. The job is then run again with the full limit. */
  readonly isQuickTry?: boolean;
}

export class NeedsMoreTime extends Error {}

/** Keeps a job's deadline, and records the systems that it reads. */
export class JobContext {
  /** The caller compares these with the open rounds, so that no job can give a quiz's answer away. */
  readonly fingerprints: string[] = [];
  private readonly deadline: number;

  constructor(
    private readonly limit: TimeLimit,
    private readonly report: (progress: Progress) => void,
  ) {
    this.deadline = Date.now() + limit.milliseconds;
  }

  get millisecondsLeft(): number {
    return Math.max(0, this.deadline - Date.now());
  }

  read(source: Source): ParsedInput {
    const input = parse(source);
    this.record(input.systems);
    return input;
  }

  record(systems: readonly TunnelSystem[]): void {
    this.fingerprints.push(...systems.map(fingerprint));
  }

  solve(systems: readonly TunnelSystem[]): Solution[] {
    const solutions = solveAll(systems, this.millisecondsLeft, this.report);
    if (solutions.some(({ proven }) => !proven)) this.abortIfQuickTry();
    return solutions;
  }

  abortIfQuickTry(): void {
    if (this.limit.isQuickTry) throw new NeedsMoreTime();
  }
}
