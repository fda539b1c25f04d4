import { MINUTE, SECOND } from '../base/clock.js';
import type { Destination } from '../base/destination.js';
import { InFlight } from '../base/in-flight.js';
import type { Log } from '../base/log.js';
import { repeat } from '../base/repeat.js';
import type { Store } from '../store/store.js';
import { DailyQueries } from './daily/queries.js';
import { DailyService } from './daily/service.js';
import { DuelQueries } from './duels/queries.js';
import { type DuelDisplay, DuelService } from './duels/service.js';
import { eraseTeam, eraseUser } from './erasure.js';
import { endWork, takeOver } from './membership.js';
import { type Announcer, enqueue, Outbox } from './outbox.js';
import { policyOf } from './policies.js';
import { Displays, type RoundDisplay } from './rounds/display.js';
import { EntryQueries } from './rounds/entry-queries.js';
import { RoundLifecycle } from './rounds/lifecycle.js';
import { Locks } from './rounds/locks.js';
import { RoundQueries } from './rounds/queries.js';
import { ScheduleQueries } from './rounds/schedule-queries.js';
import { RoundScheduler } from './rounds/scheduler.js';
import { type PuzzleGenerator, RoundService } from './rounds/service.js';
import { StandingsQueries } from './standings/queries.js';
import { StandingsService } from './standings/service.js';

const TICK_MS = 400;
const TAKEOVER_INTERVAL_MS = 15 * SECOND;

/** What code outside the game may read. It can change nothing through these. */
interface Queries {
  readonly rounds: Pick<RoundQueries, 'find' | 'ofMatch' | 'openIn' | 'liveIn' | 'lastEnded'>;
  readonly entries: Pick<EntryQueries, 'find' | 'hasAnswered' | 'count' | 'progress' | 'results' | 'ofRound'>;
  readonly duels: Pick<DuelQueries, 'find' | 'ratingPage' | 'ratingHistory'>;
  readonly dailies: Pick<
    DailyQueries,
    'find' | 'inTeam' | 'hasReminder' | 'playersToRemind' | 'streakOf' | 'latest'
  >;
  readonly standings: StandingsQueries;
}

/** The part of the game that changes nothing. */
export interface GameReader {
  readonly queries: Queries;
  readonly rounds: Pick<RoundService, 'find' | 'findAnswerable'>;
  readonly locks: Pick<Locks, 'requireUnlocked'>;
}

/** Wires the game's services together, and runs its background work. */
export class Game implements GameReader {
  readonly displays = new Displays<RoundDisplay & DuelDisplay & Announcer>();
  readonly queries: Queries;
  readonly rounds: RoundService;
  readonly duels: DuelService;
  readonly daily: DailyService;
  readonly standings: StandingsService;
  readonly locks: Locks;
  readonly scheduler: RoundScheduler;
  readonly outbox: Outbox;

  constructor(
    private readonly store: Store,
    generate: PuzzleGenerator,
    private readonly log: Log,
  ) {
    const { db } = store;
    const queries = {
      rounds: new RoundQueries(db),
      entries: new EntryQueries(db),
      schedule: new ScheduleQueries(db),
      duels: new DuelQueries(db),
      dailies: new DailyQueries(db),
      standings: new StandingsQueries(db),
    };
    const { displays } = this;
    const lifecycle = new RoundLifecycle(db, policyOf);
    const pendingAnswers = new InFlight();
    const outbox = new Outbox(db, displays, log);
    const context = { ...queries, db, lifecycle, displays, outbox, policyOf, pendingAnswers, log };
    this.queries = queries;
    this.outbox = outbox;
    this.locks = new Locks(queries.rounds);
    this.scheduler = new RoundScheduler(context);
    this.rounds = new RoundService(context, this.scheduler, this.locks, generate);
    this.duels = new DuelService(db, queries.duels, this.rounds, displays, outbox, log);
    this.daily = new DailyService(db, queries.dailies, this.rounds, displays, outbox);
    this.standings = new StandingsService(db, outbox);
    store.teams.listener = { botRemoved: (it) => endWork(context, it), erase: (team) => eraseTeam(db, team) };
  }

  /** Starts the background work. Returns a function that stops it, once the last `requests` and their steps are done. */
  start(): (requests: Promise<void>) => Promise<void> {
    const [working, renewing] = [new AbortController(), new AbortController()];
    const { signal } = working;
    const every = (
      milliseconds: number,
      purpose: string,
      run: () => Promise<void>,
      stop = signal,
    ): Promise<void> => repeat({ purpose, milliseconds, run }, stop, this.log);
    // Separate loops, so that generating daily puzzles never delays a reveal or the renewal of a lease.
    const loops = [
      every(TICK_MS, 'process rounds', () => this.scheduler.tick(signal)),
      every(TICK_MS, 'start daily puzzles', () => this.daily.tick(signal)),
      every(TICK_MS, 'process challenges', () => this.duels.tick()),
      every(TICK_MS, 'retry posts', () => this.outbox.tick()),
      every(TAKEOVER_INTERVAL_MS, 'look for work to take over', () => this.takeOver()),
      every(MINUTE, 'read the locks', () => this.locks.refresh()),
    ];
    const renewals = [this.scheduler, this.outbox].map((owner) =>
      every(TICK_MS, 'renew leases', () => owner.renewLeases(), renewing.signal),
    );
    return async (requests) => {
      working.abort();
      await Promise.all([...loops, requests]);
      await this.scheduler.idle();
      await this.outbox.idle();
      renewing.abort();
      await Promise.all(renewals);
    };
  }

  takeOver(): Promise<void> {
    return takeOver(this.store, this.displays.bots, this.log);
  }

  /** Introduces the bot at the first destination that lets it, once for each `place`: a team or a channel. */
  async greet(destinations: readonly Destination[], place: string): Promise<void> {
    const [first] = destinations;
    if (!first) return;
    const greeting = { kind: 'greeting', channels: destinations.map(({ channel }) => channel) } as const;
    const { db, teams } = this.store;
    const queued = await db.transaction(
      async (tx) => (await teams.claimGreeting(first.team, place, tx)) && enqueue(tx, first, greeting),
    );
    if (queued) await this.outbox.send(queued);
  }

  /** Erases everything that is kept about a user, in every team. */
  async eraseUser(user: string): Promise<void> {
    await eraseUser(this.store.db, user);
    await this.store.eraseUser(user);
  }
}
