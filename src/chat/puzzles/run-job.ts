import type { Source } from '../../puzzle/input/decode.js';
import type { JobInput, JobName, JobResult } from '../../workers/jobs.js';
import type { SafeContext } from '../command.js';

/** Runs a job on someone's input. It is refused if a data set that it uses is the puzzle of an open round. */
export function runJob<Name extends JobName>(
  name: Name,
  input: JobInput<Name>,
  { workers, report, game, request }: SafeContext,
  isDataSetUsed = (_dataSet: number): boolean => true,
): Promise<JobResult<Name>> {
  const { source = '', sources = [source] } = input as { source?: Source; sources?: Source[] };
  const bytes = sources.reduce((sum, { length }) => sum + length, 0);
  return workers.run(name, input, {
    bytes,
    report,
    checkFingerprints: (read) =>
      game.locks.requireUnlocked(
        read.map((fingerprint, index) => (isDataSetUsed(index + 1) ? fingerprint : '')),
        request.origin,
      ),
  });
}
