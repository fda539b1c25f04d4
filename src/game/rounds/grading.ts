import { at } from '../../base/at.js';
import { groupBy } from '../../base/group-by.js';
import { countOf, printable } from '../../base/words.js';
import { judgePlacement } from '../../puzzle/coach/placement.js';
import { formatPlacement } from '../../puzzle/format.js';
import type { Answer } from '../../puzzle/system.js';
import type { Puzzle } from './puzzle.js';
import type { Attempt, Entry, Grade, RoundSetup } from './round.js';

export type Graded = Pick<Entry, 'given' | 'grade'>;
export type Question = Pick<RoundSetup, 'mode' | 'puzzle'>;

export function describeTimeAndCount({ time, count }: Answer): string {
  return `time ${time}, ${countOf(count, 'marker')}`;
}

export function describeAttempt(attempt: Attempt): string {
  return 'time' in attempt ? describeTimeAndCount(attempt) : formatPlacement(attempt);
}

const MAX_ANSWER_LENGTH = 60;

/** Each answer with its number of players, the commonest first. A lone answer is left out, since all may know whose it is. */
export function commonestAnswers(
  entries: readonly Graded[],
): (Graded & { words: string; players: number })[] {
  if (entries.length < 2) return [];
  const groups = groupBy(entries, ({ given }) =>
    describeAttempt('time' in given ? given : given.toSorted((a, b) => (a.from < b.from ? -1 : 1))),
  );
  return [...groups]
    .sort(([a, ofA], [b, ofB]) => ofB.length - ofA.length || (a < b ? -1 : 1))
    .map(([words, same]) => {
      const { given, grade } = at(same, 0);
      return { given, grade, words: printable(words, MAX_ANSWER_LENGTH), players: same.length };
    });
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
