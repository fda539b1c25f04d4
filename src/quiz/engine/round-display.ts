import type { Entry, Round } from '../../game/rounds/round.js';
import type { Duel } from '../rules/duel.js';
import type { Standing } from '../rules/standings.js';

export interface Results {
  readonly entries: readonly Entry[];
  /** Of the match so far. */
  readonly standings: readonly Standing[];
}

export type PostedRound = Round & { readonly post: string };

/**
 * Shows the rounds of one bot account to people. Each method gives the handle of the round's
 * message, and throws `DestinationLost` where no retry can help.
 */
export interface RoundDisplay {
  post(round: Round): Promise<string>;
  /** What may follow a new post but is not worth a retry, such as reminders. */
  announce(round: Round): Promise<void>;
  showCount(round: PostedRound, answers: number): Promise<string>;
  /** Replaces the question with the reveal or the cancellation. It may be repeated. */
  conclude(round: PostedRound, results: Results): Promise<string>;
  /** What may follow a reveal but is not worth a retry. */
  followUp(round: PostedRound, results: Results): Promise<void>;
  /** Ends a duel, or a match of several rounds, with a new message. `last` is the last round that was played. */
  postFinal(last: Round, standings: readonly Standing[]): Promise<string>;
  postChallenge(duel: Duel): Promise<string>;
  /** Replaces a challenge with what became of it. It may be repeated. */
  settleChallenge(duel: Duel & { readonly post: string }): Promise<string>;
  /** Tells the channel that a duel has begun or has ended early, or that a player offers to call it off. */
  postDuelNews(duel: Duel): Promise<string>;
}
