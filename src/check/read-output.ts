import { Refusal } from '../base/refusal.js';
import { formatNumber, printable } from '../base/words.js';
import { tokenizeExactly } from '../language/lexer/tokenize.js';
import { groupByLine, inPairs, type Token, textOf, wholeNumber } from '../language/lexer/tokens.js';
import { decode, detectEncoding, type Source } from '../puzzle/input/decode.js';
import { LIMITS } from '../puzzle/input/limits.js';
import type { Answer } from '../puzzle/system.js';

export interface OutputLine {
  readonly text: string;
  /** Missing if the line is not two whole numbers. */
  readonly answer?: Answer;
}

function readLine(tokens: readonly Token[]): OutputLine {
  const text = printable(textOf(tokens), 24);
  const [time, count] = tokens.map(wholeNumber);
  return tokens.length === 2 && time !== undefined && count !== undefined
    ? { text, answer: { time, count } }
    : { text };
}

/** An output has no use for a decimal comma, so 8,1 is two cells. */
const tokensOf = (source: Source): Token[] => tokenizeExactly(decode(source).replaceAll(',', ' '));

/** Chat options flatten a paste onto one line. */
function isFlattened(tokens: readonly Token[]): boolean {
  return (
    tokens.length > 2 &&
    tokens.every((token) => token.line === tokens[0]?.line && wholeNumber(token) !== undefined)
  );
}

/** Notes on what this reader accepts and a contest judge would not. */
export function outputNotes(text: string): string[] {
  return [
    ...(/\d *[,;|] *\d/.test(text)
      ? ['A contest judge wants a space between the two numbers, and nothing else.']
      : []),
    ...(isFlattened(tokensOf(text))
      ? ['The output came on one line. A contest judge wants a line for each data set.']
      : []),
  ];
}

export function readOutput(source: Source): OutputLine[] {
  const tokens = tokensOf(source);
  const lines = isFlattened(tokens) ? inPairs(tokens) : groupByLine(tokens);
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
