import type { Difficulty } from '../../puzzle/generator/difficulty.js';
import type { LocalTime } from './local-time.js';
import type { Destination, Mode } from './round.js';

/** Stored as JSON, so later versions must still read it. */
export interface DailyPlan extends LocalTime {
  readonly destination: Destination;
  readonly scoreboard: string;
  readonly difficulty: Difficulty;
  readonly mode: Mode;
  readonly seconds: number;
}

export interface Daily extends DailyPlan {
  readonly nextAt: number;
  /** How many days' puzzles have come due since one was last posted. */
  readonly daysUnposted: number;
}
