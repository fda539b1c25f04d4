import { Refusal } from '../base/refusal.js';
import { isOneTypoApart } from '../base/spelling.js';
import { type Answers, readAnswers } from '../language/answers/answers.js';
import { NO_MARKERS } from '../language/answers/pairs.js';
import { withoutDecoration } from '../language/lexer/markup.js';
import { tokenize } from '../language/lexer/tokenize.js';
import { isWord, looksNumeric, startsLine, type Token } from '../language/lexer/tokens.js';
import { CAUTIONS, CHANGES, list, PRIVACY_WORDS } from '../language/vocabulary.js';
import { hasPhrase, isOneOf, type Word, withoutPhrases, wordsOf } from '../language/words.js';
import { readDocument } from '../puzzle/input/document.js';
import { findStart, MAX_MESSAGE_LENGTH } from '../puzzle/input/find-start.js';

/** A typed message, read once. Its puzzle is left out of its words. */
export interface Message {
  readonly text: string;
  readonly holdsPuzzle: boolean;
  /** The words above the puzzle, or all of them where there is none. */
  readonly wordsAbove: readonly Word[];
  /** The words below the puzzle. */
  readonly wordsBelow: readonly Word[];
  /** The words above, among and below its data sets. */
  readonly allWords: readonly Word[];
  /** `wordsAbove` without those that ask for privacy. */
  readonly commandWords: readonly Word[];
  readonly answers: Answers;
  readonly isPrivate: boolean;
  readonly isQuestion: boolean;
  /** Most of its words are a pasted page, such as the contest's statement, and not the sender's own words. */
  readonly isPastedPage: boolean;
  /** A word in it, such as "not", may mean that the sender does not want an answer to be shown. */
  readonly mayNotWantAnswer: boolean;
}

/** People write their request before or after the puzzle, so the main thread reads only the ends of a long text. */
const MAX_CHARS_PER_END = 2000;
const MAX_WORDS = 300;
const WHAT_IF_PHRASES = [...CHANGES, ...list('what about, how about, if')];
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
export function withoutPrivacyWords(words: readonly Word[]): Word[] {
  return withoutPhrases(words, PRIVACY_WORDS).filter(
    (word, index, left) => !saysPrivate(word, left[index + 1]),
  );
}

/** The tokens above, among and below the data sets. The last two are missing where there is no puzzle. */
function splitAroundPuzzle(text: string): [before: Token[], among?: Token[], after?: Token[]] {
  const isLong = text.length > MAX_MESSAGE_LENGTH;
  const tokens = tokenize(isLong ? text.slice(0, MAX_CHARS_PER_END) : text);
  const start = findStart(tokens);
  const before = tokens.slice(0, start);
  if (isLong) return [before, tokenize(text.slice(-MAX_CHARS_PER_END)).filter(isWord)];
  if (start === undefined) return [before];
  // In "what if A>B 1, B>C 2", the tunnels are changes to an earlier puzzle.
  const isInSentence = !startsLine(tokens, start) && !looksNumeric(tokens[start]);
  if (isInSentence && hasPhrase(wordsOf(before), WHAT_IF_PHRASES)) return [tokens];
  try {
    const { gaps } = readDocument(tokens);
    const inGaps = (...kinds: string[]): Token[] =>
      gaps.flatMap((gap) => (kinds.includes(gap.kind) ? gap.tokens : []));
    return [inGaps('above'), inGaps('between', 'inside'), inGaps('below')];
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    // The puzzle is invalid, and the command will say why. Keep only the plain words.
    return [before, tokens.slice(start).filter((token) => isWord(token) || token.text === '-p')];
  }
}

export function readMessage(text: string): Message {
  const [before, among, after = []] = splitAroundPuzzle(text);
  const [wordsAbove, wordsBelow] = [wordsOf(before.slice(0, MAX_WORDS)), wordsOf(after.slice(-MAX_WORDS))];
  const allWords = [...wordsAbove, ...wordsOf(among?.slice(0, MAX_WORDS) ?? []), ...wordsBelow];
  const rest = withoutPrivacyWords(allWords);
  const isPastedPage = allWords.filter(isWord).length >= MIN_PAGE_WORDS;
  const own = isPastedPage ? [...wordsAbove.slice(0, OWN_WORDS), ...wordsBelow.slice(-OWN_WORDS)] : allWords;
  return {
    text,
    holdsPuzzle: among !== undefined,
    wordsAbove,
    wordsBelow,
    allWords,
    commandWords: withoutPrivacyWords(wordsAbove),
    answers: readAnswers(rest),
    isPrivate: rest.length < allWords.length,
    isQuestion: /[?？]/.test(withoutDecoration(text.slice(0, MAX_MESSAGE_LENGTH))),
    isPastedPage,
    mayNotWantAnswer: hasPhrase(withoutPhrases(withoutPrivacyWords(own), NO_MARKERS), CAUTIONS),
  };
}

export const withoutPrefix = (text: string): string =>
  text.replace(/^[\s`*]{0,9}(?:[/!@]?markers(?=[\s`]|$)|[/!](?=[a-z]))/i, '');

function patternOf({ text, typed = text }: Word): RegExp {
  const escaped = typed.replace(/[.*+?^${}()|[\]\\]/g, '\\$&');
  return new RegExp(`(?<![\\p{L}\\d])${escaped}${/\w$/.test(typed) ? '(?![\\p{L}\\d])' : ''}`, 'gu');
}

/** Takes words from above and below the puzzle out of the text that they came from. Its lines keep their numbers. */
export function withoutWords(text: string, wordsAbove: readonly Word[], wordsBelow: readonly Word[]): string {
  const cut = (left: string, match: RegExpExecArray | null | undefined): string =>
    match ? left.slice(0, match.index) + left.slice(match.index + match[0].length) : left;
  const headless = wordsAbove.reduce((left, word) => cut(left, patternOf(word).exec(left)), text);
  return wordsBelow.reduceRight(
    (left, word) => cut(left, [...left.matchAll(patternOf(word))].at(-1)),
    headless,
  );
}
