import { setImmediate } from 'node:timers/promises';
import { type Clock, HOUR, MINUTE, SECOND } from '../../base/clock.js';
import { TtlMap } from '../../base/ttl-map.js';
import type { Announcement } from '../outbox.js';
import type { RoundContext } from './context.js';
import type { PostedRound } from './display.js';
import { isLive, isSolo, type Round } from './round.js';

/** A round closes this long after its deadline, so that an answer sent just in time can still be saved. */
const GRACE_MS = 2 * SECOND;
/** Slack allows a workspace 50 edits a minute, and reveals need some of them. */
const TEAM_EDIT_INTERVAL_MS = 3 * SECOND;
/** Discord allows few edits to a message over an hour old, and the reveal needs one of them. */
const OLD_POST_AGE_MS = HOUR;
const OLD_POST_EDIT_INTERVAL_MS = 10 * MINUTE;
/** Only an edit shows that a post was deleted, so a quiet round gets one this often. */
const POST_CHECK_INTERVAL_MS = 30 * MINUTE;
/** Nobody notices the edit of a post this old, so its reveal is followed by a new post. */
const SCROLLED_AWAY_MS = 10 * MINUTE;

export const closingTime = ({ deadline }: Round): number => deadline + GRACE_MS;

/** The steps of a round: post it, update its count of answers, close it, reveal it. Each may be repeated after a crash. */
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
    const { post } = round;
    if (!isLive(round)) return this.reveal(round);
    if (post === undefined) return this.open(round);
    const endsAt = await this.endTime(round);
    return this.clock() < endsAt ? this.updateCount({ ...round, post }) : this.close(round);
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
    // Opened before the post, so that the quickest tap finds it open, and again after, so that a slow post costs no time.
    await rounds.open(waiting);
    const round = await rounds.find(waiting.id);
    if (!round || !isLive(round)) return;
    const post = this.unrecordedPosts.get(round.id) ?? (await display.post(round));
    this.unrecordedPosts.set(round.id, post);
    await policyOf(round).afterPost?.(db, round);
    await rounds.recordPost(round.id, post, 0);
    this.unrecordedPosts.delete(round.id);
    await rounds.open(round);
    await this.scheduleNextStep((await rounds.find(round.id)) ?? round, 0);
  }

  private async updateCount(round: PostedRound): Promise<void> {
    const { rounds, entries, displays } = this.context;
    if (!this.claimEdit(round)) return this.scheduleNextStep(round, round.shownAnswers);
    const answers = await entries.count(round.id);
    await rounds.recordPost(round.id, await displays.of(round).showCount(round, answers), answers);
    await this.scheduleNextStep(round, answers);
  }

  private async close(round: Round): Promise<void> {
    const { pendingAnswers, lifecycle } = this.context;
    // An answer is pending twice: while its round is looked up, and while it is saved.
    for (let stage = 0; stage < 2 && pendingAnswers.count(round.id) > 0; stage++) {
      await pendingAnswers.settled(round.id);
      await setImmediate();
    }
    const closed = await lifecycle.end(round, 'closed');
    if (closed) await this.reveal(closed);
  }

  private async reveal(round: Round): Promise<void> {
    const { entries, lifecycle, displays } = this.context;
    if (round.state === 'cancelled') await lifecycle.cancelRestOf(round);
    const standings = round.matchLength > 1 ? await entries.standingsOfMatch(round.matchId) : [];
    const results = { entries: await entries.ofRound(round.id), standings };
    if (round.post) await displays.of(round).reveal({ ...round, post: round.post }, results);
    await this.finish(round, await this.announcementAfter(round));
  }

  private async announcementAfter(round: Round): Promise<Announcement | undefined> {
    const { db, policyOf } = this.context;
    const last = await policyOf(round).finalRound(db, round);
    if (last) return { kind: 'final', round: last.id, player: isSolo(last) ? last.host : undefined };
    const isOutOfSight = this.clock() - round.openedAt > SCROLLED_AWAY_MS;
    const needsNotice =
      round.state === 'closed' && round.post && isOutOfSight && policyOf(round).announcesLateReveal;
    return needsNotice ? { kind: 'round-over', round: round.id } : undefined;
  }

  private async finish(round: Round, announcement?: Announcement): Promise<void> {
    const { schedule, outbox, policyOf } = this.context;
    const post = await schedule.finish(round, this.clock() + policyOf(round).breakMs, announcement);
    if (post) await outbox.send(post);
  }

  /** When the round should close, going by the answers so far. */
  private async endTime(round: Round): Promise<number> {
    const { db, policyOf } = this.context;
    return Math.min(closingTime(round), (await policyOf(round).earlyCloseTime(db, round)) ?? Infinity);
  }

  private async scheduleNextStep(round: Round, shownAnswers?: number): Promise<void> {
    const { entries, schedule, policyOf } = this.context;
    await schedule.reschedule(round.id, Math.min(closingTime(round), this.clock() + POST_CHECK_INTERVAL_MS));
    // That may have overwritten an earlier time that an answer had set, so the answers are read afterwards.
    const endsAt = await this.endTime(round);
    if (endsAt < closingTime(round)) await schedule.bringForward(round.id, endsAt);
    else if ((await entries.count(round.id)) !== shownAnswers) {
      const delay = this.isOld(round) ? OLD_POST_EDIT_INTERVAL_MS : policyOf(round).stepDelayMs;
      await schedule.bringForward(round.id, this.clock() + delay);
    }
  }

  private isOld({ openedAt }: Round): boolean {
    return this.clock() - openedAt >= OLD_POST_AGE_MS;
  }

  /** Returns false if the platforms' limits leave no room to edit the count now. */
  private claimEdit(round: Round): boolean {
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
