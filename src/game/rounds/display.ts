import type { Destination } from '../../base/destination.js';
import type { Standing } from './ranking.js';
import type { Entry, Round } from './round.js';

export interface Results {
  readonly entries: readonly Entry[];
  /** The standings of the match so far. */
  readonly standings: readonly Standing[];
}

/** The handle of a post by an account that has been replaced. Nobody can edit it, and its buttons are dead. */
export const OLD_BOT_POST = 'old-bot';

export type PostedRound = Round & { readonly post: string };

/**
 * Shows rounds to people. A method that returns a string returns the handle of the message.
 * Each throws `DestinationLost` where no retry can help.
 */
export interface RoundDisplay {
  post(round: Round): Promise<string>;
  /** Brings the question up to date: its count of answers, and when it closes. */
  updateQuestion(round: PostedRound, answers: number): Promise<string>;
  /** Makes a reveal say that the match is paused. */
  showPause(round: PostedRound, results: Results): Promise<string>;
  /** Replaces the question with the reveal or the cancellation. It may be repeated. */
  reveal(round: PostedRound, results: Results): Promise<string>;
}

/** The display of each bot account that this process serves. */
export class Displays<Display> extends Map<string, Display> {
  get bots(): string[] {
    return [...this.keys()];
  }

  of({ destination }: { readonly destination: Destination }): Display {
    const display = this.get(destination.bot);
    if (!display) throw new Error(`No display is attached for ${destination.bot}`);
    return display;
  }
}
