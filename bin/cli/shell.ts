import { writeFileSync } from 'node:fs';
import { fileRefusal } from '../../adapters/shared/local-file.js';
import { pointAt, Refusal } from '../../src/base/refusal.js';
import { solveAll } from '../../src/puzzle/solver/solve-all.js';
import type { Solution, TunnelSystem } from '../../src/puzzle/system.js';

export const EXIT = { done: 0, wrongAnswer: 1, badInput: 2, notProved: 3 } as const;

export const DEFAULT_SECONDS = 30;

const SEE_HELP = 'See markers --help.';

export function usageError(problem: string): Refusal {
  return new Refusal({ problem, fix: SEE_HELP });
}

/** Prints a refusal and returns the exit status for it. Any other error is thrown again. */
export function reportRefusal(error: unknown, subcommand?: string): number {
  // Not instanceof: the launcher's bundle and the modules that it loads each have a copy of the class.
  if (!(error instanceof Error && error.name === 'Refusal')) throw error;
  const { position, problem, fix } = (error as Refusal).details;
  const message =
    subcommand && fix === SEE_HELP ? `${problem} See markers ${subcommand} --help.` : error.message;
  process.stderr.write(`${message}\n${position ? `${pointAt(position)}\n` : ''}`);
  return EXIT.badInput;
}

export function printNotes(notes: readonly string[]): void {
  for (const note of notes) process.stderr.write(`Note: ${note}\n`);
}

/** Runs a file operation, and turns its error into "Cannot VERB PATH" with the cause. */
export function withFileErrors<Result>(verb: string, path: string, operation: () => Result): Result {
  try {
    return operation();
  } catch (error) {
    throw fileRefusal(verb, path, error);
  }
}

export function writeOutput(path: string, content: string | Uint8Array): void {
  withFileErrors('write', path, () => writeFileSync(path, content));
}

/** Aborts at the first SIGTERM or SIGINT. A second one of the same kind ends the process at once. */
export function stopSignal(): AbortSignal {
  const stop = new AbortController();
  for (const signal of ['SIGTERM', 'SIGINT']) process.once(signal, () => stop.abort());
  return stop.signal;
}

/** At a terminal, replaces the last line of progress. An empty text clears it. */
export function showProgress(text: string): void {
  if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${text}`);
}

/** Solves within the time limit, and shows progress at a terminal. */
export function solveWithProgress(systems: readonly TunnelSystem[], seconds: number): Solution[] {
  let lastShown = Date.now();
  let hasShown = false;
  const solutions = solveAll(systems, seconds * 1000, ({ done, total }) => {
    if (Date.now() - lastShown < 40) return;
    showProgress(`Solved ${done} of ${total}, with up to ${seconds} s for all...`);
    lastShown = Date.now();
    hasShown = true;
  });
  if (hasShown) showProgress('');
  return solutions;
}
