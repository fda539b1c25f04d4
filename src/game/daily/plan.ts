import type { Destination } from '../../base/destination.js';
import type { Difficulty } from '../../puzzle/generator/difficulty.js';
import type { Mode } from '../rounds/round.js';
import type { Schedule } from './local-time.js';

/** A reminder lapses after this many puzzles in a row with no answer, so people who have left are not pinged for ever. */
export const MAX_PUZZLES_MISSED = 14;
/** In one message. On Discord, a mention takes up to 24 characters, and only those in the first 2,000 notify. */
export const MAX_PINGS = 50;

/** Stored as JSON, so later versions must still read it. */
export interface DailyPlan extends Schedule {
  readonly destination: Destination;
  readonly scoreboard: string;
  readonly difficulty: Difficulty;
  readonly mode: Mode;
  readonly seconds: number;
}

export interface Daily extends DailyPlan {
  /** A plan that is turned off is kept, so that it can be turned on again. */
  readonly isOff: boolean;
  readonly nextAt: number;
  /** How many days' puzzles have come due since one was last posted. */
  readonly daysUnposted: number;
}
