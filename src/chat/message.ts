import { Refusal } from '../base/refusal.js';
import { isOneTypoApart } from '../base/spelling.js';
import { type Answers, readAnswers } from '../language/answers/answers.js';
import { NO_MARKERS } from '../language/answers/pairs.js';
import { withoutDecoration } from '../language/lexer/markup.js';
import { tokenize } from '../language/lexer/tokenize.js';
import { isWord, looksNumeric, startsLine, type Token } from '../language/lexer/tokens.js';
import { CAUTIONS, CHANGES, list, PRIVACY_WISHES } from '../language/vocabulary.js';
import { hasPhrase, isOneOf, type Word, withoutPhrases, wordsOf } from '../language/words.js';
import { readDocument } from '../puzzle/input/document.js';
import { findStart, MAX_MESSAGE_LENGTH } from '../puzzle/input/find-start.js';

/** A typed message, read once. Its puzzle is left out of its words. */
export interface Message {
  readonly text: string;
  readonly holdsPuzzle: boolean;
  /** The words above the puzzle, or all of them where there is none. */
  readonly head: readonly Word[];
  /** The words below the puzzle. */
  readonly tail: readonly Word[];
  /** The words above, among and below its data sets. */
  readonly talk: readonly Word[];
  /** The head without any wish for privacy. */
  readonly words: readonly Word[];
  readonly answers: Answers;
  readonly isPrivate: boolean;
  readonly isQuestion: boolean;
  /** Most of its talk is a pasted page, such as the contest's statement, and not the sender's own words. */
  readonly isPage: boolean;
  /** A word in it, such as "not", may mean that the sender does not want an answer to be shown. */
  readonly isCautious: boolean;
}

/** People write their request before or after the puzzle, so the main thread reads only the ends of a long text. */
const END_LENGTH = 2000;
const MAX_WORDS = 300;
const BEFORE_CHANGES = [...CHANGES, ...list('what about, how about, if')];
const MIN_PAGE_WORDS = 150;
/** At each end of a pasted page, this many words may be the sender's own. */
const OWN_WORDS = 20;
const NO = ['no', 'false', 'off', '0'];

/** Matches "private", "--private", "privat" and "pirvate". The lexer leaves "private:yes" as one word. */
function saysPrivate({ plain }: Word, next: Word | undefined): boolean {
  const [name = '', value] = plain.replace(/^[-–—]+/, '').split(/[:=]/);
  const isMeant =
    /^priv[a-z]{0,9}$/.test(name) || ['private', 'privately'].some((it) => isOneTypoApart(name, it));
  return isMeant && !(value ? NO.includes(value) : isOneOf(next, NO));
}

/**
 * Gives the words that are no part of a wish for privacy. If in doubt it sees a wish, because the sender
 * can easily ask again, but cannot take back a public reply.
 */
export function withoutPrivacyWish(words: readonly Word[]): Word[] {
  return withoutPhrases(words, PRIVACY_WISHES).filter(
    (word, index, left) => !saysPrivate(word, left[index + 1]),
  );
}

/** The tokens above, among and below the data sets. The last two are missing where there is no puzzle. */
function splitAroundPuzzle(text: string): [above: Token[], among?: Token[], below?: Token[]] {
  const isLong = text.length > MAX_MESSAGE_LENGTH;
  const tokens = tokenize(isLong ? text.slice(0, END_LENGTH) : text);
  const start = findStart(tokens);
  const above = tokens.slice(0, start);
  if (isLong) return [above, tokenize(text.slice(-END_LENGTH)).filter(isWord)];
  if (start === undefined) return [above];
  // In "what if A>B 1, B>C 2", the tunnels are changes to an earlier puzzle.
  const isInSentence = !startsLine(tokens, start) && !looksNumeric(tokens[start]);
  if (isInSentence && hasPhrase(wordsOf(above), BEFORE_CHANGES)) return [tokens];
  try {
    const { gaps } = readDocument(tokens);
    const inGaps = (...kinds: string[]): Token[] =>
      gaps.flatMap((gap) => (kinds.includes(gap.kind) ? gap.tokens : []));
    return [inGaps('above'), inGaps('between', 'inside'), inGaps('below')];
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    // The puzzle is invalid, and the command will say why. Keep only the plain words.
    return [above, tokens.slice(start).filter((token) => isWord(token) || token.text === '-p')];
  }
}

export function readMessage(text: string): Message {
  const [above, among, below = []] = splitAroundPuzzle(text);
  const [head, tail] = [wordsOf(above.slice(0, MAX_WORDS)), wordsOf(below.slice(-MAX_WORDS))];
  const talk = [...head, ...wordsOf(among?.slice(0, MAX_WORDS) ?? []), ...tail];
  const rest = withoutPrivacyWish(talk);
  const isPage = talk.filter(isWord).length >= MIN_PAGE_WORDS;
  const own = isPage ? [...head.slice(0, OWN_WORDS), ...tail.slice(-OWN_WORDS)] : talk;
  return {
    text,
    holdsPuzzle: among !== undefined,
    head,
    tail,
    talk,
    words: withoutPrivacyWish(head),
    answers: readAnswers(rest),
    isPrivate: rest.length < talk.length,
    isQuestion: /[?？]/.test(withoutDecoration(text.slice(0, MAX_MESSAGE_LENGTH))),
    isPage,
    isCautious: hasPhrase(withoutPhrases(withoutPrivacyWish(own), NO_MARKERS), CAUTIONS),
  };
}

export const withoutPrefix = (text: string): string =>
  text.replace(/^[\s`*]{0,9}(?:[/!@]?markers(?=[\s`]|$)|[/!](?=[a-z]))/i, '');

function patternOf({ text, typed = text }: Word): RegExp {
  const escaped = typed.replace(/[.*+?^${}()|[\]\\]/g, '\\$&');
  return new RegExp(`(?<![\\p{L}\\d])${escaped}${/\w$/.test(typed) ? '(?![\\p{L}\\d])' : ''}`, 'gu');
}

/** Takes words of the head and the tail out of the text that they came from. Its lines keep their numbers. */
export function withoutWords(text: string, head: readonly Word[], tail: readonly Word[]): string {
  const cut = (left: string, match: RegExpExecArray | null | undefined): string =>
    match ? left.slice(0, match.index) + left.slice(match.index + match[0].length) : left;
  const headless = head.reduce((left, word) => cut(left, patternOf(word).exec(left)), text);
  return tail.reduceRight((left, word) => cut(left, [...left.matchAll(patternOf(word))].at(-1)), headless);
}
