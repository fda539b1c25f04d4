import { tokenize } from '../../language/lexer/tokenize.js';
import { isLetter, looksNumeric, startsLine, type Token, wholeNumber } from '../../language/lexer/tokens.js';
import { isLabel, placeOf } from '../system.js';
import { cellsOf, findFirstEntry } from './list-cells.js';

const MAX_TOKENS_ABOVE_LIST = 5000;
const MAX_ENTRY_TOKENS = 100;

const isLair = (token: Token | undefined): boolean => token?.text === 'A' || token?.text === 'a';

export function looksLikeRow(tokens: readonly Token[], index: number): boolean {
  const { text: label = '', typed = '' } = tokens[index] ?? {};
  if (!isLabel(label) || !looksNumeric(tokens[index + 1]) || typed.endsWith('=')) return false;
  // Words such as "of" and "no" are labels only in a system large enough to have them.
  const places = wholeNumber(tokens[index - 1]) ?? 0;
  const mayBePlace = (text: string): boolean => text.length === 1 || placeOf(text) < places;
  if (!mayBePlace(label)) return false;
  if (wholeNumber(tokens[index + 1]) === 0) return true;
  const target = tokens[index + 2]?.text ?? '';
  return isLabel(target) && (mayBePlace(target) || target < 'a') && looksNumeric(tokens[index + 3]);
}

/** A count and then the lair's row, even if that is damaged. */
function opensDataSet(tokens: readonly Token[], index: number): boolean {
  if (!isLair(tokens[index + 1]) || !looksNumeric(tokens[index])) return false;
  const row = tokens.slice(index + 2, index + 5);
  if (startsLine(tokens, index))
    return looksNumeric(row[0]) || row.length === 0 || (row.some(looksNumeric) && isLetter(row[1]));
  if (isLetter(row[1]) && looksNumeric(row[2]) && tokens[index + 1]?.text === 'A') return true;
  return (
    wholeNumber(row[0]) !== undefined && (tokens[index + 1]?.text === 'A' || isLabel(row[1]?.text ?? ''))
  );
}

/** The length of one row that a sentence speaks of, as in "is the row C 1 F 4 right?" or "needs a 0". */
function lengthOfMention(tokens: readonly Token[], index: number): number | undefined {
  if (startsLine(tokens, index) || !/^\p{L}\D+$/u.test(tokens[index - 1]?.text ?? '')) return undefined;
  const length = 2 + 2 * (wholeNumber(tokens[index + 1]) ?? 0);
  let end = index + 1;
  while (
    end <= index + length &&
    !startsLine(tokens, end) &&
    (isLetter(tokens[end]) || looksNumeric(tokens[end]))
  )
    end++;
  const isOneRow = end - index <= length && tokens[index]?.line === tokens[end - 1]?.line;
  return isOneRow && !looksLikeRow(tokens, end) ? end - index : undefined;
}

/**
 * Where the next data set in the contest's form starts, passing over talk. A damaged data set must not be mistaken for
 * talk, so anything shaped like one counts as the start, right or wrong.
 */
export function findDataSet(tokens: readonly Token[], from = 0): number | undefined {
  for (let index = from; index < tokens.length; index++) {
    if (!looksNumeric(tokens[index]) && !looksNumeric(tokens[index + 1])) continue;
    if (opensDataSet(tokens, index)) return index;
    if (!looksLikeRow(tokens, index)) continue;
    const followsCount = index > from && looksNumeric(tokens[index - 1]);
    if (followsCount && (index - 1 === from || startsLine(tokens, index - 1))) return index - 1;
    // In "Problem E 6 A 2 B 3", the E ends the title.
    if (isLair(tokens[index + 2]) && looksLikeRow(tokens, index + 2)) return index + 1;
    if (followsCount) return index - 1;
    const mention = lengthOfMention(tokens, index);
    if (mention === undefined) return index;
    index += mention - 1;
  }
  return undefined;
}

/** Where a list of tunnels starts. Its pairs look like the contest's rows, so it starts near the first such row. */
export function findList(tokens: readonly Token[], firstRow: number | undefined): number | undefined {
  const cells = cellsOf(
    tokens.slice(0, Math.min(firstRow ?? Infinity, MAX_TOKENS_ABOVE_LIST) + MAX_ENTRY_TOKENS),
  );
  return cells[findFirstEntry(cells) ?? -1]?.index;
}

/** Where a puzzle in any form starts. */
export function findStart(tokens: readonly Token[]): number | undefined {
  const dataSet = findDataSet(tokens);
  const list = findList(tokens, dataSet);
  return list === undefined ? dataSet : Math.min(list, dataSet ?? list);
}

/** Longer than any chat message. */
export const MAX_MESSAGE_LENGTH = 50_000;

export function holdsDataSet(text: string): boolean {
  return findStart(tokenize(text)) !== undefined;
}

/** For the main thread, which leaves a text too long for a chat to a worker. */
export function mayHoldDataSet(text: string): boolean {
  return text.length > MAX_MESSAGE_LENGTH || holdsDataSet(text);
}
