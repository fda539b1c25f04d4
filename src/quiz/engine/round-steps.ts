import { type Clock, HOUR, MINUTE, SECOND } from '../../base/clock.js';
import type { Log } from '../../base/log.js';
import { TtlMap } from '../../base/ttl-map.js';
import { isLive, type Round } from '../../game/rounds/round.js';
import type { Store } from '../../store/store.js';
import { isRoundDecided } from '../rules/duel.js';
import { rank } from '../rules/standings.js';
import type { AnswersInFlight } from './answers-in-flight.js';
import type { PostedRound, RoundDisplay } from './round-display.js';

/** A round closes this long after its deadline, so that an answer sent just in time can still be saved. */
const GRACE = 2 * SECOND;
/** A round stays open this long after everyone who was expected has answered, in case one more is on the way. */
const AFTER_THE_LAST_ANSWER = 3 * SECOND;
/** Answers are gathered this long into one edit of the count. */
const COUNT_DELAY = 4 * SECOND;
/** Slack allows a workspace 50 edits a minute, and reveals must find room among them. */
const BETWEEN_A_TEAMS_COUNTS = 3 * SECOND;
/** Discord allows few edits to a message over an hour old, and the reveal needs one of them. */
const OLD_POST = HOUR;
const BETWEEN_AN_OLD_POSTS_COUNTS = 10 * MINUTE;
/** Only an edit shows that a post was deleted, so a quiet round gets one this often. */
const BETWEEN_LOOKS = 30 * MINUTE;

export const closingTime = ({ deadline }: Round): number => deadline + GRACE;

/** A duel has two lines to read, and no host who could skip the wait. */
export const pauseAfter = ({ source }: Round): number => (source === 'duel' ? 8 : 15) * SECOND;

/** How soon after an answer its round needs a step. In a duel, the answer may have decided it. */
export const delayAfterAnswer = ({ source }: Round): number => (source === 'duel' ? 0 : COUNT_DELAY);

/** Takes a leased round one step on. Every step may be repeated after a crash. */
export class RoundSteps {
  private readonly teamsJustCounted: TtlMap<true>;
  private readonly oldPostsJustCounted: TtlMap<true>;
  /** By round, so that one whose post the database failed to record is not posted twice. */
  private readonly justPosted: TtlMap<string>;

  constructor(
    private readonly store: Store,
    private readonly clock: Clock,
    private readonly inFlight: AnswersInFlight,
    private readonly log: Log,
  ) {
    this.teamsJustCounted = new TtlMap(BETWEEN_A_TEAMS_COUNTS, clock);
    this.oldPostsJustCounted = new TtlMap(BETWEEN_AN_OLD_POSTS_COUNTS, clock);
    this.justPosted = new TtlMap(BETWEEN_LOOKS, clock);
  }

  async take(round: Round, display: RoundDisplay): Promise<void> {
    const { post } = round;
    if (!isLive(round)) return this.conclude(round, display);
    if (post === undefined) return this.open(round, display);
    const endsAt = await this.endOf(round);
    if (this.clock() < endsAt) return this.refresh({ ...round, post }, display);
    await this.inFlight.landed(round.id);
    const closed = await this.store.rounds.end(round.id, 'closed');
    if (closed) await this.conclude(closed, display);
  }

  /** Ends the match with nowhere to show it. Answers already confirmed still score. */
  async abandon(round: Round): Promise<void> {
    // Closing a duel's last round would give the duel to whoever is ahead, who may have deleted the post.
    const isVoid = round.post === undefined || round.source === 'duel';
    const ended = await this.store.rounds.end(round.id, isVoid ? 'cancelled' : 'closed');
    await this.store.rounds.cancelRestOf(round);
    await this.finish(ended ?? round);
  }

  /** When the round should close, going by the answers so far. */
  private async endOf(round: Round): Promise<number> {
    const { entries } = this.store;
    if (round.source === 'duel')
      return isRoundDecided(await entries.ofRound(round.id)) ? this.clock() : closingTime(round);
    const completedAt = round.number > 1 ? await entries.completedAt(round) : undefined;
    return Math.min(closingTime(round), (completedAt ?? Infinity) + AFTER_THE_LAST_ANSWER);
  }

