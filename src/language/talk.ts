import { printable } from '../base/words.js';
import { looksNumeric, type Token } from './lexer/tokens.js';

const PERSONAL = /^(?:i|i['’]m|im|me|my|mine|we|us|our|you|u|your|ur|please|pls|sorry|thanks|wanna|lol)$/i;
const MAX_SENTENCE_WORDS = 100;

/** Whether words are someone speaking, with no number or label among them that could be data. */
export function isConversation(tokens: readonly Token[]): boolean {
  const mayBeData = ({ text }: Token): boolean => /\d|→|^[A-HJ-Z]$|^[b-hj-tv-z]$/.test(text);
  return (
    tokens.length > 2 &&
    tokens.length <= MAX_SENTENCE_WORDS &&
    tokens.some(({ text }) => PERSONAL.test(text)) &&
    !tokens.some(mayBeData)
  );
}

const WORDS_QUOTED = 12;

/** A short quotation. A number is what might have been meant as data, so the first one is always in it. */
export function quote(tokens: readonly Token[]): string {
  const firstNumber = tokens.findIndex(looksNumeric);
  const from = firstNumber > 4 ? firstNumber - 2 : 0;
  const words = tokens.slice(from, from + WORDS_QUOTED).map(({ text, typed }) => typed ?? text);
  const more = from + WORDS_QUOTED < tokens.length ? '...' : '';
  return `"${printable(`${from > 0 ? '...' : ''}${words.join(' ')}${more}`, 50)}"`;
}
