import { decode, detectEncoding, type Source } from '../input/decode.js';
import { LIMITS } from '../input/limits.js';
import { groupByLine, type Token, textOf, tokenize, wholeNumber } from '../input/tokens.js';
import { Refusal } from '../refusal.js';
import { formatNumber, printable } from '../words.js';
import type { Answer } from './mistakes.js';

export interface OutputLine {
  readonly text: string;
  /** Missing where the line is not two whole numbers. */
  readonly answer?: Answer;
}

function readLine(tokens: readonly Token[]): OutputLine {
  const text = printable(textOf(tokens), 24);
  const [time, count] = tokens.map(wholeNumber);
  return tokens.length === 2 && time !== undefined && count !== undefined
    ? { text, answer: { time, count } }
    : { text };
}

function inPairs(tokens: readonly Token[]): Token[][] {
  return Array.from({ length: Math.ceil(tokens.length / 2) }, (_, pair) =>
    tokens.slice(2 * pair, 2 * pair + 2),
  );
}

export function readOutput(source: Source): OutputLine[] {
  // An output has no use for a decimal comma, so 8,1 is two cells.
  const tokens = tokenize(decode(source).replaceAll(',', ' '));
  const byLine = groupByLine(tokens);
  // Chat options flatten a paste onto one line.
  const lines = byLine.length === 1 ? inPairs(tokens) : byLine;
  if (lines.length > 2 * LIMITS.dataSets) {
    throw new Refusal({
      problem: `The output passes the limit of ${formatNumber(2 * LIMITS.dataSets)} lines.`,
      fix: 'An output has one line for each data set.',
    });
  }
  return lines.map(readLine);
}

/** A quick look at the start of a file: an output is numbers alone, where an input has labels. */
export function looksLikeOutput(source: Source): boolean {
  const start = source.slice(0, 256);
  const text = typeof start === 'string' ? start : new TextDecoder(detectEncoding(start)).decode(start);
  return /^\s*\d+[ \t]+\d[\d\s]*$/.test(text);
}
