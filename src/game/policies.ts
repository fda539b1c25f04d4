// The rules that differ between the four kinds of round.
import { SECOND } from '../base/clock.js';
import { Refusal } from '../base/refusal.js';
import { MAX_PINGS } from './daily/plan.js';
import { DailyQueries } from './daily/queries.js';
import { isDuelPlayer, isRoundDecided } from './duels/duel.js';
import { DuelQueries } from './duels/queries.js';
import { scoreDuelRound } from './duels/scoring.js';
import { enqueue } from './outbox.js';
import { EntryQueries } from './rounds/entry-queries.js';
import type { PolicyOf, RoundPolicy } from './rounds/policy.js';
import { RoundQueries } from './rounds/queries.js';
import { isSolo, kindOf, type RoundKind, soloScoreboard } from './rounds/round.js';
import { addToTotals, capOwnPuzzlePoints, markIfPractice, markRepeats } from './standings/totals.js';

/** A team's round, which someone hosts. */
export const quiz: RoundPolicy = {
  points: 'with speed bonus',
  hasHintsAndHost: true,
  allowsEarlyReview: false,
  showsAnswerCounts: true,
  announcesLateReveal: true,
  roundGapMs: 15 * SECOND,
  // The answers of this long share one edit of the count.
  stepDelayMs: 4 * SECOND,
  // Someone who is thinking looks just like someone who has left.
  closeNoticeMs: 10 * SECOND,
  // Answers that were confirmed still score.
  stateWhenAbandoned: 'closed',

  async requireAllowed(_db, { source, host }, action, user) {
    if (action === 'answer' && source === 'own' && host === user)
      throw new Refusal({ problem: 'This is your own puzzle, so you cannot score on it.' });
  },

  async canCloseEarly(db, round) {
    // Without earlier players to wait for, the first to answer would close the round for everyone.
    if (round.number === 1) return false;
    const { hasEarlierPlayers, waitingFor } = await new EntryQueries(db).progress(round);
    return hasEarlierPlayers && waitingFor.length === 0;
  },

  async score(tx, round, endedAt) {
    if (round.host && round.source === 'generated' && (await markIfPractice(tx, round)))
      return addToTotals(tx, { ...round, scoreboard: soloScoreboard(round.host) }, endedAt);
    await markRepeats(tx, round);
    if (round.source === 'own') await capOwnPuzzlePoints(tx, round, endedAt);
    await addToTotals(tx, round, endedAt);
  },

  async lastRoundIfMatchOver(db, round) {
    if (round.matchLength === 1) return undefined;
    if (round.state === 'closed') return round.number === round.matchLength ? round : undefined;
    // Cancelling ends all the later rounds too, and only the first of them may post the result.
    const all = await new RoundQueries(db).ofMatch(round.matchId);
    return all.find(({ number, state }) => number === round.number - 1 && state === 'closed');
  },
};

/** A quiz in a direct message. The points are the player's own, so nothing limits them. */
const practice: RoundPolicy = {
  ...quiz,
  announcesLateReveal: false,
  requireAllowed: undefined,
  score: addToTotals,
};

/** A daily puzzle is open for hours. A bonus would only reward being online, and nobody should wait to see how they did. */
const daily: RoundPolicy = {
  ...quiz,
  points: 'fixed',
  allowsEarlyReview: true,
  // The next day's post has the result.
  announcesLateReveal: false,

  async afterPost(db, { id, destination }) {
    await db.update(
      'dailies',
      { team: destination.team, channel: destination.channel },
      { days_unposted: 0 },
    );
    // Only the pings that the post has no room for get posts of their own.
    const { length } = await new DailyQueries(db).playersToRemind(destination);
    for (let from = MAX_PINGS; from < length; from += MAX_PINGS)
      await enqueue(db, destination, { kind: 'reminders', round: id, from });
  },

  async score(tx, round, endedAt) {
    await (isSolo(round) ? practice : quiz).score(tx, round, endedAt);
    await new DailyQueries(tx).countMissed(round);
  },
};

/** A round for two players, who play for rating alone. Its match has the duel's id. */
const duel: RoundPolicy = {
  points: 'none',
  hasHintsAndHost: false,
  allowsEarlyReview: false,
  // Each player could tell from the counts what the other said.
  showsAnswerCounts: false,
  announcesLateReveal: false,
  // The reveal has only two lines to read, and no host can skip the wait.
  roundGapMs: 8 * SECOND,
  // Any answer may have decided the round.
  stepDelayMs: 0,
  closeNoticeMs: 0,
  // If it closed instead, whoever is ahead could win by deleting the post.
  stateWhenAbandoned: 'cancelled',

  async requireAllowed(db, { matchId }, action, user) {
    if (action === 'hint') throw new Refusal({ problem: 'A duel has no hints.' });
    const found = await new DuelQueries(db).find(matchId);
    const isPlaying = found && isDuelPlayer(found, user);
    if (action === 'answer' && !isPlaying)
      throw new Refusal({
        problem: 'Only the two in this duel can answer.',
        fix: 'Start your own with /markers duel.',
      });
    if (action === 'end' && isPlaying)
      throw new Refusal({
        problem: 'You cannot end a round of your own duel.',
        fix: 'Resign, or offer to call it off.',
      });
  },

  canCloseEarly: async (db, { id }) => isRoundDecided(await new EntryQueries(db).ofRound(id)),

  score: scoreDuelRound,

  afterCancel: (tx, { matchId }) => new DuelQueries(tx).cancel({ id: matchId }),

  async lastRoundIfMatchOver(db, round) {
    const found = await new DuelQueries(db).find(round.matchId);
    // A resignation is announced when it is made.
    return found?.state === 'finished' && found.score.resigned === undefined ? round : undefined;
  },
};

const POLICIES: Readonly<Record<RoundKind, RoundPolicy>> = { quiz, practice, daily, duel };

export const policyOf: PolicyOf = (round) => POLICIES[kindOf(round)];
