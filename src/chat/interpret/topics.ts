// What a message is about, as a score for each topic of keywords.ts.
import { hasAnswer } from '../../language/answers/answers.js';
import { MARKER_WORDS } from '../../language/answers/pairs.js';
import { negatedWords } from '../../language/negation.js';
import { isSmallTalk } from '../../language/vocabulary.js';
import { hasPhrase } from '../../language/words.js';
import type { ReadContext } from '../command.js';
import type { Message } from '../message.js';
import { STRONG, scoreTopics } from './ranking.js';

export type Scores = Map<string, number>;

/** An answer, or the number of a data set, says more than any keyword. */
const DECISIVE = 7;
/** The most that weak keywords can score. */
const WEAK = STRONG - 1;
export const TIE_BREAK = 0.5;

export const isAllSmallTalk = ({ wordsAbove }: Message): boolean =>
  wordsAbove.every(({ plain }) => isSmallTalk(plain));

function addScoresForNumbers(scores: Scores, { answers, wordsAbove }: Message): void {
  const isStrong = (topic: string): boolean => (scores.get(topic) ?? 0) >= STRONG;
  if (answers.dataSet !== undefined)
    scores.set(['why', 'draw', 'solution'].find(isStrong) ?? 'dataSet', DECISIVE);
  if (hasAnswer(answers)) scores.set('answer', answers.isOffered || answers.isWhole ? DECISIVE + 1 : WEAK);
  // A tunnel that is not offered as a marker is most often one to change.
  const mayBeChange = answers.isChange || (answers.markers?.length && !answers.isOffered);
  if (answers.isChange && hasAnswer(answers)) scores.set('edit', DECISIVE + 1);
  else if (mayBeChange && ![...scores.keys()].some(isStrong)) scores.set('edit', WEAK + TIE_BREAK);
  if (isStrong('edit') && answers.markers && !hasPhrase(wordsAbove, MARKER_WORDS)) scores.delete('answer');
}

/** `refused` has the topics that the message names only to say no to them. They get no score. */
export function scoreMessage(
  message: Message,
  { commands, request, lastPuzzle }: ReadContext,
): { scores: Scores; refused: string[] } {
  const { wordsAbove } = message;
  const hasMention = !!request.mentioned?.length;
  const negated = negatedWords(wordsAbove);
  const affirmed = wordsAbove.filter((word) => !negated.has(word));
  const scores = scoreTopics(affirmed, commands, hasMention);
  const withNegated = negated.size > 0 ? scoreTopics(wordsAbove, commands, hasMention) : scores;
  const negatedAlone = negated.size > 0 ? scoreTopics([...negated], commands, false) : undefined;
  const refused = [...withNegated].flatMap(([topic, score]) =>
    (score >= WEAK && (scores.get(topic) ?? 0) < WEAK) || (negatedAlone?.get(topic) ?? 0) >= STRONG
      ? topic
      : [],
  );
  for (const topic of refused) scores.delete(topic);
  // Erasing their data is the only way for someone to leave the leaderboard.
  if (refused.includes('leaderboard') && hasPhrase(wordsAbove, ['me on', 'my name']))
    scores.set('erase', STRONG);
  // A weak word means nothing in "good morning, everyone", or in "no quiz today".
  if (isAllSmallTalk(message) || refused.length > 0)
    for (const [topic, score] of scores)
      if ((score < STRONG && topic !== 'thanks') || (topic === 'next' && refused.length > 0))
        scores.delete(topic);
  addScoresForNumbers(scores, message);
  const count = (pattern: RegExp): number => wordsAbove.filter(({ text }) => pattern.test(text)).length;
  const isPuzzleInProse =
    !lastPuzzle && !message.answers.isOffered && count(/^[A-H]$/) > 3 && count(/^\d+$/) > 1;
  return { scores: isPuzzleInProse ? new Map([['prose', DECISIVE]]) : scores, refused };
}
