import { MAX_PINGS } from '../daily/plan.js';
import { DailyQueries } from '../daily/queries.js';
import { enqueue } from '../outbox.js';
import type { RoundPolicy } from '../rounds/policy.js';
import { isSolo } from '../rounds/round.js';
import { practice, quiz } from './quiz.js';

/** A daily puzzle is open for hours. A bonus would only reward being online, and nobody should wait to see how they did. */
export const daily: RoundPolicy = {
  ...quiz,
  points: 'fixed',
  allowsEarlyReview: true,
  // The next day's post has the result.
  announcesLateReveal: false,

  async afterPost(db, { id, destination }) {
    const dailies = new DailyQueries(db);
    await dailies.recordPosted(destination);
    // Only the pings that the post has no room for get posts of their own.
    const { length } = await dailies.playersToRemind(destination);
    for (let from = MAX_PINGS; from < length; from += MAX_PINGS)
      await enqueue(db, destination, { kind: 'reminders', round: id, from });
  },

  async score(tx, round, endedAt) {
    await (isSolo(round) ? practice : quiz).score(tx, round, endedAt);
    await new DailyQueries(tx).countMissed(round);
  },
};
