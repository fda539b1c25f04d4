import { at } from '../../at.js';
import { Refusal } from '../../refusal.js';
import { formatNumber, listSome, printable } from '../../words.js';
import { brokenRules, CONTEST } from '../contest-rules.js';
import type { TunnelSystem } from '../system.js';
import { DataSetReader } from './data-set.js';
import { decode, type Source } from './decode.js';
import { findStart } from './find-start.js';
import { LIMITS } from './limits.js';
import { positionOf, type Token, textOf, tokenize, wholeNumber } from './tokens.js';

export interface ParsedInput {
  readonly systems: readonly TunnelSystem[];
  /** What was ignored, and which contest rules are broken. */
  readonly notes: readonly string[];
}

/** An input with the words found around its data sets. */
export interface Document {
  readonly systems: readonly TunnelSystem[];
  readonly above: readonly Token[];
  readonly finalZero: Token | undefined;
  readonly below: readonly Token[];
}

const isNumber = (token: Token): boolean => wholeNumber(token) !== undefined;
const quote = (tokens: readonly Token[]): string =>
  `"${printable(textOf(tokens.slice(0, 30)).replaceAll('\n', ' '))}"`;

/** Without a final 0, only what cannot be a damaged data set may be passed over. */
function isAfterword(tokens: readonly Token[], from: number, dataSets: number): boolean {
  let index = from;
  while (index < tokens.length && !/\d/.test(at(tokens, index).text)) index++;
  if (index === tokens.length) return true;
  return dataSets > 0 && tokens.length - from === dataSets * 2 && tokens.slice(from).every(isNumber);
}

function noDataSet(tokens: readonly Token[]): Refusal {
  const fix = 'Start with the number of places, then a row for each, as in: 2 A 1 B 5 B 0';
  if (tokens.length === 0) return new Refusal({ problem: 'The input is empty.', fix });
  const problem = `Expected a data set, but found ${quote(tokens)}.`;
  return new Refusal({ problem, fix, position: { ...positionOf(tokens, 0), dataSet: 1 } });
}

export function readDocument(source: Source): Document {
  const tokens = tokenize(decode(source));
  const start = findStart(tokens) ?? 0;
  const systems: TunnelSystem[] = [];
  let next = start;
  if (!tokens.slice(start, start + 2).some(({ text }) => /\d/.test(text))) throw noDataSet(tokens);
  while (wholeNumber(tokens[next]) !== 0 && !isAfterword(tokens, next, systems.length)) {
    if (systems.length === LIMITS.dataSets) {
      throw new Refusal({
        problem: `The input passes the limit of ${formatNumber(LIMITS.dataSets)} data sets.`,
        fix: 'Split it into smaller files.',
        position: { ...positionOf(tokens, next), dataSet: systems.length + 1 },
      });
    }
    const reader = new DataSetReader(tokens, next, systems.length + 1);
    systems.push(reader.read());
    next = reader.next;
  }
  if (systems.length === 0) throw noDataSet(tokens);
  const finalZero = wholeNumber(tokens[next]) === 0 ? tokens[next++] : undefined;
  return { systems, above: tokens.slice(0, start), finalZero, below: tokens.slice(next) };
}

function layoutNotes({ above, finalZero, below }: Document): string[] {
  const notes: string[] = [];
  if (above.length > 0) notes.push(`Ignored the text above the first data set: ${quote(above)}.`);
  if (!finalZero) notes.push('There is no final 0, which a contest file ends with.');
  if (finalZero && findStart(below) !== undefined) {
    notes.push(
      `Data sets after the final 0 on line ${finalZero.line} were NOT solved. Remove that 0 to solve them.`,
    );
  } else if (below.length > 0) {
    notes.push(
      `Ignored the text from line ${at(below, 0).line} on, after the last data set: ${quote(below)}.`,
    );
  }
  return notes;
}

/** One note per rule, however many data sets break it. */
function ruleNotes(systems: readonly TunnelSystem[]): string[] {
  const breakers = new Map<string, number[]>();
  for (const [index, system] of systems.entries()) {
    for (const rule of brokenRules(system)) {
      const dataSets = breakers.get(rule) ?? [];
      dataSets.push(index + 1);
      breakers.set(rule, dataSets);
    }
  }
  const notes = [...breakers].map(
    ([rule, sets]) =>
      `Outside the contest rule "${rule}": data set${sets.length > 1 ? 's' : ''} ${listSome(sets, 3)}.`,
  );
  if (systems.length > CONTEST.dataSets)
    notes.push(`Outside the contest rule "at most ${CONTEST.dataSets} data sets".`);
  return notes;
}

/**
 * Reads a `markers.in`, however it was saved or pasted.
 * @throws {Refusal} with the data set, the line, the cause and the fix.
 */
export function parse(source: Source): ParsedInput {
  const document = readDocument(source);
  return { systems: document.systems, notes: [...layoutNotes(document), ...ruleNotes(document.systems)] };
}

/** Whether a text that is still being typed has begun a puzzle and not yet finished it. */
export function awaitsMore(text: string): boolean {
  try {
    return !readDocument(text).finalZero && text.trim().includes('\n');
  } catch (error) {
    return error instanceof Refusal && error.details.unfinished === true;
  }
}
