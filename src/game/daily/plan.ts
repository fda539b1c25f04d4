import type { Destination } from '../../base/destination.js';
import type { Difficulty } from '../../puzzle/generator/difficulty.js';
import type { Mode } from '../rounds/round.js';
import type { LocalTime } from './local-time.js';

/** Stored as JSON, so later versions must still read it. */
export interface DailyPlan extends LocalTime {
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
