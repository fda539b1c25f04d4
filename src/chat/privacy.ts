import { isOneTypoApart } from '../base/spelling.js';
import { PRIVACY_WISHES } from '../language/vocabulary.js';
import { isOneOf, type Word, withoutPhrases } from '../language/words.js';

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
