import type { Destination } from '../../base/destination.js';
import type { Difficulty } from '../../puzzle/generator/difficulty.js';
import type { Row } from '../../store/db/db.js';
import type { Entry, Mode } from '../rounds/round.js';

export interface DuelPlayer {
  /** Both empty once they have erased their data. */
  readonly user: string;
  readonly name: string;
}

/** Stored as JSON, so later versions must still read it. */
export interface DuelOptions {
  readonly destination: Destination;
  readonly bestOf: number;
  readonly difficulty: Difficulty;
  readonly mode: Mode;
  readonly seconds?: number;
}

/** The challenger's, then the opponent's. */
export type PerSide<Value> = readonly [Value, Value];
/** An index into a pair. */
export type Side = 0 | 1;
export type RatingChange = { readonly before: number; readonly after: number };

/** Stored as JSON, so later versions must still read it. */
export interface DuelScore {
  readonly wins: PerSide<number>;
  /** How many both players gave. With none, the duel is unrated, unless someone resigned. */
  readonly answers: number;
  readonly ratings?: PerSide<RatingChange>;
  /** The pair had reached the daily limit of rated duels when it began. */
  readonly isUnrated?: boolean;
  readonly resigned?: Side;
  /** Who has offered to call it off. The offer ends with the round, since the lead may change. */
  readonly callOffOffer?: Side;
}

/** How many of their duels with each other move two players' ratings in a day. */
export const MAX_RATED_DUELS = 3;

export const INITIAL_SCORE: DuelScore = { wins: [0, 0], answers: 0 };
/** A Glicko-2 rating, with how unsure and how changeable it is. */
export const INITIAL_RATING = { rating: 1500, deviation: 350, volatility: 0.06 } as const;

export type DuelState = Row<'duels'>['state'];

export interface Challenge {
  readonly challenger: DuelPlayer;
  /** Missing while anyone may accept. */
  readonly opponent?: DuelPlayer;
  readonly options: DuelOptions;
}

export interface Duel extends Challenge {
  readonly id: string;
  readonly state: DuelState;
  readonly expiresAt: number;
  /** The handle of the challenge's message. */
  readonly post?: string;
  readonly score: DuelScore;
}

export const isDuelPlayer = ({ challenger, opponent }: Duel, user: string): boolean =>
  user === challenger.user || user === opponent?.user;

/** Whether the challenge can still be accepted. */
export const canBeAccepted = ({ state, expiresAt }: Duel, now: number): boolean =>
  state === 'offered' && expiresAt > now;

/** Whether two players have challenged each other to the same duel. */
export const isReverseOf = (a: Challenge, b: Challenge): boolean =>
  a.challenger.user === b.opponent?.user &&
  b.challenger.user === a.opponent?.user &&
  JSON.stringify(a.options) === JSON.stringify(b.options);

/** The first right answer takes the round, by when it was received. If both come in one millisecond, nobody wins. */
export function roundWinner(entries: readonly Entry[]): Entry | undefined {
  const [first, second] = entries
    .filter(({ grade }) => grade === 'right')
    .sort((a, b) => a.milliseconds - b.milliseconds);
  return first?.milliseconds === second?.milliseconds ? undefined : first;
}

export function isRoundDecided(entries: readonly Entry[]): boolean {
  return entries.length === 2 || entries.some(({ grade }) => grade === 'right');
}

export function scoreAfter({ challenger, opponent, score }: Duel, entries: readonly Entry[]): DuelScore {
  const winner = roundWinner(entries);
  const winsOf = (player: DuelPlayer | undefined): number => Number(!!winner && winner.user === player?.user);
  return {
    wins: [score.wins[0] + winsOf(challenger), score.wins[1] + winsOf(opponent)],
    answers: score.answers + entries.length,
    isUnrated: score.isUnrated,
  };
}

/** A duel ends once the lead is larger than the number of rounds left. */
export function isDuelDecided({ wins }: DuelScore, roundsLeft: number): boolean {
  return roundsLeft === 0 || Math.abs(wins[0] - wins[1]) > roundsLeft;
}

/** Undefined for a draw. Whoever resigns loses, even when ahead. */
export function duelWinner({ wins, resigned }: DuelScore): Side | undefined {
  if (resigned !== undefined) return resigned === 0 ? 1 : 0;
  if (wins[0] === wins[1]) return undefined;
  return wins[0] > wins[1] ? 0 : 1;
}
