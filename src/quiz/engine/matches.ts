import { at } from '../../base/at.js';
import type { Clock } from '../../base/clock.js';
import { type Destination, destinationOf } from '../../base/destination.js';
import { newId } from '../../base/ids.js';
import { shownName } from '../../base/words.js';
import { hasChoice, type Puzzle } from '../../game/rounds/puzzle.js';
import type { Mode, NewRound, Player } from '../../game/rounds/round.js';
import type { Difficulty } from '../../puzzle/generator/difficulty.js';
import { LEASE } from '../../store/quiz/round-schedule.js';
import type { Store } from '../../store/store.js';
import { USUAL_SECONDS } from '../rules/scoring.js';
import type { Locks } from './locks.js';
import type { Referee } from './referee.js';

export type PuzzleMaker = (difficulty: Difficulty) => Promise<Puzzle>;

export interface MatchOrder {
  /** Two orders with the same idempotency key make one match. */
  readonly idempotencyKey: string;
  readonly destination: Destination;
  readonly scoreboard: string;
  readonly source: NewRound['source'];
  readonly host?: Player;
  readonly mode: Mode;
  /** Left out, it follows each puzzle's difficulty. */
  readonly seconds?: number;
  readonly puzzles: readonly Puzzle[];
  readonly dailyNumber?: number;
}

const MOST_REPEATS = 50;

export function roundsOf(
  matchId: string,
  { host, puzzles, seconds, destination, ...shared }: Omit<MatchOrder, 'idempotencyKey'>,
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
    seconds: seconds ?? USUAL_SECONDS[puzzle.difficulty],
    puzzle,
    ...(shared.source === 'own' && !hasChoice(puzzle) && { paysNothing: true }),
  }));
}

/** Sets matches up. */
export class Matches {
  constructor(
    private readonly store: Store,
    private readonly clock: Clock,
    private readonly makePuzzle: PuzzleMaker,
    private readonly locks: Locks,
    private readonly referee: Referee,
  ) {}

  async freshPuzzles(scoreboard: string, difficulty: Difficulty, count: number): Promise<Puzzle[]> {
    const puzzles = new Map<string, Puzzle>();
    for (let tries = 0; puzzles.size < count; tries++) {
      if (tries === count + MOST_REPEATS) throw new Error('The generator gives nothing but repeats');
      const puzzle = await this.makePuzzle(difficulty);
      if (!(await this.store.rounds.hasHad(scoreboard, puzzle.fingerprint)))
        puzzles.set(puzzle.fingerprint, puzzle);
    }
    return [...puzzles.values()];
  }

  /** Resolves once the first round is posted, or has failed to be. A repeated order starts no second match. */
  async start(order: MatchOrder): Promise<'posted' | 'delayed' | 'repeat'> {
    const first = await this.create(order);
    if (!first) return 'repeat';
    return (await this.referee.launch(first.id)) ? 'posted' : 'delayed';
  }

  /** Stores every round at once, and gives the first. Gives nothing if this order was already carried out. */
  async create({ idempotencyKey, ...order }: MatchOrder): Promise<NewRound | undefined> {
    const rounds = roundsOf(newId(), order);
    // The head start lets its creator post it, and tell the host if that fails.
    const isNew = await this.store.rounds.createMatch(idempotencyKey, rounds, this.clock() + LEASE);
    if (!isNew) return undefined;
    this.locks.note(rounds);
    return at(rounds, 0);
  }
}
