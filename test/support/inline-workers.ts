import { JobContext } from '../../src/puzzle/job-context.js';
import { JOBS } from '../../src/workers/jobs.js';
import { type RunOptions, Workers } from '../../src/workers/workers.js';
import { silentLog } from './stores.js';

const BUDGET_MS = 60_000;

/** Runs each job from the source, in the test's own thread, where a breakpoint and coverage can reach it. */
export class InlineWorkers extends Workers {
  constructor() {
    super({ solveMilliseconds: BUDGET_MS }, silentLog);
  }

  override async run(name: string, request: unknown, { checkFingerprints }: RunOptions) {
    const context = new JobContext({ milliseconds: BUDGET_MS }, () => {});
    const result = await JOBS[name](structuredClone(request), context);
    await checkFingerprints?.(context.fingerprints);
    return structuredClone(result);
  }

  /** Pictures have tests of their own. */
  override async paint() {
    return new Uint8Array();
  }
}
