import { type Clock, MINUTE, SECOND } from '../../base/clock.js';
import { type Destination, DestinationLost } from '../../base/destination.js';
import type { Log } from '../../base/log.js';
import type { Round } from '../../game/rounds/round.js';
import { LEASE } from '../../store/quiz/round-schedule.js';
import type { Store } from '../../store/store.js';
import type { AnswersInFlight } from './answers-in-flight.js';
import type { RoundDisplay } from './round-display.js';
import { closingTime, RoundSteps } from './round-steps.js';

/** For each bot account, so that one platform's outage cannot hold up the other's rounds. */
const MOST_AT_ONCE = 50;
/** About an hour's worth. A reveal has no such limit. */
const MOST_TRIES_TO_POST = 60;

/**
 * Keeps rounds moving: posts them, counts their answers, closes and reveals them. It remembers
 * nothing that the store does not, so any number of processes may run one, and any may be killed.
 */
export class Referee {
  /** By bot account: its display, and the rounds that ticks have set going on it. */
  private readonly accounts = new Map<
    string,
    { readonly display: RoundDisplay; readonly load: Set<string> }
  >();
  private readonly inHand = new Map<string, Promise<void>>();
  private readonly steps: RoundSteps;

  constructor(
    private readonly store: Store,
    private readonly clock: Clock,
    inFlight: AnswersInFlight,
    private readonly log: Log,
  ) {
    this.steps = new RoundSteps(store, clock, inFlight, log);
  }

  /** The bot accounts whose rounds this process can show. */
  get bots(): string[] {
    return [...this.accounts.keys()];
  }

  attach(bot: string, display: RoundDisplay): void {
    this.accounts.set(bot, { display, load: this.accounts.get(bot)?.load ?? new Set() });
  }

  detach(bot: string): void {
    this.accounts.delete(bot);
  }

  /** Ends the matches whose open round has lost its post. */
  async postsDeleted(
    team: string,
    isDeleted: (post: string, destination: Destination) => boolean,
  ): Promise<void> {
    for (const round of await this.store.rounds.openIn(team)) {
      if (round.post !== undefined && isDeleted(round.post, round.destination))
        await this.steps.abandon(round);
    }
  }

  /** Starts on whatever is due, without waiting for it: one slow channel must not hold up another. */
  async tick(stop: AbortSignal): Promise<void> {
    const { schedule } = this.store;
    for (const bot of await schedule.botsWithWork()) {
      const load = this.accounts.get(bot)?.load;
      if (!load) continue;
      for (const id of await schedule.due(bot, MOST_AT_ONCE - load.size)) {
        if (this.inHand.has(id) || stop.aborted) continue;
        load.add(id);
        void this.attend(id).then(() => load.delete(id));
      }
    }
  }

  async renewLeases(): Promise<void> {
    if (this.inHand.size > 0) await this.store.schedule.renew([...this.inHand.keys()]);
  }

  /** Takes a round's next step now, if it is due. A failure is logged, and tried again later. */
  attend(id: string): Promise<void> {
    return this.inTurn(id, 0, (round, error) => this.recover(round, error)).catch((err: unknown) =>
      this.log.warn({ err, round: id }, 'Could not attend to a round'),
    );
  }

  /**
   * Posts the first round of a match while its host waits. False if that failed and will be tried
   * again: the post may be up even so, with people answering.
   * @throws {DestinationLost} having dropped the match.
   */
  async launch(id: string): Promise<boolean> {
    let isPosted = true;
    await this.inTurn(id, LEASE, async (round, error) => {
      isPosted = false;
      if (!(error instanceof DestinationLost)) return this.recover(round, error);
      await this.store.rounds.discardMatch(round.matchId);
      throw error;
    });
    return isPosted;
  }

  /** For a display whose posts do not outlast the process, such as a terminal. */
  async showOpenRounds(bot: string): Promise<void> {
    for (const round of await this.store.rounds.openFor(bot)) await this.displayOf(round).post(round);
  }

  async finishWorkInHand(): Promise<void> {
    while (this.inHand.size > 0) await Promise.all(this.inHand.values());
  }

  private inTurn(
    id: string,
    dueWithin: number,
    onFailure: (round: Round, error: unknown) => Promise<void>,
  ): Promise<void> {
    const stepping = Promise.resolve(this.inHand.get(id)).then(async () => {
      const round = await this.store.schedule.lease(id, this.clock() + dueWithin);
      if (!round) return;
      try {
        await this.steps.take(round, this.displayOf(round));
      } catch (error) {
        await onFailure(round, error);
      } finally {
        await this.store.schedule.release(id);
      }
    });
    const settled: Promise<void> = stepping
      .catch(() => {})
      .then(() => void (this.inHand.get(id) === settled && this.inHand.delete(id)));
    this.inHand.set(id, settled);
    return stepping;
  }

  displayOf({ destination }: { readonly destination: Destination }): RoundDisplay {
    const display = this.accounts.get(destination.bot)?.display;
    if (!display) throw new Error(`No display is attached for ${destination.bot}`);
    return display;
  }

  private async recover({ id }: Round, err: unknown): Promise<void> {
    const round = await this.store.rounds.find(id);
    if (!round) return;
    if (
      err instanceof DestinationLost ||
      (round.post === undefined && round.failures >= MOST_TRIES_TO_POST)
    ) {
      this.log.warn({ err, round: id }, 'A round has nowhere to be shown, so its match ends');
      return this.steps.abandon(round);
    }
    this.log.warn({ err, round: id }, 'Could not show a round; it will be tried again');
    const later = this.clock() + Math.min(MINUTE, SECOND * 2 ** round.failures);
    const isRunning = round.state === 'open' && round.post !== undefined;
    await this.store.schedule.retry(round, isRunning ? Math.min(later, closingTime(round)) : later);
  }
}
