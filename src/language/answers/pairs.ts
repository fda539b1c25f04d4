import { inPairs } from '../lexer/tokens.js';
import { dataSetAt, numberAt } from '../numbers.js';
import { list, SECONDS_IN } from '../vocabulary.js';
import { isOneOf, phraseAt, type Word } from '../words.js';
import { hasAnswerSign, isFiller } from './signs.js';

/** A time and a number of markers. */
export interface AnswerPair {
  readonly time: number;
  readonly count: number;
  /** The data set that the words before it name. */
  readonly dataSet?: number;
}

interface Quantity {
  readonly value: number;
  readonly start: number;
  readonly end: number;
  /** What a word beside it says that it is. */
  readonly role?: 'time' | 'count';
  readonly dataSet?: number;
}

export const TIME_WORDS = list('t, time, fastest, shortest, quickest, takes');
export const MARKER_WORDS = list('m, marker, markers, mark, marks, count');
export const NO_MARKERS = list(`none, no marker, no markers, no need for a marker, without markers,
  without any markers, dont need any markers, not need any markers, markers are not needed, markers arent needed`);
const ONE_MARKER = list('a marker, a single marker');
const VERBS = list('is, was, of, be, should');
/** These tie a number to the word after them: "15 for the time". */
const LINKS = list('for, for the, as, as the');
const JOINERS = list('and, with');
/** A number after one of these is a name or a clock time: "attempt 2", "at 8". */
const BEFORE_A_NAME =
  list(`sets, cases, tests, line, lines, attempt, try, round, problem, question, page, version,
  python, java, gcc, at, between, room, building, lab, chapter, section, week, figure, slide, date, january, february,
  march, april, june, july, august, september, october, november, december, jan, feb, aug, sep, oct, nov, dec`);
const UNITS = list(
  'times, tries, attempts, hours, hrs, days, weeks, am, pm, lines, sets, cases, tests, rounds',
);
const DOUBTS = list('or, not, to, than, vs, instead, hundred, thousand, +, *, ×');
const MAX_GAP_WORDS = 4;

/** Splits "8,1", "8-1" and "8s" in two. "1,000" and "9:30" stay whole. */
export function splitGlued(word: Word): Word[] {
  const match = /^(\d+)(?:[,/–—-](\d\d?)|:(\d)|(s))$/.exec(word.plain);
  const parts = match?.slice(1).filter((part) => part !== undefined);
  if (!parts) return [word];
  const first = { line: word.line, mayBeDate: /[/-]/.test(word.plain) };
  return parts.map((text, index) => ({ ...(index > 0 ? word : first), text, plain: text }));
}

/** Whether punctuation or a line break comes before the word at this index. */
function isBreakBefore(words: readonly Word[], index: number): boolean {
  const { hasComma, typed, line } = words[index - 1] ?? {};
  return hasComma || typed !== undefined || line !== words[index]?.line;
}

function roleOf(words: readonly Word[], start: number, end: number): Quantity['role'] {
  let before = start - 1;
  while (isOneOf(words[before], VERBS)) before--;
  const label = words[before]?.hasComma ? undefined : words[before];
  const linking = phraseAt(words, end, LINKS);
  const next =
    words[end - 1]?.hasComma || words[end]?.line !== words[start]?.line ? undefined : words[end + linking];
  if (isOneOf(label, TIME_WORDS) || (linking > 0 && isOneOf(next, TIME_WORDS))) return 'time';
  if (isOneOf(next, MARKER_WORDS) || isOneOf(label, MARKER_WORDS)) return 'count';
  return next && Object.hasOwn(SECONDS_IN, next.plain) ? 'time' : undefined;
}

