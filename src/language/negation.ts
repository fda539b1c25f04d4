import { list } from './vocabulary.js';
import { isOneOf, phraseAt, type Word } from './words.js';

const REFUSALS = list('no, not, never, dont, wont, shouldnt, without');
/** These have a negation in them, but refuse nothing. */
const NOT_REFUSALS =
  list(`dont know, not know, dont get, not get, dont understand, no understand, not understand, dont have, not have,
  dont see, dont mind, dont forget, dont remember, no idea, no clue, not sure, never mind, never played, never done,
  no i, no im, no we, no wait, no lets`);
const CLAUSE_OPENERS = list('but, so, just, only, instead, because, and');
const MAX_NEGATED_WORDS = 6;

function isRefusalAt(words: readonly Word[], index: number): boolean {
  // "Stop pinging me" refuses pings, but "stop the quiz" asks for something.
  if (isOneOf(words[index], ['stop', 'quit'])) return !!words[index + 1]?.plain.endsWith('ing');
  if (isOneOf(words[index], ['enough'])) return index === 0 || isOneOf(words[index + 1], ['of', 'with']);
  return phraseAt(words, index, REFUSALS) > 0 && phraseAt(words, index, NOT_REFUSALS) === 0;
}

/** The words that a message refuses: "more quizzes today" in "no more quizzes today, just a duel". */
export function negatedWords(words: readonly Word[]): Set<Word> {
  const negated = new Set<Word>();
  // "Why is there no quiz?" refuses nothing either.
  if (isOneOf(words[0], ['why', 'how'])) return negated;
  let left = 0;
  for (const [index, word] of words.entries()) {
    if (isOneOf(word, CLAUSE_OPENERS) || word.line !== words[index - 1]?.line) left = 0;
    if (left-- > 0) negated.add(word);
    if (isRefusalAt(words, index)) left = MAX_NEGATED_WORDS;
    if (word.hasComma || /[.!?;:]$/.test(word.typed ?? '')) left = 0;
  }
  return negated;
}
