/** Where in someone's text a problem lies. Data sets and lines count from 1. */
export interface Position {
  readonly dataSet?: number;
  readonly line: number;
  /** The words around the problem, already free of control characters. */
  readonly excerpt: string;
  /** Where the offending text starts in the excerpt, and its length. */
  readonly column: number;
  readonly length: number;
}

/** Plain data, so that a refusal can cross from a worker thread. */
export interface RefusalDetails {
  readonly problem: string;
  readonly fix?: string;
  readonly position?: Position;
  /** The text stopped early, so more of it could still make it right. */
  readonly unfinished?: boolean;
  /** Nothing is wrong with the request, and it may work later. */
  readonly isTemporary?: boolean;
}

/** A request that cannot be met, in words meant for the person who made it. */
export class Refusal extends Error {
  override readonly name = 'Refusal';

  constructor(readonly details: RefusalDetails) {
    const { position, problem, fix } = details;
    const where = position ? `${describePosition(position)}: ` : '';
    super(`${where}${problem}${fix ? ` ${fix}` : ''}`);
  }
}

export function describePosition({ dataSet, line }: Position): string {
  return dataSet === undefined ? `Line ${line}` : `Data set ${dataSet}, line ${line}`;
}

export function pointAt({ excerpt, column, length }: Position): string {
  return `${excerpt}\n${' '.repeat(column)}${'^'.repeat(Math.max(1, length))}`;
}
