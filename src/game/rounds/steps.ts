import { setImmediate } from 'node:timers/promises';
import { type Clock, DAY, HOUR, MINUTE, SECOND } from '../../base/clock.js';
import { TtlMap } from '../../base/ttl-map.js';
import type { Announcement } from '../outbox.js';
import type { RoundContext } from './context.js';
import { OLD_BOT_POST, type PostedRound } from './display.js';
import { closeTime, isLive, isSolo, type Round } from './round.js';

/** A round closes this long after its deadline, so that an answer sent just in time can still be saved. */
const GRACE_MS = 2 * SECOND;
/** Slack allows a workspace 50 edits a minute, and reveals need some of them. */
const TEAM_EDIT_INTERVAL_MS = 3 * SECOND;
/** Discord allows few edits to a message over an hour old, and the reveal needs one of them. */
const OLD_POST_AGE_MS = HOUR;
const OLD_POST_EDIT_INTERVAL_MS = 10 * MINUTE;
/** An idle post is edited this often, because only a failed edit tells us that it was deleted. */
const POST_CHECK_INTERVAL_MS = 30 * MINUTE;
/** Nobody notices the edit of a post this old, so its reveal is followed by a new post. */
const LATE_REVEAL_AGE_MS = 10 * MINUTE;
const MAX_PAUSE_MS = DAY;

export const deadlineWithGrace = ({ deadline }: Round): number => deadline + GRACE_MS;

/** The steps of a round: post it, keep its post up to date, close it, reveal it. Each may be repeated after a crash. */
export class RoundSteps {
  private readonly clock: Clock;
  private readonly teamsJustEdited: TtlMap<true>;
  private readonly oldPostsJustEdited: TtlMap<true>;
  /** By round, so that one whose post the database failed to record is not posted twice. */
  private readonly unrecordedPosts: TtlMap<string>;

  constructor(private readonly context: RoundContext) {
    this.clock = context.db.clock;
    this.teamsJustEdited = new TtlMap(TEAM_EDIT_INTERVAL_MS, this.clock);
    this.oldPostsJustEdited = new TtlMap(OLD_POST_EDIT_INTERVAL_MS, this.clock);
    this.unrecordedPosts = new TtlMap(POST_CHECK_INTERVAL_MS, this.clock);
  }

  /** Takes the round's next step. The caller holds its lease. */
  async run(round: Round): Promise<void> {
    const { post, pausedAt } = round;
    if (!isLive(round)) return this.reveal(round);
    if (round.state === 'waiting' && pausedAt !== undefined) return this.waitWhilePaused(round, pausedAt);
    if (post === undefined) return this.open(round);
    return (await this.shouldClose(round)) ? this.close(round) : this.updatePost({ ...round, post });
  }

  /** Ends a match that has nowhere to be shown. */
  async abandon(round: Round): Promise<void> {
    const { lifecycle, policyOf } = this.context;
    const state = round.post === undefined ? 'cancelled' : policyOf(round).stateWhenAbandoned;
    const ended = await lifecycle.end(round, state);
    await lifecycle.cancelRestOf(round);
    await this.finish(ended ?? round);
  }

  private async open(waiting: Round): Promise<void> {
    const { db, rounds, displays, policyOf } = this.context;
    const display = displays.of(waiting);
    // Open it before posting, so that the first tap counts. Open it again afterwards, to restart the timer.
    await rounds.open(waiting);
    const round = await rounds.find(waiting.id);
    if (!round || !isLive(round)) return;
    const post = this.unrecordedPosts.get(round.id) ?? (await display.post(round));
    this.unrecordedPosts.set(round.id, post);
    await policyOf(round).afterPost?.(db, round);
    await rounds.recordPost(round.id, post);
    this.unrecordedPosts.delete(round.id);
    await rounds.open(round);
    await this.scheduleNextStep(round);
  }

  /** Keeps the next round of a paused match waiting, and ends the match after a day. */
  private async waitWhilePaused(round: Round, pausedAt: number): Promise<void> {
    const { rounds, entries, schedule, lifecycle, displays, log } = this.context;
    const last = (await rounds.ofMatch(round.matchId)).findLast(({ state }) => state === 'closed');
    const revealedAt = last?.endedAt ?? 0;
    const endsAt = Math.max(pausedAt, revealedAt) + MAX_PAUSE_MS;
    if (this.clock() >= endsAt)
      return void (await lifecycle.end(round, 'cancelled', { paused_at: pausedAt }));
    // The reveal still says that this round starts in a few seconds.
    if (last?.post && (pausedAt >= revealedAt || last.post === OLD_BOT_POST))
      await displays
        .of(round)
        .showPause({ ...last, post: last.post }, await entries.results(last))
        .catch((err: unknown) => log.warn({ err }, 'Could not show a pause'));
    await schedule.reschedule(round.id, endsAt);
    // Rescheduling may have overwritten the time that Resume had set.
    if ((await rounds.find(round.id))?.pausedAt !== pausedAt)
      await schedule.bringForward(round.id, this.clock());
  }

