import type { Token } from './lexer/tokens.js';

/** A token, with the form in which the vocabulary lists it. */
export interface Word extends Token {
  readonly plain: string;
  /** It is one half of "10/12" or "10-12", which is more often a date or a page than an answer. */
  readonly mayBeDate?: boolean;
}

/** Other punctuation says nothing, but "7 + 1" must not become "7 1". */
const MEANINGFUL = /[\p{L}\d+*×<≤≥≠%~]/u;
/** "Playyy" is "play", "quizz" is "quiz" and "offf" is "off". */
const DRAWN_OUT = /(?<=off)f+$|(?<=quiz)z+$|(?<=[a-z]{2}([a-z]))\1{2,}$/;
const MAX_WORD_LENGTH = 60;

/** A dash alone says nothing either, unless it is the sign in "UTC - 3". */
const isSignOfOffset = (tokens: readonly Token[], index: number): boolean =>
  /^(?:utc|gmt) [-−–] \d/i.test(
    `${tokens[index - 1]?.text} ${tokens[index]?.text} ${tokens[index + 1]?.text}`,
  );

export function wordsOf(tokens: readonly Token[]): Word[] {
  return tokens
    .filter(({ text }, index) => MEANINGFUL.test(text) || isSignOfOffset(tokens, index))
    .map((token) => ({
      ...token,
      plain: token.text.slice(0, MAX_WORD_LENGTH).toLowerCase().replace(/['’]/g, '').replace(DRAWN_OUT, ''),
    }));
}

/** The number of words in the longest of the phrases that starts at this word, or 0. */
export function phraseAt(words: readonly Word[], index: number, phrases: readonly string[]): number {
  const first = words[index]?.plain;
  if (first === undefined) return 0;
  let longest = 0;
  for (const phrase of phrases) {
    // Every word of a message is tried against every phrase, and nearly all fail here.
    if (!phrase.startsWith(first)) continue;
    const parts = phrase.split(' ');
    if (parts.length > longest && parts.every((part, offset) => words[index + offset]?.plain === part))
      longest = parts.length;
  }
  return longest;
}

export function hasPhrase(words: readonly Word[], phrases: readonly string[]): boolean {
  return words.some((_, index) => phraseAt(words, index, phrases) > 0);
}

export function withoutPhrases(words: readonly Word[], phrases: readonly string[]): Word[] {
  let keptFrom = 0;
  return words.filter((_, index) => {
    keptFrom = Math.max(keptFrom, index + phraseAt(words, index, phrases));
    return index >= keptFrom;
  });
}

export const isOneOf = (word: Word | undefined, known: readonly string[]): boolean =>
  word !== undefined && known.includes(word.plain);

/** A typed mention of anyone but the bot. */
export const isHandle = ({ text }: Word): boolean => /^@(?!markers$)\w/i.test(text);
