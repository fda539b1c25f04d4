import { countOf } from '../../base/words.js';
import { judgePlacement } from '../../puzzle/coach/judge-placement.js';
import type { Answer } from '../../puzzle/coach/mistakes.js';
import { formatPlacement } from '../../puzzle/format.js';
import type { Puzzle } from './puzzle.js';
import type { Attempt, Entry, Grade, RoundSetup } from './round.js';

export type Graded = Pick<Entry, 'given' | 'grade'>;
export type Task = Pick<RoundSetup, 'mode' | 'puzzle'>;

export function describeGuess({ time, count }: Answer): string {
  return `time ${time}, ${countOf(count, 'marker')}`;
}

export function describeAttempt(attempt: Attempt): string {
  return 'time' in attempt ? describeGuess(attempt) : formatPlacement(attempt);
}

export function gradeOf({ system, solution }: Puzzle, attempt: Attempt): Grade {
  if ('time' in attempt) {
    if (attempt.time !== solution.time) return 'wrong';
    return attempt.count === solution.markers.length ? 'right' : 'right time';
  }
  const { kind } = judgePlacement(system, solution, attempt);
  if (kind === 'unsafe') return 'wrong';
  return kind === 'best' ? 'right' : 'right time';
}
