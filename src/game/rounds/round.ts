import type { Destination } from '../../base/destination.js';
import type { Answer, Marker } from '../../puzzle/system.js';
import type { Puzzle } from './puzzle.js';

export const MODES = ['answer', 'choice', 'place'] as const;
export type Mode = (typeof MODES)[number];

export interface Player {
  readonly user: string;
  /** Empty where the platform's event carries none. */
  readonly userName: string;
  readonly team: string;
  /** Nobody is here but the player and the bot. */
  readonly isDirect: boolean;
}

/** What never changes about a round. Stored as JSON, so later versions must still read it. */
export interface RoundSetup {
  readonly destination: Destination;
  readonly mode: Mode;
  readonly seconds: number;
  readonly matchLength: number;
  readonly puzzle: Puzzle;
  /** Set for a host's own puzzle in which no wizard has a choice. */
  readonly paysNothing?: boolean;
}

/** A round waits for its turn in a match, is open, and ends. Only a closed one scores. */
type RoundState = 'waiting' | 'open' | EndState;
export type EndState = 'closed' | 'cancelled';
export const LIVE_STATES: readonly RoundState[] = ['waiting', 'open'];

export interface NewRound extends RoundSetup {
  readonly id: string;
  readonly matchId: string;
  /** Its place in the match, from 1. */
  readonly number: number;
  /** Whose standings it counts toward: a team's, or one player's own. */
  readonly scoreboard: string;
  /** Where it comes from: a quiz on a generated puzzle or the host's own, a daily puzzle, or a duel. */
  readonly source: 'generated' | 'own' | 'daily' | 'duel';
  readonly host?: string;
  readonly hostName?: string;
  /** Counts a channel's daily puzzles, from 1. */
  readonly dailyNumber?: number;
}

export interface Round extends NewRound {
  readonly state: RoundState;
  /** Both 0 until it opens. */
  readonly openedAt: number;
  readonly deadline: number;
  /** The display's own handle for the round's message. */
  readonly post?: string;
  /** The count on the post. Undefined forces an edit of the post. */
  readonly shownAnswers?: number;
  /** Set while everyone has answered: the time at which the post says that it closes. */
  readonly earlyCloseAt?: number;
  readonly endedAt?: number;
  /** Set on every round of a paused match. */
  readonly pausedAt?: number;
  readonly failures: number;
}

export const GRADES = ['right', 'right time', 'wrong'] as const;
export type Grade = (typeof GRADES)[number];

/**
 * Why an answer gave the team's scoreboard less than it earned, known once its round has closed.
 * - `repeat`: the puzzle has paid this player in this team before.
 * - `capped`: the player has reached the day's limit of points from hosts' own puzzles.
 * - `practice`: nobody else answered a generated round that they started, so it counts as solo practice.
 */
export type Caveat = 'repeat' | 'capped' | 'practice';

/** A time and a count, or a placement. Stored as JSON, so later versions must still read it. */
export type Attempt = Answer | readonly Marker[];

/** One player's answer to one round. */
export interface Entry {
  readonly user: string;
  readonly name: string;
  readonly given: Attempt;
  readonly grade: Grade;
  readonly points: number;
  readonly milliseconds: number;
  readonly tookHint: boolean;
  readonly caveat?: Caveat;
}

export const soloScoreboard = (user: string): string => `solo:${user}`;
export const scoreboardOf = ({ user, team, isDirect }: Player): string =>
  isDirect ? soloScoreboard(user) : team;
export const isSolo = ({ scoreboard, destination }: NewRound): boolean => scoreboard !== destination.team;
export const isLive = ({ state }: Round): boolean => LIVE_STATES.includes(state);
/** A running match of several rounds always has a live round after its first. */
export const isInHostedMatch = ({ number, host }: Round): boolean => number > 1 && host !== undefined;
export const closeTime = ({ earlyCloseAt = Infinity, deadline }: Round): number =>
  Math.min(earlyCloseAt, deadline);

/** Each kind has one policy for its rules, and one set of posts. */
export type RoundKind = 'quiz' | 'practice' | 'daily' | 'duel';

export function kindOf(round: NewRound): RoundKind {
  if (round.source !== 'generated' && round.source !== 'own') return round.source;
  return isSolo(round) ? 'practice' : 'quiz';
}
