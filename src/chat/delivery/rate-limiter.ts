import { type Clock, MINUTE, SECOND } from '../../base/clock.js';
import { Refusal } from '../../base/refusal.js';
import { TtlMap } from '../../base/ttl-map.js';
import { countOf } from '../../base/words.js';

/** Allows each user a minute's worth of requests at once, and then one at a time as the allowance refills. */
export class RateLimiter {
  /** For each user, the time at which their allowance is full again. */
  private readonly restoredAt: TtlMap<number>;

  constructor(
    private readonly requestsPerMinute: number,
    private readonly clock: Clock,
  ) {
    this.restoredAt = new TtlMap(MINUTE, clock);
  }

  charge(user: string): void {
    const now = this.clock();
    const owed = (this.restoredAt.get(user) ?? now) - now;
    // More than a minute means that the clock was set back, so the allowance is reset.
    const restoredAt =
      now + (owed > 0 && owed <= MINUTE ? owed : 0) + Math.floor(MINUTE / this.requestsPerMinute);
    const wait = restoredAt - now - MINUTE;
    if (wait > 0) {
      throw new Refusal({
        problem: `That is more than ${countOf(this.requestsPerMinute, 'request')} a minute.`,
        fix: `Try again in ${countOf(Math.ceil(wait / SECOND), 'second')}.`,
        isTemporary: true,
      });
    }
    this.restoredAt.set(user, restoredAt);
  }
}
