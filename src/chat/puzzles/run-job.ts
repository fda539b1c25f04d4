import type { Source } from '../../puzzle/input/decode.js';
import type { JobName, OrderOf, ResultOf } from '../../workers/jobs/index.js';
import type { SafeContext } from '../command.js';

/** Runs a job on someone's input. */
export function runJob<Name extends JobName>(
  name: Name,
  order: OrderOf<Name>,
  sources: readonly Source[],
  { workers, report, game, request }: SafeContext,
): Promise<ResultOf<Name>> {
  const bytes = sources.reduce((sum, { length }) => sum + length, 0);
  return workers.run(name, order, {
    bytes,
    report,
    vet: (read) => game.locks.requireUnlocked(read, request.origin),
  });
}
