// Two numbers in a sentence may be a date, a room or a page. These are the signs that they are an answer.
import { list } from '../vocabulary.js';
import { isOneOf, type Word } from '../words.js';

export const ASKS_FOR_A_VERDICT =
  list(`right, correct, ok, okay, enough, work, works, valid, safe, check, good,
  fine, best, optimal, wrong`);

const SIGNS = [
  ...ASKS_FOR_A_VERDICT,
  ...list(`get, gets, got, getting, answer, answers, ans, output, outputs, print, prints, printed, give, gives, gave,
    return, returns, returned, say, says, said, came, found, result, expected, expects, mine, solution, guess, time`),
];
/** These may stand between the numbers and their sign, as in "my answer would be just 7 2". */
const FILLERS =
  list(`i, im, ive, we, it, its, is, isnt, was, be, should, would, could, not, have, think, thinking,
  me, up, with, out, as, like, maybe, just, only, still, now, really, about, what, why, the, or, hmm, lol`);
/** After one of these, any verb will do: "I reckon 7 2", "my code spits out 7 2". */
const SUBJECTS = list('i, mine, code, program');
const CONJUNCTIONS = list('and, but, so, because, though');

/** Whether a clause ends between this word and the next. A colon does not end one, as in "room: 12 14". */
function endsClause(words: readonly Word[], index: number): boolean {
  const [word, next] = [words[index], words[index + 1]];
  if (!word || !next || word.line !== next.line) return true;
  return (
    !!word.hasComma ||
    /[.!?;]$/.test(word.typed ?? '') ||
    [word, next].some((it) => isOneOf(it, CONJUNCTIONS))
  );
}

export const isFiller = (word: Word | undefined): boolean =>
  isOneOf(word, FILLERS) || /^\d+$/.test(word?.plain ?? '');

/** Whether the words around the numbers from `first` to `last` say that they are an answer. */
export function hasAnswerSign(words: readonly Word[], first: number, last: number): boolean {
  let [start, end] = [first, last];
  while (!endsClause(words, start - 1) && isFiller(words[start - 1])) start--;
  while (!endsClause(words, end) && isFiller(words[end + 1])) end++;
  const [opensClause, closesClause] = [endsClause(words, start - 1), endsClause(words, end)];
  const isSignAfter = !closesClause && isOneOf(words[end + 1], SIGNS);
  const isComplete = closesClause || isSignAfter;
  const followsSubject = !opensClause && isOneOf(words[start - 2], SUBJECTS);
  if (words[first]?.mayBeDate) return isComplete && (followsSubject || (opensClause && isSignAfter));
  // In "I got 10 minutes and 2 questions", the numbers belong to other words.
  if (!opensClause && isOneOf(words[start - 1], SIGNS)) return last === first + 1 || isComplete;
  if (followsSubject) return isComplete;
  const isAskedAbout = !!words[last]?.typed?.endsWith('?') && (opensClause || start < first);
  // In "Friday, 10 30", the comma ends no clause.
  const followsComma = start === first && words[first - 1]?.hasComma;
  return isAskedAbout || (opensClause && (followsComma ? isSignAfter : isComplete));
}
