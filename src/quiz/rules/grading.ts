import { judgePlacement } from '../../puzzle/coach/judge-placement.js';
import type { Answer } from '../../puzzle/coach/mistakes.js';
import { readPlacement } from '../../puzzle/coach/read-placement.js';
import { formatPlacement } from '../../puzzle/format.js';
import { Refusal } from '../../refusal.js';
import { countOf, printable } from '../../words.js';
import type { Puzzle } from './puzzle.js';
import type { Entry, Setting } from './round.js';

export type Graded = Pick<Entry, 'given' | 'grade'>;

const TIME_FIRST = /^(?:time )?(\d{1,9}) (\d{1,9})(?: markers?)?$|^time (\d{1,9}) markers? (\d{1,9})$/;
const COUNT_FIRST = /^(?:(\d{1,9}) markers?|markers? (\d{1,9})) time (\d{1,9})$/;

export function describeGuess({ time, count }: Answer): string {
  return `time ${time}, ${countOf(count, 'marker')}`;
}

/** Reads `8 1`, `8,1`, `time 8, 1 marker` and the like. */
export function readGuess(typed: string): Answer {
  const text = typed
    .normalize('NFKC')
    .toLowerCase()
    .replace(/(?:[\s\u200b,;:=/`"']|\band\b|\bwith\b|\.$)+/g, ' ')
    .trim();
  const timeFirst = TIME_FIRST.exec(text);
  if (timeFirst)
    return { time: Number(timeFirst[1] ?? timeFirst[3]), count: Number(timeFirst[2] ?? timeFirst[4]) };
  const countFirst = COUNT_FIRST.exec(text);
  if (countFirst) return { time: Number(countFirst[3]), count: Number(countFirst[1] ?? countFirst[2]) };
  throw new Refusal({
    problem: `"${printable(typed)}" is not an answer.`,
    fix: 'Type two whole numbers: the fastest time, then the number of markers.',
  });
}

function gradeGuess({ solution }: Puzzle, guess: Answer): Graded {
  const given = describeGuess(guess);
  if (guess.time !== solution.time) return { given, grade: 'wrong' };
  return { given, grade: guess.count === solution.markers.length ? 'right' : 'right time' };
}

function gradePlacement({ system, solution }: Puzzle, typed: string): Graded {
  const markers = readPlacement(typed, system);
  const given = formatPlacement(markers);
  const { kind } = judgePlacement(system, solution, markers);
  if (kind === 'unsafe') return { given, grade: 'wrong' };
  return { given, grade: kind === 'best' ? 'right' : 'right time' };
}

/**
 * Grades typed text, or in choice mode the index of an option.
 * @throws {Refusal} for a slip that is no answer at all. Its words never depend on the solution.
 */
export function grade({ mode, puzzle }: Setting, typed: string): Graded {
  if (mode === 'place') return gradePlacement(puzzle, typed);
  if (mode === 'answer') return gradeGuess(puzzle, readGuess(typed));
  const choice = /^\d$/.test(typed) ? puzzle.choices.flat()[Number(typed)] : undefined;
  if (!choice) throw new Refusal({ problem: 'That is not one of the options.', fix: 'Tap one on the post.' });
  return gradeGuess(puzzle, choice);
}
