// Picks the answers that a coach's report is about.
import { at } from '../../base/at.js';
import { groupBy } from '../../base/group-by.js';
import { countRight } from '../rounds/ranking.js';
import type { PastAnswer } from './queries.js';

export const MAX_REPORT_ANSWERS = 10_000;

/** Of one answer more than the limit, keeps the rounds that fit whole. */
export function withinLimit(answers: readonly PastAnswer[]): PastAnswer[] {
  const cutRound = answers[MAX_REPORT_ANSWERS]?.round.id;
  return answers.filter(({ round }) => round.id !== cutRound);
}

export const countMisses = (answers: readonly PastAnswer[]): number => answers.length - countRight(answers);

/** The answers to each round that someone missed, the most missed first. A puzzle that was played twice comes once. */
export function mostMissed(answers: readonly PastAnswer[]): PastAnswer[][] {
  const rounds = [...groupBy(answers, ({ round }) => round.id).values()]
    .filter((ofRound) => countMisses(ofRound) > 0)
    .sort((a, b) => countMisses(b) - countMisses(a) || a.length - b.length);
  const byPuzzle = groupBy(rounds, (ofRound) => at(ofRound, 0).round.fingerprint);
  return [...byPuzzle.values()].map((ofPuzzle) => at(ofPuzzle, 0));
}
