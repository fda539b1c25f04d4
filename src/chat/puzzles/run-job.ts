import type { Source } from '../../puzzle/input/decode.js';
import type { JobInput, JobName, JobResult } from '../../workers/jobs.js';
import type { SafeContext } from '../command.js';

/** Runs a job on someone's input. */
export function runJob<Name extends JobName>(
  name: Name,
  input: JobInput<Name>,
  sources: readonly Source[],
  { workers, report, game, request }: SafeContext,
): Promise<JobResult<Name>> {
  const bytes = sources.reduce((sum, { length }) => sum + length, 0);
  return workers.run(name, input, {
    bytes,
    report,
    vet: (read) => game.locks.requireUnlocked(read, request.origin),
  });
}
