import type { Position } from '../../refusal.js';
import { printable } from '../../words.js';
import { undoSlackMarkup } from './slack-text.js';

export interface Token {
  readonly text: string;
  readonly line: number;
}

const LINE_END = /\r*\n|[\r\v\f\x85\u2028\u2029]/;
const FENCE_WITH_LANGUAGE = /(?:```|~~~)[a-z][\w+-]*\s*$/i;
const TABLE_RULE = /^[\s|:+=-]*$/;
const INVISIBLE = /[\u00ad\u200b-\u200f\u2060\ufeff]+/g;
// biome-ignore lint/suspicious/noControlCharactersInRegex: 1A is the DOS end mark
const SEPARATORS = /[\s`|>;\x1a]+|~~~/;
const DECIMAL_COMMA = /^"?\d+,\d+"?$/;
const CELL = /"\d+,\d+"|[^,]+/g;
const QUOTES = /^["'“”‘’]|["'“”‘’]$/g;

/** Invisible characters inside a number or a label leave it whole, as the reader of the screen sees it. */
function removeInvisible(line: string): string {
  return line.replace(INVISIBLE, (run, index: number) => {
    const neighbours = `${line[index - 1]}${line[index + run.length]}`;
    return /^(\d\d|[a-z][a-z])$/i.test(neighbours) ? '' : ' ';
  });
}

function cellsOf(word: string): string[] {
  // Among spaces, 9,5 is one number with a decimal comma rather than two cells.
  const isOneNumber = DECIMAL_COMMA.test(word.endsWith(',') ? word.slice(0, -1) : word);
  const cells = isOneNumber ? [word.replace(/,$/, '')] : (word.match(CELL) ?? []);
  return cells.map((cell) => cell.replace(QUOTES, ''));
}

function wordsOf(line: string): string[] {
  if (/^[\w ]*$/.test(line)) return line.split(' ');
  if (TABLE_RULE.test(line)) return [];
  return removeInvisible(line)
    .replace(/[\uff01-\uff5e]/g, (fullWidth) => fullWidth.normalize('NFKC'))
    .replace(FENCE_WITH_LANGUAGE, '')
    .split(SEPARATORS)
    .flatMap(cellsOf);
}

/** The words of a text, without what chat clients, editors and spreadsheets put around them. */
export function tokenize(text: string): Token[] {
  const tokens: Token[] = [];
  for (const [index, line] of undoSlackMarkup(text).split(LINE_END).entries()) {
    for (const word of wordsOf(line)) if (word) tokens.push({ text: word, line: index + 1 });
  }
  return tokens;
}

/** Spreadsheets write 3 as 3.0. Three zeros are not taken, since 1.000 may be a thousand. */
export function wholeNumber(token: Token | undefined): number | undefined {
  return token && /^\+?\d+(\.00?)?$/.test(token.text) ? Number(token.text) : undefined;
}

export function groupByLine(tokens: readonly Token[]): Token[][] {
  const lines: Token[][] = [];
  for (const token of tokens) {
    const current = lines.at(-1);
    if (current?.[0]?.line === token.line) current.push(token);
    else lines.push([token]);
  }
  return lines;
}

export function textOf(tokens: readonly Token[]): string {
  return groupByLine(tokens)
    .map((line) => line.map(({ text }) => text).join(' '))
    .join('\n');
}

/** A token among its neighbours on the same line. */
export function positionOf(tokens: readonly Token[], index: number): Position {
  const line = tokens[index]?.line ?? 1;
  const show = (from: number, to: number): string[] =>
    tokens
      .slice(Math.max(0, from), to)
      .filter((token) => token.line === line)
      .map(({ text }) => printable(text, 20));
  const before = show(index - 7, index);
  const [offender = ''] = show(index, index + 1);
  return {
    line,
    excerpt: [...before, offender, ...show(index + 1, index + 6)].join(' '),
    column: before.reduce((width, word) => width + word.length + 1, 0),
    length: offender.length,
  };
}
