// A list of tunnels is written as "A: B 2, C 5" or as "A B 2", with any of several marks between its parts.
// Either way, an entry is a source and then pairs of a target and a time.
import { looksNumeric, type Token } from '../../language/lexer/tokens.js';

/** A label, a number or any other word. One token can hold several, as `A→B(2)` does. */
export interface Cell extends Token {
  /** The index of the token that it came from. */
  readonly index: number;
  /** Set for a label, in upper case. */
  readonly label?: string;
}

const CONNECTOR = /^(?:to|takes|[→:=–—-]+)$/i;
const COMPOUND = /^([a-z]|[A-Z]{1,2})(?:[→:–—-]{1,2}([a-z]|[A-Z]{1,2}))?(?:\(?(\d.*))?$/;

export function cellsOf(tokens: readonly Token[]): Cell[] {
  // Labels have no gaps, so without a Z, two capitals are a word such as OK.
  const longestLabel = tokens.some(({ text }) => text === 'Z' || text.startsWith('Z→')) ? 2 : 1;
  return tokens.flatMap((token, index): Cell[] => {
    if (CONNECTOR.test(token.text)) return [];
    const parts = COMPOUND.exec(token.text)?.slice(1) ?? [token.text];
    return parts.filter(Boolean).map((text) => {
      const isLabel = text.length <= longestLabel && /^(?:[a-z]|[A-Z]+)$/.test(text);
      return { ...token, text, index, label: isLabel ? text.toUpperCase() : undefined };
    });
  });
}

/** A target and its time. */
export function isPair(cells: readonly Cell[], index: number): boolean {
  const [target, time] = [cells[index], cells[index + 1]];
  return target?.label !== undefined && looksNumeric(time) && time?.line === target.line;
}

/** A source with a first pair. The contest's rows never have two labels in a row. */
export function startsEntry(cells: readonly Cell[], index: number): boolean {
  const source = cells[index];
  return source?.label !== undefined && isPair(cells, index + 1) && cells[index + 1]?.line === source.line;
}

/**
 * The index of the first entry, if the cells hold a list. One entry alone is not enough, since it may be
 * a remark such as "make B>D 5", unless it is the lair's and nothing else is said.
 */
export function findFirstEntry(cells: readonly Cell[]): number | undefined {
  const starts = [...cells.keys()].filter((index) => startsEntry(cells, index));
  const isList = starts.some((start) => {
    let end = start + 1;
    while (isPair(cells, end)) end += 2;
    if (start === 0 && end === cells.length) return cells[0]?.label === 'A';
    // A line number or an empty row may stand between two entries.
    if (!startsEntry(cells, end) && (looksNumeric(cells[end]) || cells[end]?.label)) end++;
    return startsEntry(cells, end);
  });
  return isList ? starts[0] : undefined;
}
