// What a message can mean after a puzzle, such as "next" or "why?".
import type { Action, ReadContext, Suggestion } from '../../src/chat/command.js';
import type { Message } from '../../src/chat/message.js';
import { RETRY } from '../../src/chat/puzzles/retry.js';
import { actionId, line } from '../../src/chat/reply.js';
import { LAST } from '../../src/language/numbers.js';
import type { LastPuzzle } from '../../src/store/inputs/last-puzzles.js';
import { drawEarlier } from '../draw.js';
import { solveEarlier } from './answer.js';
import { editAction } from './answer-reply.js';

export const FOLLOW_UP = 'follow-up';

export const followUp: Action = {
  audience: 'public',
  usesLastPuzzle: () => true,
  show: ([dataSet, kind], context) =>
    kind === 'draw'
      ? drawEarlier(Number(dataSet), context)
      : solveEarlier({ dataSet: Number(dataSet), withExplanation: kind === '1' }, context),
};

function nameOf(topic: string, dataSet: number): string {
  const which = dataSet === LAST ? 'last' : ['next', 'previous'].find((it) => it === topic);
  return which ? `the ${which} data set` : `data set ${dataSet}`;
}

function editSuggestion({ id, dataSet, isPrivate, isAnswerHidden }: LastPuzzle): Suggestion {
  // The form of `draw` keeps the answer hidden.
  const action = isAnswerHidden ? actionId(RETRY, id) : editAction(id, dataSet, isPrivate);
  const intro = [line('To try a change, edit your last puzzle.')];
  return { topic: 'edit', label: 'Edit', intent: { kind: 'action', action }, intro };
}

export function followUpSuggestions({ lastPuzzle: last }: ReadContext, message: Message): Suggestion[] {
  if (!last) return [];
  const named = message.answers.dataSet ?? last.dataSet;
  // "Next" alone is told that there is none. In a longer message, it is about something else.
  const mayGoOn = last.dataSet !== last.dataSets || message.commandWords.length <= 2;
  const steps = { ...(mayGoOn && { next: last.dataSet + 1 }), previous: last.dataSet - 1 };
  const dataSets = { solution: named, why: named, dataSet: named, draw: named, ...steps };
  const pages = Object.entries(dataSets).map(([topic, dataSet]): Suggestion => {
    const asksForAnswer = topic === 'solution' || topic === 'why';
    const onlyDraws = topic === 'draw' || (last.isAnswerHidden && !asksForAnswer);
    const verb = onlyDraws ? 'Draw' : topic === 'why' ? 'Explain' : last.isAnswerHidden ? 'Solve' : 'Show';
    const action = actionId(FOLLOW_UP, dataSet, onlyDraws ? 'draw' : Number(topic === 'why'));
    // A puzzle that was answered here holds no secret, but one that was only checked may still be unsolved.
    const maySpoil = last.isAnswerHidden || (message.mayNotWantAnswer && last.isDraft);
    const label = `${verb} ${nameOf(topic, dataSet)}`;
    return { topic, label, intent: { kind: 'action', action }, isHarmless: onlyDraws || !maySpoil };
  });
  return [...pages, editSuggestion(last)].map((suggestion) => ({ ...suggestion, since: last.at }));
}
