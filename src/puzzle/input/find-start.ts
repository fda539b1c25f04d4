import { isLabel, placeOf } from '../system.js';
import { type Token, tokenize, wholeNumber } from './tokens.js';

const looksNumeric = (token: Token | undefined): boolean => /^[-+]?\d/.test(token?.text ?? '');
const looksLikeLabel = (token: Token | undefined): boolean => isLabel(token?.text ?? '');

function looksLikeRow(tokens: readonly Token[], index: number): boolean {
  const label = tokens[index]?.text ?? '';
  if (!isLabel(label) || !looksNumeric(tokens[index + 1])) return false;
  // Words such as "of" and "no" are labels only in a system large enough to have them.
  if (label.length > 1 && placeOf(label) >= (wholeNumber(tokens[index - 1]) ?? 0)) return false;
  if (wholeNumber(tokens[index + 1]) === 0) return true;
  return looksLikeLabel(tokens[index + 2]) && looksNumeric(tokens[index + 3]);
}

/**
 * Where the first data set starts, passing over a title. A damaged first data set must not be
 * mistaken for a title, so anything shaped like a row counts as the start, right or wrong.
 */
export function findStart(tokens: readonly Token[], from = 0): number | undefined {
  const startsLine = (index: number): boolean => tokens[index - 1]?.line !== tokens[index]?.line;
  for (let index = from; index < tokens.length; index++) {
    const next = tokens[index + 1];
    if (startsLine(index) && looksNumeric(tokens[index]) && next?.text.toUpperCase() === 'A') {
      if (startsLine(index + 1) || looksNumeric(tokens[index + 2])) return index;
    }
    if (!looksLikeRow(tokens, index)) continue;
    const followsCount = index > from && looksNumeric(tokens[index - 1]);
    if (followsCount && startsLine(index - 1)) return index - 1;
    // In "Problem E 6 A 2 B 3", the E ends the title.
    if (tokens[index + 2]?.text.toUpperCase() === 'A' && looksLikeRow(tokens, index + 2)) return index + 1;
    return followsCount ? index - 1 : index;
  }
  return undefined;
}

export function holdsDataSet(text: string): boolean {
  return findStart(tokenize(text)) !== undefined;
}