  private async updatePost(round: PostedRound): Promise<void> {
    const { db, rounds, entries, displays, policyOf } = this.context;
    if (round.post === OLD_BOT_POST || this.tryUseEditQuota(round)) {
      const policy = policyOf(round);
      const answers = await entries.count(round.id);
      const isClosing = policy.closeNoticeMs > 0 && (await policy.canCloseEarly(db, round));
      const withNotice = (): PostedRound => ({
        ...round,
        earlyCloseAt: isClosing ? (round.earlyCloseAt ?? this.clock() + policy.closeNoticeMs) : undefined,
      });
      await rounds.recordPost(round.id, await displays.of(round).updateQuestion(withNotice(), answers));
      // The notice is timed again now that it is up, so that a slow edit does not shorten it.
      await rounds.recordShown(withNotice(), answers);
    }
    await this.scheduleNextStep(round);
  }

  private async close({ id }: Round): Promise<void> {
    const { rounds, pendingAnswers, lifecycle } = this.context;
    // Wait for both stages of an answer that is in progress: the lookup, and the save.
    for (let stage = 0; stage < 2 && pendingAnswers.count(id) > 0; stage++) {
      await pendingAnswers.settled(id);
      await setImmediate();
    }
    // A new player or an added minute may have kept it open meanwhile. It is then still due, for another step.
    const round = await rounds.find(id);
    if (!round || !(await this.shouldClose(round))) return;
    const closed = await lifecycle.end(round, 'closed', { deadline: round.deadline });
    if (closed) await this.reveal(closed);
  }

  private async reveal(round: Round): Promise<void> {
    const { entries, lifecycle, displays } = this.context;
    if (round.state === 'cancelled') await lifecycle.cancelRestOf(round);
    if (round.post)
      await displays.of(round).reveal({ ...round, post: round.post }, await entries.results(round));
    await this.finish(round, await this.announcementAfter(round));
  }

  private async announcementAfter(round: Round): Promise<Announcement | undefined> {
    const { db, policyOf } = this.context;
    const last = await policyOf(round).lastRoundIfMatchOver(db, round);
    if (last) return { kind: 'match-result', round: last.id, player: isSolo(last) ? last.host : undefined };
    const wasRevealedByEdit = round.post !== undefined && round.post !== OLD_BOT_POST;
    const isOutOfSight = this.clock() - round.openedAt > LATE_REVEAL_AGE_MS;
    const needsNotice =
      round.state === 'closed' && wasRevealedByEdit && isOutOfSight && policyOf(round).announcesLateReveal;
    return needsNotice ? { kind: 'late-reveal', round: round.id } : undefined;
  }

  private async finish(round: Round, announcement?: Announcement): Promise<void> {
    const { schedule, outbox, policyOf } = this.context;
    const queued = await schedule.finish(round, this.clock() + policyOf(round).roundGapMs, announcement);
    if (queued) await outbox.send(queued);
  }

  private async shouldClose(round: Round): Promise<boolean> {
    const { db, policyOf } = this.context;
    const policy = policyOf(round);
    if (this.clock() >= deadlineWithGrace(round)) return true;
    const hasHadNotice = policy.closeNoticeMs === 0 || this.clock() >= closeTime(round) + GRACE_MS;
    return hasHadNotice && policy.canCloseEarly(db, round);
  }

  private async scheduleNextStep(before: Round): Promise<void> {
    const { id } = before;
    const { db, rounds, entries, schedule, policyOf } = this.context;
    await schedule.reschedule(id, Math.min(deadlineWithGrace(before), this.clock() + POST_CHECK_INTERVAL_MS));
    // Rescheduling may have overwritten an earlier time that a player or the host set, so read the round again.
    const round = await rounds.find(id);
    if (!round) return;
    const policy = policyOf(round);
    const canCloseEarly = await policy.canCloseEarly(db, round);
    const isPostStale =
      (await entries.count(id)) !== round.shownAnswers ||
      canCloseEarly !== (round.earlyCloseAt !== undefined);
    const editDelay = this.isOld(round) ? OLD_POST_EDIT_INTERVAL_MS : policy.stepDelayMs;
    const endsAt = canCloseEarly ? closeTime(round) + GRACE_MS : deadlineWithGrace(round);
    await schedule.bringForward(id, isPostStale ? Math.min(endsAt, this.clock() + editDelay) : endsAt);
  }

  private isOld({ openedAt }: Round): boolean {
    return this.clock() - openedAt >= OLD_POST_AGE_MS;
  }

  /** Returns false if the platforms' limits leave no room to edit the post now. */
  private tryUseEditQuota(round: Round): boolean {
    if (this.teamsJustEdited.get(round.scoreboard)) return false;
    if (this.isOld(round)) {
      const isRevealNear = round.deadline - this.clock() < OLD_POST_EDIT_INTERVAL_MS;
      if (isRevealNear || this.oldPostsJustEdited.get(round.id)) return false;
      this.oldPostsJustEdited.set(round.id, true);
    }
    this.teamsJustEdited.set(round.scoreboard, true);
    return true;
  }
}
