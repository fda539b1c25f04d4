import { DailyQueries } from '../daily/queries.js';
import type { RoundPolicy } from '../rounds/policy.js';
import { isSolo } from '../rounds/round.js';
import { practice, quiz } from './quiz.js';

/** A daily puzzle is open for hours. A bonus would only reward being online, and nobody should wait to see how they did. */
export const daily: RoundPolicy = {
  ...quiz,
  points: 'fixed',
  allowsEarlyReview: true,
  afterPost: (db, { destination }) => new DailyQueries(db).recordPosted(destination),
  score: (tx, round, endedAt) => (isSolo(round) ? practice : quiz).score(tx, round, endedAt),
};
