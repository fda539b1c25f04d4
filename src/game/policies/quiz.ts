import { SECOND } from '../../base/clock.js';
import { Refusal } from '../../base/refusal.js';
import { EntryQueries } from '../rounds/entry-queries.js';
import type { RoundPolicy } from '../rounds/policy.js';
import { RoundQueries } from '../rounds/queries.js';
import { soloScoreboard } from '../rounds/round.js';
import { addToTotals, capOwnPuzzlePoints, markIfPractice, markRepeats } from '../standings/totals.js';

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
export const practice: RoundPolicy = {
  ...quiz,
  announcesLateReveal: false,
  requireAllowed: undefined,
  score: addToTotals,
};
