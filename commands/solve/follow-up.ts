// What a message can mean after a puzzle, such as "next" or "why?".
import type { Action, ReadContext, Suggestion } from '../../src/chat/command.js';
import type { Message } from '../../src/chat/message.js';
import { actionId } from '../../src/chat/reply.js';
import { LAST } from '../../src/language/numbers.js';
import { answerEarlier } from './answer.js';

export const FOLLOW_UP = 'follow-up';

export const followUp: Action = {
  audience: 'public',
  usesLastPuzzle: () => true,
  show: ([dataSet, explains], context) =>
    answerEarlier({ dataSet: Number(dataSet), withExplanation: explains === '1' }, context),
};

export function followUpSuggestions({ lastPuzzle: last }: ReadContext, message: Message): Suggestion[] {
  if (!last) return [];
  const named = message.answers.dataSet ?? last.dataSet;
  const dataSets = { solution: named, next: last.dataSet + 1, previous: last.dataSet - 1, why: named };
  return Object.entries(dataSets).map(([topic, dataSet]) => {
    const which = dataSet === LAST ? 'last' : ['next', 'previous'].find((it) => it === topic);
    return {
      topic,
      label: `${topic === 'why' ? 'Explain' : 'Show'} ${which ? `the ${which} data set` : `data set ${dataSet}`}`,
      intent: { kind: 'action', action: actionId(FOLLOW_UP, dataSet, Number(topic === 'why')) },
      since: last.at,
      // A puzzle that was answered here holds no secret, but one that was only checked may still be unsolved.
      isHarmless: !(message.isCautious && last.isDraft),
    };
  });
}
