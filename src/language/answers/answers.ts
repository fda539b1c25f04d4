import { dataSetIn } from '../numbers.js';
import { CHANGES, CLOSERS, list, NEGATIONS, SECONDS_IN } from '../vocabulary.js';
import { hasPhrase, isOneOf, type Word, withoutPhrases } from '../words.js';
import { BEFORE_TO, type Chain, findChains, findGluedTunnels } from './chains.js';
import { type AnswerPair, findPairs, MARKER_WORDS, NO_MARKERS, splitGlued, TIME_WORDS } from './pairs.js';
import { ASKS_FOR_A_VERDICT } from './signs.js';

/** All that a text says which could be an answer. It does not say whose answer each is. */
export interface Answers {
  readonly pairs: readonly AnswerPair[];
  /** The pairs that come with a sign that they are an answer, such as "I get". */
  readonly offeredPairs: readonly AnswerPair[];
  /** Empty for "none", and missing where no marker is spoken of. */
  readonly markers?: readonly { readonly from: string; readonly to: string }[];
  readonly routes: readonly (readonly string[])[];
  readonly dataSet?: number;
  /** The text is one answer, and every word of it is part of that answer. */
  readonly isWhole: boolean;
  /** It is hard to read as anything but an answer, even in the middle of talk about a puzzle. */
  readonly isOffered: boolean;
  /** It asks about a change to the puzzle, so its tunnels and numbers are no answer. */
  readonly isChange: boolean;
  /** A word that puts the answer in doubt: "or", a third number, or a word of change such as "add". */
  readonly hedge?: string;
}

const PART_OF_AN_ANSWER = [
  ...[...TIME_WORDS, ...MARKER_WORDS, ...BEFORE_TO, ...CLOSERS, ...Object.keys(SECONDS_IN)],
  ...list('my, answer, is, and, with, of, from, at, on, fewest, minimum, needed'),
];
const HEDGES = [
  ...NEGATIONS,
  ...list(
    'or, either, rather, instead, except, vs, add, adding, remove, removing, drop, move, swap, replace',
  ),
];
const MARKING = list('mark, marked, marking, marker, markers, put, place, placed, placement, route, path');
const ASKS_FOR_THE_ANSWER = list('how many, where, which, fewest');
const OWNING = list('my, mine, got, get, answer');
/** "E>D or A>B" is in doubt, and "is E>D enough or do I need more?" is not. */
const HEDGE_REACH = 4;
const TIME_REACH = 3;

const isNumbering = ({ typed = '' }: Word): boolean => /^\(?\d+[.)]$/.test(typed);

/** In "B>D was 5", the number is a new time for the tunnel, which is then no marker. */
function isGivenTime({ places, words: own }: Chain, words: readonly Word[], used: Set<Word>): boolean {
  // In "E>D gives 8 1" the number is part of an answer, but not in "if B>D takes 5, 2 markers?".
  const isFree = (word: Word): boolean => !used.has(word) || hasPhrase(words, ['if']);
  const end = words.findLastIndex((word) => own.includes(word)) + 1;
  const after = words.slice(end, end + TIME_REACH + 1);
  const number = after.findIndex((word) => /^\d+$/.test(word.text) && isFree(word) && !isNumbering(word));
  const isTime = number >= 0 && number < TIME_REACH && !isOneOf(after[number + 1], MARKER_WORDS);
  return places.length === 2 && isTime && dataSetIn(after) === undefined;
}

/** The one reader of answers, for `check` and for the quiz. */
export function readAnswers(typed: readonly Word[]): Answers {
  const words = typed.flatMap(splitGlued);
  const { pairs, offered, used } = findPairs(words);
  const named = findChains(words);
  const chains = named.length > 0 || pairs.length > 0 ? named : findGluedTunnels(words);
  for (const chain of named) for (const word of chain.words) used.add(word);

  const left = words.filter((word) => !used.has(word));
  const isZero = words.length === 1 && words[0]?.plain === '0';
  const saysNone = chains.length === 0 && (isZero || hasPhrase(left, NO_MARKERS));
  const rest = isZero ? [] : withoutPhrases(left, NO_MARKERS);
  const tunnels = chains.flatMap(({ places: [from = '', to = '', third] }) => (third ? [] : { from, to }));
  const markers = tunnels.length > 0 || saysNone ? tunnels : undefined;
  const routes = chains.flatMap(({ places }) => (places.length > 2 ? [places] : []));

  const others = new Set(rest);
  const hedge = words.find(
    (word, index) =>
      others.has(word) &&
      isOneOf(word, HEDGES) &&
      words.slice(index + 1, index + HEDGE_REACH).some((next) => used.has(next)),
  );
  const strayNumber = pairs.length > 0 ? rest.find(({ plain }) => /^\d+$/.test(plain)) : undefined;
  const isWhole =
    pairs.length + routes.length + (markers ? 1 : 0) === 1 &&
    rest.every((word) => isOneOf(word, PART_OF_AN_ANSWER) || (tunnels.length > 1 && isNumbering(word)));
  const isPlacementOffered =
    (markers !== undefined || routes.length > 0) &&
    hasPhrase(words, MARKING) &&
    hasPhrase(words, ASKS_FOR_A_VERDICT) &&
    !hasPhrase(words, ASKS_FOR_THE_ANSWER);
  // A tunnel is as often named for another reason, as in "A>C is closed".
  const isDrawnOffered =
    chains.some(({ isDrawn }) => isDrawn) &&
    (routes.length > 0 || hasPhrase(words, [...MARKING, ...ASKS_FOR_A_VERDICT, ...OWNING]));
  const isChange = hasPhrase(words, CHANGES) || named.some((chain) => isGivenTime(chain, words, used));
  const hasSign =
    offered.length > 0 || isDrawnOffered || isPlacementOffered || (isWhole && pairs.length === 0);
  return {
    pairs,
    offeredPairs: offered,
    markers,
    routes,
    dataSet: dataSetIn(words),
    isWhole,
    isOffered: hasSign && !isChange,
    isChange,
    hedge: (hedge ?? strayNumber)?.text,
  };
}

export const hasAnswer = ({ pairs, markers, routes }: Answers): boolean =>
  pairs.length > 0 || routes.length > 0 || markers !== undefined;
