import { Refusal } from '../../base/refusal.js';
import { formatNumber } from '../../base/words.js';
import {
  isLetter,
  isWord,
  looksNumeric,
  positionOf,
  startsLine,
  type Token,
  wholeNumber,
} from '../../language/lexer/tokens.js';
import { quote } from '../../language/talk.js';
import type { TunnelSystem } from '../system.js';
import { DataSetReader } from './data-set.js';
import { findDataSet } from './find-start.js';
import { type Document, type Gap, isAnswerBeside, MAX_INTERRUPTION_TOKENS } from './gaps.js';
import { LIMITS } from './limits.js';

interface DataSet {
  readonly system: TunnelSystem;
  readonly reader: DataSetReader;
}

const AFTER_A_COUNT = /^(?:places|nodes|vertices|rooms)$/i;

function noDataSet(tokens: readonly Token[]): Refusal {
  const fix = 'Start with the number of places, then a row for each, as in: 2 A 1 B 5 B 0';
  if (tokens.length === 0) return new Refusal({ problem: 'The input is empty.', fix });
  const problem = `Expected a data set, but found ${quote(tokens)}.`;
  return new Refusal({ problem, fix, position: { ...positionOf(tokens, 0), dataSet: 1 } });
}

/** A count that the output column, a page line or a word keeps apart from the first row. */
function findDistantCount(tokens: readonly Token[], from: number, start: number): number | undefined {
  const row = looksNumeric(tokens[start]) ? start + 1 : start;
  let hasPassedWord = false;
  for (let index = start - 1; index >= Math.max(from, start - MAX_INTERRUPTION_TOKENS); index--) {
    hasPassedWord ||= isWord(tokens[index]);
    if (!wholeNumber(tokens[index])) continue;
    const hasAnswerBeside = isAnswerBeside(tokens, index + 1);
    if (hasAnswerBeside && index + 3 === row) return index;
    const hasOwnLine = startsLine(tokens, index) && startsLine(tokens, index + (hasAnswerBeside ? 3 : 1));
    if ((hasOwnLine && hasPassedWord) || AFTER_A_COUNT.test(tokens[index + 1]?.text ?? '')) return index;
  }
  return undefined;
}

/** Where two numbers could be the count, the rows decide. If neither fits, the error is for the one that read further. */
function readDataSet(tokens: readonly Token[], from: number, start: number, number: number): DataSet {
  const reader = new DataSetReader(tokens, start, number);
  try {
    return { system: reader.read(), reader };
  } catch (error) {
    const distant = findDistantCount(tokens, from, start);
    if (distant === undefined) throw error;
    const second = new DataSetReader(tokens, distant, number);
    try {
      return { system: second.read(), reader: second };
    } catch (secondError) {
      throw second.next > reader.next ? secondError : error;
    }
  }
}

/** Too little to look like a data set, but in the place of one: a count alone, or what is left of a row. */
function isTruncatedDataSet(tokens: readonly Token[], index: number): boolean {
  const [first, second] = [tokens[index], tokens[index + 1]];
  if (isLetter(first)) return wholeNumber(second) !== undefined;
  return wholeNumber(first) !== undefined && !first?.typed && (!second || second.text === 'A');
}

function isFinalZero(tokens: readonly Token[], index: number): boolean {
  const isCountOfMarkers =
    /^markers?$/i.test(tokens[index + 1]?.text ?? '') && !startsLine(tokens, index + 1);
  return wholeNumber(tokens[index]) === 0 && !isCountOfMarkers;
}

function firstStart(tokens: readonly Token[]): number {
  const start = findDataSet(tokens);
  if (start !== undefined) return start;
  const opensWithNumber = looksNumeric(tokens[0]) && wholeNumber(tokens[0]) !== 0;
  if (!opensWithNumber) throw noDataSet(tokens);
  return 0;
}

export function readContestForm(tokens: readonly Token[]): Document {
  const systems: TunnelSystem[] = [];
  const gaps: Gap[] = [];
  const punctuated: Token[] = [];
  let next = 0;
  let start: number | undefined = firstStart(tokens);
  while (start !== undefined) {
    if (systems.length === LIMITS.dataSets) {
      throw new Refusal({
        problem: `The input passes the limit of ${formatNumber(LIMITS.dataSets)} data sets.`,
        fix: 'Split it into smaller files.',
        position: { ...positionOf(tokens, start), dataSet: systems.length + 1 },
      });
    }
    const { system, reader } = readDataSet(tokens, next, start, systems.length + 1);
    if (reader.start > next)
      gaps.push({ kind: next === 0 ? 'above' : 'between', tokens: tokens.slice(next, reader.start) });
    systems.push(system);
    gaps.push(...reader.gaps);
    const passedOver = new Set(reader.gaps.flatMap((gap) => gap.tokens));
    for (let index = reader.start + 1; index < reader.next - 1; index++) {
      const token = tokens[index];
      if (token?.typed && !passedOver.has(token)) punctuated.push(token);
    }
    next = reader.next;
    if (isFinalZero(tokens, next)) break;
    start = isTruncatedDataSet(tokens, next) ? next : findDataSet(tokens, next);
  }
  const finalZero = isFinalZero(tokens, next) ? tokens[next++] : undefined;
  if (next < tokens.length) gaps.push({ kind: 'below', tokens: tokens.slice(next) });
  const hasDataSetsLeft = finalZero !== undefined && findDataSet(tokens, next) !== undefined;
  return { form: 'contest', systems, gaps, punctuated, finalZero, hasDataSetsLeft };
}
