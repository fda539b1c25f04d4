import { newId } from '../../base/ids.js';
import { Refusal } from '../../base/refusal.js';
import { shownName } from '../../base/words.js';
import type { Difficulty } from '../../puzzle/generator/difficulty.js';
import { fastestRoute, type Route } from '../../puzzle/walk.js';
import type { RoundContext } from './context.js';
import type { Graded } from './grading.js';
import type { Locks } from './locks.js';
import { type MatchOptions, roundsOf } from './match.js';
import type { Puzzle } from './puzzle.js';
import { type EndState, isSolo, type NewRound, type Player, type Round, scoreboardOf } from './round.js';
import { LEASE_MS } from './schedule-queries.js';
import type { RoundScheduler } from './scheduler.js';
import { afterHint, pointsFor } from './scoring.js';

export type PuzzleGenerator = (difficulty: Difficulty) => Promise<Puzzle>;

/** Whoever asks to control a round. */
export interface Requester {
  readonly origin: Player;
  isModerator(): Promise<boolean>;
}

const MAX_REPEATED_PUZZLES = 50;

const tooLate = (): Refusal => new Refusal({ problem: 'Too late: that round is over.' });
const answeredAlready = (): Refusal =>
  new Refusal({ problem: 'You have answered this round already, and each player has one answer.' });

async function requireControl(round: Round, requester: Requester, action: string): Promise<void> {
  if (round.host !== requester.origin.user && !isSolo(round) && !(await requester.isModerator()))
    throw new Refusal({ problem: `Only the host or a moderator can ${action}.` });
}

/** What people do with rounds: start a match, answer, take a hint, end a round or start it early. */
export class RoundService {
  /** Simultaneous answers share one lookup of their round. A write checks the round's state again. */
  private readonly lookups = new Map<string, Promise<Round | undefined>>();

  constructor(
    private readonly context: RoundContext,
    private readonly scheduler: RoundScheduler,
    private readonly locks: Locks,
    private readonly generate: PuzzleGenerator,
  ) {}

  /** Puzzles that this scoreboard has not played. */
  async newPuzzles(scoreboard: string, difficulty: Difficulty, count: number): Promise<Puzzle[]> {
    const puzzles = new Map<string, Puzzle>();
    for (let tries = 0; puzzles.size < count; tries++) {
      if (tries === count + MAX_REPEATED_PUZZLES) throw new Error('The generator gives nothing but repeats');
      const puzzle = await this.generate(difficulty);
      if (!(await this.context.rounds.hasPlayed(scoreboard, puzzle.fingerprint)))
        puzzles.set(puzzle.fingerprint, puzzle);
    }
    return [...puzzles.values()];
  }

  /** Resolves once the first round is posted, or has failed to be. One idempotency key starts one match. */
  async startMatch(idempotencyKey: string, options: MatchOptions): Promise<'posted' | 'delayed' | 'repeat'> {
    // The delay lets this process post it before any other does, and tell the host if that fails.
    const first = await this.scheduleMatch(idempotencyKey, options, this.context.db.clock() + LEASE_MS);
    if (!first) return 'repeat';
    return (await this.scheduler.postFirst(first.id)) ? 'posted' : 'delayed';
  }

  /** Stores every round and returns the first, or undefined if this idempotency key has a match already. */
  async scheduleMatch(
    idempotencyKey: string,
    options: MatchOptions,
    dueAt: number,
  ): Promise<NewRound | undefined> {
    const rounds = roundsOf(newId(), options);
    if (!(await this.context.lifecycle.createMatch(idempotencyKey, rounds, dueAt))) return undefined;
    this.locks.remember(rounds);
    return rounds[0];
  }

  /** @throws {Refusal} if the round is missing or another team's. */
  async find(id: string, player: Player): Promise<Round> {
    const lookup =
      this.lookups.get(id) ?? this.context.rounds.find(id).finally(() => this.lookups.delete(id));
    this.lookups.set(id, lookup);
    const round = await lookup;
    if (round && [player.team, scoreboardOf(player)].includes(round.scoreboard)) return round;
    throw new Refusal({ problem: 'That round is not one of yours.', fix: 'Start one with /markers quiz.' });
  }

  /** @throws {Refusal} unless the player could answer the round at the given time. */
  findAnswerable(id: string, player: Player, receivedAt: number): Promise<Round> {
    const { db, entries, policyOf, pendingAnswers } = this.context;
    const checking = this.find(id, player).then(async (round) => {
      if (round.state !== 'open' || receivedAt > round.deadline) throw tooLate();
      await policyOf(round).requireAllowed?.(db, round, 'answer', player.user);
      if (await entries.hasAnswered(id, player.user)) throw answeredAlready();
      return round;
    });
    return pendingAnswers.track(id, checking);
  }

  /** Resolves once the answer is committed. It is timed by when it was received, not by when it was saved. */
  async answer(round: Round, player: Player, graded: Graded, receivedAt: number): Promise<void> {
    const { db, entries, schedule, policyOf, pendingAnswers } = this.context;
    const policy = policyOf(round);
    const milliseconds = Math.max(0, receivedAt - round.openedAt);
    const points = pointsFor(round, policy, graded.grade, milliseconds);
    const entry = { ...graded, user: player.user, name: shownName(player.userName), points, milliseconds };
    const saving = entries.answer(round.id, entry, afterHint(points, graded.grade));
    if (!(await pendingAnswers.track(round.id, saving))) throw await this.whyNotSaved(round, player);
    // The answer is safe whether or not its count gets shown, so a failure here must not say otherwise.
    await schedule.bringForward(round.id, db.clock() + policy.stepDelayMs).catch(() => {});
  }

  async takeHint(round: Round, player: Player): Promise<Route> {
    const { db, entries, policyOf } = this.context;
    await policyOf(round).requireAllowed?.(db, round, 'hint', player.user);
    if (!(await entries.takeHint(round.id, player.user))) throw await this.whyNotSaved(round, player);
    return fastestRoute(round.puzzle.system);
  }

  async end(round: Round, state: EndState, requester: Requester): Promise<void> {
    const { db, lifecycle, policyOf } = this.context;
    await policyOf(round).requireAllowed?.(db, round, 'end', requester.origin.user);
    await requireControl(
      round,
      requester,
      round.state === 'waiting' ? 'cancel a match' : 'end a round early',
    );
    if (!(await lifecycle.end(round, state))) throw tooLate();
  }

  /** A solo round has nobody else to wait for, so it is revealed as soon as it is answered. */
  async revealIfSolo(round: Round): Promise<void> {
    if (!isSolo(round)) return;
    await this.context.lifecycle.end(round, 'closed');
    await this.updatePost(round);
  }

  /** Posts a round that is waiting for its turn. */
  async startEarly(round: Round, requester: Requester): Promise<void> {
    await requireControl(round, requester, 'start a round early');
    await this.context.schedule.bringForward(round.id, this.context.db.clock());
    await this.updatePost(round);
  }

  /** Shows a change now, rather than at the scheduler's next tick. */
  updatePost({ id }: Round): Promise<void> {
    return this.scheduler.runStep(id);
  }

  private async whyNotSaved({ id }: Round, { user }: Player): Promise<Refusal> {
    return (await this.context.entries.hasAnswered(id, user)) ? answeredAlready() : tooLate();
  }
}
