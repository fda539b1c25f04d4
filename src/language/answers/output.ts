import { groupByLine, inPairs } from '../lexer/tokens.js';
import { CLOSERS, isSmallTalk, list } from '../vocabulary.js';
import { type Word, withoutPhrases } from '../words.js';
import { findPairs, splitGlued } from './pairs.js';

/** Words that say that an output is someone else's. */
export const REFERENCE_WORDS = list(
  'example, sample, expected, expects, official, judge, judges, correct, should',
);

/** What a program might print for a number, right or wrong. "2nd", "9:30" and "100%" are talk. */
const NUMERAL = /^(?:[-+.]?\d(?!.*(?:[a-z]{2}$|%$|[:/]\d)).{0,30}|-?(?:nan|inf|infinity|undefined|null))$/;

const isNumeral = ({ plain }: Word): boolean => NUMERAL.test(plain);

/** The cells of a line that holds only numbers. A typo such as "5 x" is a line of output too. */
function cellsOf(line: readonly Word[]): Word[] | undefined {
  const heading = line.findIndex(({ plain, typed }) => plain === 'output' && typed?.endsWith(':'));
  const cells = withoutPhrases(line.slice(heading + 1), CLOSERS).flatMap(splitGlued);
  const isCell = (cell: Word): boolean =>
    isNumeral(cell) || (cell.plain.length === 1 && !isSmallTalk(cell.plain));
  return cells.some(isNumeral) && cells.every(isCell) ? cells : undefined;
}

export interface Output {
  /** Chat options flatten a paste, so a long line has been split into a line for each data set. */
  readonly lines: readonly (readonly Word[])[];
  /** The lines of the message that it came from, and the other lines. */
  readonly typed: readonly (readonly Word[])[];
  readonly others: readonly (readonly Word[])[];
}

/**
 * Finds what is plainly an output: one block of lines that hold only numbers, with no other answer anywhere.
 * With a second block, or an answer in a sentence, nobody can tell which is the sender's own.
 */
export function findOutput(words: readonly Word[]): Output | undefined {
  const blocks: { typed: Word[]; cells: Word[] }[][] = [[]];
  const lines = groupByLine(words);
  for (const typed of lines) {
    const cells = cellsOf(typed);
    if (cells) blocks.at(-1)?.push({ typed, cells });
    else blocks.push([]);
  }
  const [block, another] = blocks.filter((found) => found.some(({ cells }) => cells.length > 1));
  if (!block || another) return undefined;
  const typed = new Set(block.map((line) => line.typed));
  const others = lines.filter((line) => !typed.has(line));
  if (findPairs(others.flat().flatMap(splitGlued)).offered.length > 0) return undefined;
  const split = block.flatMap(({ cells }) => (cells.length > 3 ? inPairs(cells) : [cells]));
  return { lines: split, typed: [...typed], others };
}
