// Turns the contest's rows, as an editor shows them or as people copy them, back into the contest's form.
import { at } from '../../base/at.js';
import { looksNumeric, startsLine, type Token, wholeNumber } from '../../language/lexer/tokens.js';
import { isLabel, placeOf } from '../system.js';
import { findStart, looksLikeRow } from './find-start.js';

const MIN_NUMBERED_LINES = 3;
const COUNT_NAME = /^(?:places|nodes|vertices|rooms|n|=)$/i;

/** The numbers that count up from the one at `first`, for as long as each line starts with the next one. */
function lineNumbersFrom(tokens: readonly Token[], first: number): Set<number> {
  const firstNumber = wholeNumber(tokens[first]);
  if (firstNumber === undefined) return new Set();
  const found = new Set([first]);
  for (let index = first + 1; index < tokens.length; index++) {
    const isNext = wholeNumber(tokens[index]) === firstNumber + found.size;
    // A chat's option joins all lines into one. There, a line number follows the number that ends a row.
    const followsRow = looksNumeric(tokens[index - 1]) && !found.has(index - 1);
    if (isNext && (startsLine(tokens, index) || followsRow)) found.add(index);
    else if (startsLine(tokens, index)) break;
  }
  return found;
}

/** Gives the same array if the puzzle's lines are not numbered. */
export function withoutLineNumbers(tokens: readonly Token[]): readonly Token[] {
  const start = findStart(tokens) ?? 0;
  // The first row's line number can pass for the count, so the numbering may begin just before the start.
  const numbers = [start - 2, start - 1, start]
    .map((first) => lineNumbersFrom(tokens, first))
    .reduce((longest, found) => (found.size > longest.size ? found : longest));
  return numbers.size < MIN_NUMBERED_LINES ? tokens : tokens.filter((_, index) => !numbers.has(index));
}

/** A number that ends a line of words, as in "Example 1", is part of a heading. */
function followsCount(tokens: readonly Token[], row: number): boolean {
  if (!looksNumeric(tokens[row - 1])) return false;
  return (
    !startsLine(tokens, row) || startsLine(tokens, row - 1) || COUNT_NAME.test(tokens[row - 2]?.text ?? '')
  );
}

/**
 * The rows from `start` on, until a label has a second row. The places are those that the rows name,
 * so a row that is missing is reported, and does not just make the puzzle smaller.
 */
function measureRows(tokens: readonly Token[], start: number): { places: number; end: number } {
  const rows = new Set<number>();
  let [places, end] = [0, start];
  while (isLabel(tokens[end]?.text ?? '') && looksNumeric(tokens[end + 1])) {
    const place = placeOf(at(tokens, end).text);
    // After the last row, "is 7 2 right?" also starts with two letters and a number.
    if (rows.has(place) || (place >= places && !looksLikeRow(tokens, end))) break;
    rows.add(place);
    const next = end + 2 + 2 * (wholeNumber(tokens[end + 1]) ?? 0);
    const labels = tokens.slice(end, next).filter(({ text }) => isLabel(text));
    places = labels.reduce((max, { text }) => Math.max(max, placeOf(text) + 1), places);
    end = next;
  }
  return { places, end };
}

/** Puts a count above each data set that has none. Gives the same array if all have one. */
export function withCounts(tokens: readonly Token[]): readonly Token[] {
  const counted: Token[] = [];
  let end = 0;
  for (const [index, token] of tokens.entries()) {
    if (index >= end && token.text.toUpperCase() === 'A' && looksLikeRow(tokens, index)) {
      const rows = measureRows(tokens, index);
      // The 0 that ends the surface's row is not the next data set's count.
      if (index === end || !followsCount(tokens, index))
        counted.push({ text: String(rows.places), line: tokens[index - 1]?.line ?? 0 });
      end = rows.end;
    }
    counted.push(token);
  }
  return counted.length === tokens.length ? tokens : counted;
}
