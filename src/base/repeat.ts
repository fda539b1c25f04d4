import { setTimeout as sleep } from 'node:timers/promises';
import type { Log } from './log.js';

export interface RepeatedTask {
  /** Completes the log message "Cannot ...". */
  readonly purpose: string;
  readonly milliseconds: number;
  run(): Promise<void>;
}

/** Runs a task until `stop`, with a pause after each run. If it fails several times in a row, only the first is logged. */
export async function repeat(
  { purpose, milliseconds, run }: RepeatedTask,
  stop: AbortSignal,
  log: Log,
): Promise<void> {
  let isFailing = false;
  while (!stop.aborted) {
    try {
      await run();
      isFailing = false;
    } catch (err) {
      if (!isFailing) log.warn({ err }, `Cannot ${purpose}; trying until it works`);
      isFailing = true;
    }
    await sleep(milliseconds, undefined, { signal: stop }).catch(() => {});
  }
}
