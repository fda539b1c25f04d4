import {
  isLetter,
  isWord,
  looksNumeric,
  startsLine,
  type Token,
  wholeNumber,
} from '../../language/lexer/tokens.js';
import { isLabel, type TunnelSystem } from '../system.js';
import { looksLikeRow } from './find-start.js';

/** A stretch of a text that is no part of a data set. */
export interface Gap {
  /** `inside` is between two rows, and `beside` is in a column to their right. */
  readonly kind: 'above' | 'between' | 'inside' | 'beside' | 'below';
  readonly tokens: readonly Token[];
}

/** A text as its data sets, and all that stands around them. */
export interface Document {
  /** `rows` are the contest's rows, with line numbers or with no count. */
  readonly form: 'contest' | 'rows' | 'list';
  readonly systems: readonly TunnelSystem[];
  /** In the order of the text. */
  readonly gaps: readonly Gap[];
  /** The words inside a data set that were read without their punctuation. */
  readonly punctuated: readonly Token[];
  readonly finalZero: Token | undefined;
  readonly hasDataSetsLeft: boolean;
}

/** Enough for a page's footer and the next page's header. */
export const MAX_INTERRUPTION_TOKENS = 40;

interface Expectation {
  /** Of the row that is due; missing after the last. */
  readonly nextLabel?: string;
  /** Whether a column of output may stand beside this line: it starts beside the count. */
  readonly hasColumn: boolean;
}

export function isAnswerBeside(tokens: readonly Token[], index: number): boolean {
  return [index, index + 1].every(
    (cell) => !startsLine(tokens, cell) && wholeNumber(tokens[cell]) !== undefined,
  );
}

/**
 * What a paste from a document puts between two rows: a page line, or the output column. It counts
 * only if the row that is due follows it, so a damaged row is never passed over as one.
 */
export function findInterruption(
  tokens: readonly Token[],
  from: number,
  { nextLabel, hasColumn }: Expectation,
): Gap | undefined {
  const first = tokens[from];
  if (!first || (isLabel(first.text) && looksNumeric(tokens[from + 1]))) return undefined;
  const isDue = (index: number): boolean =>
    tokens[index]?.text.toUpperCase() === nextLabel && looksNumeric(tokens[index + 1]);
  if (hasColumn && isAnswerBeside(tokens, from) && (startsLine(tokens, from + 2) || isDue(from + 2)))
    return { kind: 'beside', tokens: tokens.slice(from, from + 2) };
  if (!nextLabel) return undefined;
  // On a row's own line, a stray number or letter is more likely a slip in that row.
  const isSpeech = isWord(first) || !/[\p{L}\d]/u.test(first.text);
  if (!isSpeech && !startsLine(tokens, from)) return undefined;
  for (let index = from + 1; index <= from + MAX_INTERRUPTION_TOKENS; index++) {
    if (isDue(index) && (isSpeech || startsLine(tokens, index))) {
      const passed = tokens.slice(from, index);
      const isRestOfRow = passed.some(isLetter) && !passed.some(isWord);
      return isRestOfRow ? undefined : { kind: 'inside', tokens: passed };
    }
    if (looksLikeRow(tokens, index) && !isDue(index + 2)) return undefined;
  }
  return undefined;
}
