import { destinationOf } from '../../base/destination.js';
import { newId } from '../../base/ids.js';
import { shownName } from '../../base/words.js';
import { hasChoice, type Puzzle } from './puzzle.js';
import type { NewRound, Player } from './round.js';
import { DEFAULT_SECONDS } from './scoring.js';

/** A match is a series of rounds, one for each puzzle. */
export interface MatchOptions
  extends Pick<NewRound, 'destination' | 'scoreboard' | 'source' | 'mode' | 'dailyNumber'> {
  readonly host?: Player;
  /** By default, it follows each puzzle's difficulty. */
  readonly seconds?: number;
  readonly puzzles: readonly Puzzle[];
}

export function buildRounds(
  matchId: string,
  { host, puzzles, seconds, destination, ...shared }: MatchOptions,
): NewRound[] {
  return puzzles.map((puzzle, index) => ({
    ...shared,
    id: newId(),
    matchId,
    number: index + 1,
    matchLength: puzzles.length,
    destination: destinationOf(destination),
    host: host?.user,
    hostName: host && shownName(host.userName),
    seconds: seconds ?? DEFAULT_SECONDS[puzzle.difficulty],
    puzzle,
    ...(shared.source === 'own' && !hasChoice(puzzle) && { paysNothing: true }),
  }));
}
