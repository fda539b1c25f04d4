import { MINUTE } from '../../base/clock.js';
import { newId } from '../../base/ids.js';
import { Refusal } from '../../base/refusal.js';
import { shownName } from '../../base/words.js';
import type { Difficulty } from '../../puzzle/generator/difficulty.js';
import { fastestRoute, type Route } from '../../puzzle/walk.js';
import { LEASE_MS } from '../outbox.js';
import type { RoundContext } from './context.js';
import type { Graded } from './grading.js';
import type { Locks } from './locks.js';
import { buildRounds, type MatchOptions } from './match.js';
import type { Puzzle } from './puzzle.js';
import { type EndState, isLive, isSolo, type Player, type Round, scoreboardOf } from './round.js';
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

/** What people do with rounds: start a match, answer, take a hint, and pause, extend or end it. */
export class RoundService {
  /** Simultaneous answers share one lookup of their round. A write checks the round's state again. */
  private readonly lookups = new Map<string, Promise<Round | undefined>>();

  constructor(
    private readonly context: RoundContext,
    private readonly scheduler: RoundScheduler,
    readonly locks: Locks,
    private readonly generate: PuzzleGenerator,
  ) {}

  /** Puzzles that this scoreboard has not played. */
  async newPuzzles(scoreboard: string, difficulty: Difficulty, count: number): Promise<Puzzle[]> {
    const puzzles = new Map<string, Puzzle>();
    for (let tries = 0; puzzles.size < count; tries++) {
      if (tries === count + MAX_REPEATED_PUZZLES) throw new Error('The generator gives nothing but repeats');
      const puzzle = await this.generate(difficulty);
      if (!(await this.context.db.find('rounds', { arena: scoreboard, fingerprint: puzzle.fingerprint })))
        puzzles.set(puzzle.fingerprint, puzzle);
    }
    return [...puzzles.values()];
  }

  /** Resolves once the first round is posted, or has failed to be. One idempotency key starts one match. */
  async startMatch(idempotencyKey: string, options: MatchOptions): Promise<'posted' | 'delayed' | 'repeat'> {
    // The delay lets this process post it before any other does, and tell the host if that fails.
    const id = await this.scheduleMatch(idempotencyKey, options, this.context.db.clock() + LEASE_MS);
    if (!id) return 'repeat';
    return (await this.scheduler.postFirst(id)) ? 'posted' : 'delayed';
  }

  /** Lets a button start a new match once the last one that it started has ended. */
  async releaseKeyIfOver(idempotencyKey: string): Promise<void> {
    const { db, rounds } = this.context;
    const [first] = await rounds.findAll({ cause: idempotencyKey });
    if (first && !(await rounds.ofMatch(first.matchId)).some(isLive))
      await db.update('rounds', { id: first.id }, { cause: null });
  }

  /** Stores every round and returns the first one's id, or undefined if this idempotency key has a match already. */
  async scheduleMatch(
    idempotencyKey: string,
    options: MatchOptions,
    dueAt: number,
  ): Promise<string | undefined> {
    const rounds = buildRounds(newId(), options);
    if (!(await this.context.lifecycle.createMatch(idempotencyKey, rounds, dueAt))) return undefined;
    this.locks.remember(rounds);
    return rounds[0]?.id;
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
    // The answer is saved by now, so a failure to schedule its count is not reported to the player.
    await schedule.bringForward(round.id, db.clock() + policy.stepDelayMs).catch(() => {});
  }

  async takeHint(round: Round, player: Player): Promise<Route> {
    const { db, entries, policyOf } = this.context;
    await policyOf(round).requireAllowed?.(db, round, 'hint', player.user);
    if (!(await entries.takeHint(round.id, player.user))) throw await this.whyNotSaved(round, player);
    return fastestRoute(round.puzzle.system);
  }

  /** Notes a press on one of the round's buttons, so that the round waits for this player. */
  join(id: string, player: Player): Promise<void> {
    const { db, rounds, entries, policyOf, pendingAnswers } = this.context;
    const joining = this.find(id, player).then(async (round) => {
      const policy = policyOf(round);
      if (round.state !== 'open' || !policy.hasHintsAndHost || isSolo(round)) return;
      await policy.requireAllowed?.(db, round, 'answer', player.user);
      if (await entries.join(id, player.user, shownName(player.userName))) await rounds.keepOpen(id);
    });
    return pendingAnswers.track(id, joining);
  }

  /** @throws {Refusal} unless the requester may pause, extend or end the round. */
  async requireHost(round: Round, requester: Requester): Promise<void> {
    const { db, policyOf } = this.context;
    const { user } = requester.origin;
    await policyOf(round).requireAllowed?.(db, round, 'end', user);
    if (round.host !== user && !isSolo(round) && !(await requester.isModerator()))
      throw new Refusal({ problem: `Only ${round.host ? 'the host or ' : ''}a moderator can do that.` });
  }

  async end(round: Round, state: EndState, requester: Requester): Promise<void> {
    await this.requireHost(round, requester);
    if (!(await this.context.lifecycle.end(round, state))) throw tooLate();
    await this.scheduler.runStep(round.id);
  }

  /** Returns false unless the round is open. The speed bonus still goes by the round's first length. */
  async addMinute(round: Round, requester: Requester): Promise<boolean> {
    await this.requireHost(round, requester);
    const { db, rounds, policyOf } = this.context;
    if (!(await rounds.extend(round.id, MINUTE, await policyOf(round).canCloseEarly(db, round))))
      return false;
    await this.scheduler.runStep(round.id);
    return true;
  }

  /** A paused match starts no further round. Between two rounds, `false` starts the next one at once. */
  async setPaused(round: Round, isPaused: boolean, requester: Requester): Promise<void> {
    await this.requireHost(round, requester);
    const all = await this.context.rounds.ofMatch(round.matchId);
    const [last, next] = [all.findLast((it) => !isLive(it)), all.find(isLive)];
    if (!next) return;
    // The next round is not on the schedule until the last one's reveal has finished.
    if (last) await this.scheduler.runStep(last.id);
    await this.context.lifecycle.setPaused(round, isPaused);
    await this.scheduler.runStep(next.id);
  }

  /** A solo round has nobody else to wait for, so it is revealed as soon as it is answered. */
  async revealIfSolo(round: Round): Promise<void> {
    if (!isSolo(round)) return;
    await this.context.lifecycle.end(round, 'closed');
    await this.scheduler.runStep(round.id);
  }

  private async whyNotSaved({ id }: Round, { user }: Player): Promise<Refusal> {
    return (await this.context.entries.hasAnswered(id, user)) ? answeredAlready() : tooLate();
  }
}
