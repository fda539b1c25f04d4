import { setTimeout as sleep } from 'node:timers/promises';
import type { Clock } from '../../clock.js';
import type { Log } from '../../log.js';
import type { Store } from '../../store/store.js';
import { DailyPuzzles } from './daily-puzzles.js';
import { Locks } from './locks.js';
import { Matches, type MatchOrder, type PuzzleMaker } from './matches.js';
import { Play } from './play.js';
import { Referee } from './referee.js';

const TICK_MILLISECONDS = 400;

/** The quiz engine: its parts, and the two loops that keep time for them. */
export class Quiz {
  readonly locks: Locks;
  readonly matches: Matches;
  readonly play: Play;
  readonly referee: Referee;
  readonly dailies: DailyPuzzles;
  private readonly stopping = new AbortController();
  private loops: Promise<unknown> = Promise.resolve();

  constructor(
    store: Store,
    clock: Clock,
    makePuzzle: PuzzleMaker,
    private readonly log: Log,
  ) {
    this.locks = new Locks(store);
    this.matches = new Matches(store, clock, makePuzzle, this.locks);
    this.play = new Play(store, clock);
    this.referee = new Referee(store, clock, log);
    this.dailies = new DailyPuzzles(store, clock, this.matches, this.referee);
  }

  /** Resolves once the first round is posted, or has failed to be. A repeat is an order whose cause has its match. */
  async startMatch(order: MatchOrder): Promise<'posted' | 'delayed' | 'repeat'> {
    const first = await this.matches.create(order);
    if (!first) return 'repeat';
    return (await this.referee.launch(first.id)) ? 'posted' : 'delayed';
  }

  async run(): Promise<void> {
    await this.locks.refresh();
    // Apart, so that generating daily puzzles never delays a reveal or the renewal of a lease.
    this.loops = Promise.all([
      this.repeat('rounds', this.referee),
      this.repeat('daily puzzles', this.dailies),
    ]);
  }

  async stop(): Promise<void> {
    // Once while leases are still being renewed, and again for what the last tick began.
    await this.referee.finishWorkInHand();
    this.stopping.abort();
    await this.loops;
    await this.referee.finishWorkInHand();
  }

  private async repeat(subject: string, part: { tick(): Promise<void> }): Promise<void> {
    const { signal } = this.stopping;
    let isFailing = false;
    while (!signal.aborted) {
      try {
        await part.tick();
        isFailing = false;
      } catch (err) {
        if (!isFailing) this.log.warn({ err }, `Cannot attend to ${subject}; trying until it works`);
        isFailing = true;
      }
      await sleep(TICK_MILLISECONDS, undefined, { signal }).catch(() => {});
    }
  }
}
