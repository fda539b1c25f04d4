// Bundled into one CommonJS file, which halves a thread's start. As an ES module it would also be unsafe:
// Node 20 aborts the whole process if a thread is ended while Piscina's require() links one.
import { parentPort } from 'node:worker_threads';
import { Refusal } from '../base/refusal.js';
import type { Progress } from '../puzzle/solver/solve-all.js';
import { JobContext, TrialOver } from './context.js';
import { JOBS, type JobName, type OrderOf, type ResultOf } from './jobs/index.js';
import type { Outcome, Signal, Task } from './protocol.js';

type AnyJob = (
  order: OrderOf<JobName>,
  context: JobContext,
) => ResultOf<JobName> | Promise<ResultOf<JobName>>;

const MILLISECONDS_BETWEEN_SIGNALS = 50;

export async function runTask({ taskId, name, order, terms }: Task & { taskId: number }): Promise<Outcome> {
  let lastSignal = 0;
  function signal(progress?: Progress): void {
    if (Date.now() - lastSignal < MILLISECONDS_BETWEEN_SIGNALS) return;
    lastSignal = Date.now();
    parentPort?.postMessage({ taskId, progress } satisfies Signal);
  }

  signal();
  try {
    // Task pairs each name with its own order, which an index by a union cannot express.
    const job = JOBS[name] as AnyJob;
    const context = new JobContext(terms, signal);
    return { kind: 'done', result: await job(order, context), fingerprints: context.fingerprints };
  } catch (error) {
    if (error instanceof Refusal) return { kind: 'refused', details: error.details };
    if (error instanceof TrialOver) return { kind: 'trial over' };
    throw error;
  }
}
