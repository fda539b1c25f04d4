import { SECOND } from '../../base/clock.js';
import { Refusal } from '../../base/refusal.js';
import { isDuelPlayer, isRoundDecided } from '../duels/duel.js';
import { DuelQueries } from '../duels/queries.js';
import { scoreDuelRound } from '../duels/scoring.js';
import { EntryQueries } from '../rounds/entry-queries.js';
import type { RoundPolicy } from '../rounds/policy.js';

/** A round for two players, who play for rating alone. Its match has the duel's id. */
export const duel: RoundPolicy = {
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