  private async open(waiting: Round, display: RoundDisplay): Promise<void> {
    const { rounds, dailies } = this.store;
    // Before the post, so that the quickest tap finds it open, and after, so that a slow post costs no time.
    await rounds.open(waiting);
    const round = await rounds.find(waiting.id);
    if (!round || !isLive(round)) return;
    const post = this.justPosted.get(round.id) ?? (await display.post(round));
    this.justPosted.set(round.id, post);
    await rounds.recordPost(round.id, post, 0);
    this.justPosted.delete(round.id);
    await rounds.open(round);
    if (round.source === 'daily') await dailies.recordPosted(round.destination);
    await this.scheduleNextStep((await rounds.find(round.id)) ?? round, 0);
    await display
      .announce(round)
      .catch((err: unknown) => this.log.warn({ err }, 'Could not announce a round'));
  }

  private async refresh(round: PostedRound, display: RoundDisplay): Promise<void> {
    if (!this.mayEditCount(round)) return this.scheduleNextStep(round, round.shownAnswers);
    const answers = await this.store.entries.count(round.id);
    await this.store.rounds.recordPost(round.id, await display.showCount(round, answers), answers);
    await this.scheduleNextStep(round, answers);
  }

  private async scheduleNextStep(round: Round, shownAnswers?: number): Promise<void> {
    const { entries, schedule } = this.store;
    await schedule.revisit(round.id, Math.min(closingTime(round), this.clock() + BETWEEN_LOOKS));
    // The line above may have undone an answer's own call for a step, so the answers are read afterwards.
    const endsAt = await this.endOf(round);
    if (endsAt < closingTime(round)) await schedule.bringForward(round.id, endsAt);
    else if ((await entries.count(round.id)) !== shownAnswers) {
      const delay = this.isOld(round) ? BETWEEN_AN_OLD_POSTS_COUNTS : delayAfterAnswer(round);
      await schedule.bringForward(round.id, this.clock() + delay);
    }
  }

  private isOld({ openedAt }: Round): boolean {
    return this.clock() - openedAt >= OLD_POST;
  }

  private mayEditCount(round: Round): boolean {
    if (this.teamsJustCounted.get(round.scoreboard)) return false;
    if (this.isOld(round)) {
      const isRevealNear = round.deadline - this.clock() < BETWEEN_AN_OLD_POSTS_COUNTS;
      if (isRevealNear || this.oldPostsJustCounted.get(round.id)) return false;
      this.oldPostsJustCounted.set(round.id, true);
    }
    this.teamsJustCounted.set(round.scoreboard, true);
    return true;
  }

  private async conclude(round: Round, display: RoundDisplay): Promise<void> {
    const { rounds, entries } = this.store;
    if (round.state === 'cancelled') await rounds.cancelRestOf(round);
    const standings = round.matchLength > 1 ? rank(await entries.totalsOfMatch(round.matchId)) : [];
    const results = { entries: await entries.ofRound(round.id), standings };
    const post = round.post && (await display.conclude({ ...round, post: round.post }, results));
    const last = await this.lastPlayed(round);
    if (last) await display.postFinal(last, standings);
    await this.finish(round);
    if (!post) return;
    await display
      .followUp({ ...round, post }, results)
      .catch((err: unknown) => this.log.warn({ err }, 'Could not follow up a reveal'));
  }

  /** If a duel, or a match of several rounds, ends with this round, gives the last one that was played. */
  private async lastPlayed(round: Round): Promise<Round | undefined> {
    if (round.source === 'duel') {
      const duel = await this.store.duels.find(round.matchId);
      // A resignation is announced when it is made.
      return duel?.state === 'finished' && duel.score.resigned === undefined ? round : undefined;
    }
    if (round.matchLength === 1) return undefined;
    if (round.state === 'closed') return round.number === round.matchLength ? round : undefined;
    // Cancelling ends all the later rounds too, and only the first of them may announce it.
    const all = await this.store.rounds.ofMatch(round.matchId);
    return all.find(({ number, state }) => number === round.number - 1 && state === 'closed');
  }

  private finish(round: Round): Promise<void> {
    return this.store.schedule.finish(round, this.clock() + pauseAfter(round));
  }
}
