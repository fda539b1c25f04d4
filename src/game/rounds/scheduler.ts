import { MINUTE, SECOND } from '../../base/clock.js';
import { type Destination, DestinationLost } from '../../base/destination.js';
import { InFlight } from '../../base/in-flight.js';
import { KeyedMutex } from '../../base/keyed-mutex.js';
import { LEASE_MS } from '../outbox.js';
import type { RoundContext } from './context.js';
import { OLD_BOT_POST } from './display.js';
import type { Round } from './round.js';
import { deadlineWithGrace, RoundSteps } from './steps.js';

/** The limit is for each bot account, so that one platform's outage cannot hold up the other's rounds. */
const MAX_STEPS_AT_ONCE = 50;
/** 60 attempts take about an hour. Reveals are retried without limit. */
const MAX_POST_ATTEMPTS = 60;

type FailureHandler = (round: Round, error: unknown) => Promise<void>;

/**
 * Runs each round's next step when it is due, under a lease, and retries a step that fails.
 * The schedule is in the database, so any number of processes may run this, and any may be killed.
 */
export class RoundScheduler {
  private readonly mutex = new KeyedMutex();
  private readonly stepsByRound = new InFlight();
  private readonly stepsByBot = new InFlight();
  private readonly steps: RoundSteps;

  constructor(private readonly context: RoundContext) {
    this.steps = new RoundSteps(context);
  }

  /** Starts whatever is due, without waiting for it: one slow channel must not hold up another. */
  async tick(stop: AbortSignal): Promise<void> {
    const { schedule, displays } = this.context;
    for (const bot of await schedule.botsWithWork()) {
      if (!displays.has(bot)) continue;
      for (const id of await schedule.due(bot, MAX_STEPS_AT_ONCE - this.stepsByBot.count(bot))) {
        if (this.stepsByRound.count(id) === 0 && !stop.aborted)
          void this.stepsByBot.track(bot, this.runStep(id));
      }
    }
  }

  /** Takes a round's next step now, if it is due. A failure is logged, and the step is retried later. */
  runStep(id: string): Promise<void> {
    return this.runWithLease(id, 0, (round, error) => this.retryOrAbandon(round, error)).catch(
      (err: unknown) => this.context.log.warn({ err, round: id }, 'Could not process a round'),
    );
  }

  /**
   * Posts the first round of a match while its host waits. Returns false if that failed and will be retried.
   * @throws {DestinationLost} after deleting the match.
   */
  async postFirst(id: string): Promise<boolean> {
    let isPosted = true;
    await this.runWithLease(id, LEASE_MS, async (round, error) => {
      isPosted = false;
      // The post may be up despite the error, with people answering, so the match is kept.
      if (!(error instanceof DestinationLost)) return this.retryOrAbandon(round, error);
      await this.context.lifecycle.discardMatch(round.matchId);
      throw error;
    });
    return isPosted;
  }

  /** Ends the matches whose open round has lost its post. */
  async postsDeleted(
    team: string,
    isDeleted: (post: string, destination: Destination) => boolean,
  ): Promise<void> {
    for (const round of await this.context.rounds.openIn(team))
      if (round.post !== undefined && round.post !== OLD_BOT_POST && isDeleted(round.post, round.destination))
        await this.steps.abandon(round);
  }

  /** For a display whose posts do not outlast the process, such as a terminal. */
  async showOpenRounds(bot: string): Promise<void> {
    const { db, rounds, displays } = this.context;
    for (const round of await rounds.findAll({ bot, state: 'open' }))
      if (round.deadline > db.clock()) await displays.of(round).post(round);
  }

  async renewLeases(): Promise<void> {
    const { keys } = this.stepsByRound;
    if (keys.length > 0) await this.context.schedule.renew(keys);
  }

  /** Waits until no step is running. */
  idle(): Promise<void> {
    return this.stepsByRound.idle();
  }

  private runWithLease(id: string, dueWithinMs: number, onFailure: FailureHandler): Promise<void> {
    const { db, schedule } = this.context;
    const step = this.mutex.runExclusive(id, async () => {
      const round = await schedule.lease(id, db.clock() + dueWithinMs);
      if (!round) return;
      try {
        await this.steps.run(round);
      } catch (error) {
        await onFailure(round, error);
      } finally {
        await schedule.release(id);
      }
    });
    return this.stepsByRound.track(id, step);
  }

  private async retryOrAbandon({ id }: Round, err: unknown): Promise<void> {
    const { db, rounds, schedule, log } = this.context;
    const round = await rounds.find(id);
    if (!round) return;
    if (err instanceof DestinationLost || (round.post === undefined && round.failures >= MAX_POST_ATTEMPTS)) {
      log.warn({ err, round: id }, 'A round has nowhere to be shown, so its match ends');
      return this.steps.abandon(round);
    }
    log.warn({ err, round: id }, 'Could not show a round; it will be tried again');
    const later = db.clock() + Math.min(MINUTE, SECOND * 2 ** round.failures);
    const isRunning = round.state === 'open' && round.post !== undefined;
    await schedule.retry(round, isRunning ? Math.min(later, deadlineWithGrace(round)) : later);
  }
}
