import { type Clock, MINUTE } from '../base/clock.js';
import type { Log } from '../base/log.js';
import { type Chore, repeat } from '../base/repeat.js';
import { shownName } from '../base/words.js';
import { AnswersInFlight } from '../quiz/engine/answers-in-flight.js';
import { Challenges } from '../quiz/engine/challenges.js';
import { DailyPuzzles } from '../quiz/engine/daily-puzzles.js';
import { Locks } from '../quiz/engine/locks.js';
import { Matches, type PuzzleMaker } from '../quiz/engine/matches.js';
import { Play } from '../quiz/engine/play.js';
import { Referee } from '../quiz/engine/referee.js';
import type { Store } from '../store/store.js';
import type { Player } from './rounds/round.js';

const TICK = 400;

export type Game = Quiz;
/** The part of the game that changes nothing. */
export type GameReader = Pick<Game, 'queries' | 'locks'>;
export type OldSafeStore = Omit<Store, 'inputs' | 'lastPuzzles'>;
export type OldQuiz = Quiz;

/** Wires the quiz's engine, and keeps time for it. */
export class Quiz {
  readonly queries: Store;
  readonly standings = {
    refreshName: async (player: Player, lookUp: () => Promise<string | undefined>): Promise<void> => {
      const stored = await this.queries.names.of(player);
      if (stored.length === 0) return;
      const name = shownName((await lookUp()) ?? '');
      if (name && stored.some((old) => old !== name)) await this.queries.names.rename(player, name);
    },
  };
  readonly locks: Locks;
  readonly matches: Matches;
  readonly play: Play;
  readonly referee: Referee;
  readonly dailies: DailyPuzzles;
  readonly challenges: Challenges;
  private readonly takingWork = new AbortController();
  private readonly holdingLeases = new AbortController();
  private readonly timetable: Promise<unknown>;
  private readonly renewals: Promise<void>;

  constructor(store: Store, clock: Clock, makePuzzle: PuzzleMaker, log: Log) {
    this.queries = store;
    const inFlight = new AnswersInFlight();
    this.locks = new Locks(store);
    this.referee = new Referee(store, clock, inFlight, log);
    this.matches = new Matches(store, clock, makePuzzle, this.locks, this.referee);
    this.play = new Play(store, clock, inFlight);
    this.dailies = new DailyPuzzles(store, clock, this.matches, this.referee);
    this.challenges = new Challenges(store, clock, this.matches, this.referee, log);

    // Apart, so that generating daily puzzles never delays a reveal or the renewal of a lease.
    const { signal } = this.takingWork;
    const chores: Chore[] = [
      { purpose: 'attend to rounds', milliseconds: TICK, run: () => this.referee.tick(signal) },
      { purpose: 'start daily puzzles', milliseconds: TICK, run: () => this.dailies.tick(signal) },
      { purpose: 'attend to challenges', milliseconds: TICK, run: () => this.challenges.tick() },
      { purpose: 'read the locks', milliseconds: MINUTE, run: () => this.locks.refresh() },
    ];
    this.timetable = Promise.all(chores.map((chore) => repeat(chore, signal, log)));
    const renew = { purpose: 'renew leases', milliseconds: TICK, run: () => this.referee.renewLeases() };
    this.renewals = repeat(renew, this.holdingLeases.signal, log);
  }

  /** Starts nothing more by itself, and finishes the steps in hand, those of the last `requests` too. */
  async stop(requests: Promise<void>): Promise<void> {
    this.takingWork.abort();
    await Promise.all([this.timetable, requests]);
    await this.referee.finishWorkInHand();
    this.holdingLeases.abort();
    await this.renewals;
  }
}