function quantityAt(words: readonly Word[], start: number): Quantity | undefined {
  for (const [value, phrases] of [NO_MARKERS, ONE_MARKER].entries()) {
    const length = phraseAt(words, start, phrases);
    if (length > 0) return { value, start, end: start + length, role: 'count' };
  }
  const number = numberAt(words, start);
  if (!number) return undefined;
  const end = start + number.length;
  const role = roleOf(words, start, end);
  const hasUnit = isOneOf(words[end], UNITS) && !isBreakBefore(words, end);
  if (hasUnit || (!role && isOneOf(words[start - 1], BEFORE_A_NAME))) return undefined;
  // In "this one" and "these two rows", the word is no quantity.
  const isSpelt = !/\d/.test(words[start]?.plain ?? '');
  const endsSentence = /[.!?]$/.test(words[end - 1]?.typed ?? '');
  const isBesideNumber = (endsSentence ? [start - 1] : [start - 1, end]).some(
    (index) => numberAt(words, index) || isOneOf(words[index], JOINERS),
  );
  return isSpelt && !role && !isBesideNumber ? undefined : { value: number.value, start, end, role };
}

function quantitiesIn(words: readonly Word[]): Quantity[] {
  const quantities: Quantity[] = [];
  let dataSet: number | undefined;
  for (let index = 0; index < words.length; index++) {
    const named = dataSetAt(words, index);
    const quantity = named ? undefined : quantityAt(words, index);
    dataSet = named?.value ?? dataSet;
    if (quantity) quantities.push({ ...quantity, dataSet });
    index = (quantity?.end ?? index + (named?.length ?? 1)) - 1;
  }
  return quantities;
}

/** Groups the quantities that stand side by side. Punctuation after an even number of them ends the group. */
function runsOf(quantities: readonly Quantity[], words: readonly Word[]): Quantity[][] {
  const runs: Quantity[][] = [];
  for (const quantity of quantities) {
    const run = runs.at(-1) ?? [];
    const isBreak = isBreakBefore(words, quantity.start);
    if (run.at(-1)?.end === quantity.start && !(isBreak && run.length % 2 === 0)) run.push(quantity);
    else runs.push([quantity]);
  }
  return runs;
}

function pairOf(first: Quantity, second: Quantity, words: readonly Word[]): AnswerPair | undefined {
  const between = words.slice(first.end, second.start);
  const isClose =
    first.role || second.role
      ? between.length <= MAX_GAP_WORDS || (first.role && second.role)
      : between.length <= 1 && between.every((word) => isOneOf(word, JOINERS));
  if (!isClose || between.some((word) => isOneOf(word, DOUBTS))) return undefined;
  if (first.role === 'count' && second.role !== 'count')
    return { time: second.value, count: first.value, dataSet: second.dataSet };
  if (first.role === 'count' || second.role === 'time') return undefined;
  return { time: first.value, count: second.value, dataSet: second.dataSet };
}

/** Finds each time and count and the words that say them. Call `splitGlued` on the words first. */
export function findPairs(words: readonly Word[]): {
  pairs: AnswerPair[];
  offered: AnswerPair[];
  used: Set<Word>;
} {
  const pairs: AnswerPair[] = [];
  const signed = new Set<AnswerPair>();
  const unnamed = new Set<AnswerPair>();
  const used = new Set<Word>();
  function add(first?: Quantity, second?: Quantity): boolean {
    const pair = first && second && pairOf(first, second, words);
    if (!pair) return false;
    pairs.push(pair);
    const isLabelled = first.role === 'count' || second.role === 'count' || pair.dataSet !== undefined;
    if (isLabelled || hasAnswerSign(words, first.start, second.end - 1)) signed.add(pair);
    if (isFiller(words[first.start - 1])) unnamed.add(pair);
    for (const { start, end } of [first, second]) for (const word of words.slice(start, end)) used.add(word);
    return true;
  }
  let waiting: Quantity | undefined;
  for (const run of runsOf(quantitiesIn(words), words)) {
    // Of three numbers in a row, any two could be the answer.
    if (run.length % 2 === 0) for (const [first, second] of inPairs(run)) add(first, second);
    waiting = run.length > 1 || add(waiting, run[0]) ? undefined : run[0];
  }
  // Beside an answer, numbers with no noun before them are one too: "I had 7 1, but I am sure it is 7 2".
  const offered = pairs.filter((pair) => signed.has(pair) || (signed.size > 0 && unnamed.has(pair)));
  return { pairs, offered, used };
}
