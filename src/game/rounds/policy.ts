import type { Db } from '../../store/db/db.js';
import type { Round } from './round.js';

/** All the rules that differ between a quiz, practice, a daily puzzle and a duel. See `../policies.ts`. */
export interface RoundPolicy {
  readonly points: 'with speed bonus' | 'fixed' | 'none';
  /** Whether it offers a hint, and has a Host panel. */
  readonly hasHintsAndHost: boolean;
  /** Whether a player who has answered may see the right answer before the reveal. */
  readonly allowsEarlyReview: boolean;
  /** Whether everyone may see how many players gave each answer. */
  readonly showsAnswerCounts: boolean;
  /** Whether a new post tells of a reveal whose own post has scrolled away. */
  readonly announcesLateReveal: boolean;
  /** The time from a reveal to the next round of the match. */
  readonly roundGapMs: number;
  /** The time from an answer to the round's next step. */
  readonly stepDelayMs: number;
  /** For how long the post of a complete round says that it is about to close. */
  readonly closeNoticeMs: number;
  /** How an open round ends when its post is gone. */
  readonly stateWhenAbandoned: 'closed' | 'cancelled';
  /** @throws {Refusal} if the user may not do this. */
  requireAllowed?(db: Db, round: Round, action: 'answer' | 'hint' | 'end', user: string): Promise<void>;
  /** Whether the answers so far let the round close before its deadline. */
  canCloseEarly(db: Db, round: Round): Promise<boolean>;
  /** Runs before the post is recorded, so a crash may repeat it but cannot skip it. */
  afterPost?(db: Db, round: Round): Promise<void>;
  /** Runs in the transaction that closes the round, and so exactly once. */
  score(tx: Db, round: Round, endedAt: number): Promise<void>;
  /** Runs in the transaction that cancels the rest of the match. */
  afterCancel?(tx: Db, round: Round): Promise<void>;
  /** If a final result should be posted now that this round has ended, returns the last round that was played. */
  lastRoundIfMatchOver(db: Db, round: Round): Promise<Round | undefined>;
}

export type PolicyOf = (round: Round) => RoundPolicy;
