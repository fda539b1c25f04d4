import type { InFlight } from '../../base/in-flight.js';
import type { Log } from '../../base/log.js';
import type { Db } from '../../store/db/db.js';
import type { Outbox } from '../outbox.js';
import type { Displays, RoundDisplay } from './display.js';
import type { EntryQueries } from './entry-queries.js';
import type { RoundLifecycle } from './lifecycle.js';
import type { PolicyOf } from './policy.js';
import type { RoundQueries } from './queries.js';
import type { ScheduleQueries } from './schedule-queries.js';

/** What the service, the scheduler and the steps of a round share. */
export interface RoundContext {
  readonly db: Db;
  readonly rounds: RoundQueries;
  readonly entries: EntryQueries;
  readonly schedule: ScheduleQueries;
  readonly lifecycle: RoundLifecycle;
  readonly displays: Displays<RoundDisplay>;
  readonly outbox: Outbox;
  readonly policyOf: PolicyOf;
  /** By round: answers and presses that this process has received and not yet saved. A slow database must not make them late. */
  readonly pendingAnswers: InFlight;
  readonly log: Log;
}
