// Bundled into one CommonJS file, which halves a thread's start. As an ES module it would also be unsafe:
// Node 20 aborts the whole process if a thread is ended while Piscina's require() links one.
import { parentPort } from 'node:worker_threads';
import { Refusal, type RefusalDetails } from '../base/refusal.js';
import { JobContext, NeedsMoreTime, type TimeLimit } from '../puzzle/job-context.js';
import type { Progress } from '../puzzle/solver/solve-all.js';
import { JOBS, type JobInput, type JobName, type JobResult } from './jobs.js';

export interface WorkerTask<Name extends JobName = JobName> {
  readonly name: Name;
  readonly input: JobInput<Name>;
  readonly limit: TimeLimit;
}

/** An error loses its class between threads, so the expected ones are sent as plain data. */
export type TaskResult<Name extends JobName = JobName> =
  | { readonly kind: 'done'; readonly value: JobResult<Name>; readonly fingerprints: readonly string[] }
  | { readonly kind: 'refused'; readonly details: RefusalDetails }
  | { readonly kind: 'needs more time' };

/** A worker sends one when it starts a task, and more while the task runs. */
export interface Heartbeat {
  readonly taskId: number;
  readonly progress?: Progress;
}

const HEARTBEAT_INTERVAL_MS = 50;

export async function runTask({
  taskId,
  name,
  input,
  limit,
}: WorkerTask & { taskId: number }): Promise<TaskResult> {
  let lastSent = 0;
  function sendHeartbeat(progress?: Progress): void {
    if (Date.now() - lastSent < HEARTBEAT_INTERVAL_MS) return;
    lastSent = Date.now();
    parentPort?.postMessage({ taskId, progress } satisfies Heartbeat);
  }

  sendHeartbeat();
  try {
    const context = new JobContext(limit, sendHeartbeat);
    // Each name comes with its own kind of input, but the compiler cannot see that in a union.
    const value = await JOBS[name](input as never, context);
    return { kind: 'done', value, fingerprints: context.fingerprints };
  } catch (error) {
    if (error instanceof Refusal) return { kind: 'refused', details: error.details };
    if (error instanceof NeedsMoreTime) return { kind: 'needs more time' };
    throw error;
  }
}
