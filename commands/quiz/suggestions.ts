// What a message can mean while a round is open, or just after one.

import { DAY, MINUTE } from '../../src/base/clock.js';
import { Refusal } from '../../src/base/refusal.js';
import type { ReadContext, Suggestion } from '../../src/chat/command.js';
import type { Message } from '../../src/chat/message.js';
import { actionId, line, moment } from '../../src/chat/reply.js';
import type { Values } from '../../src/chat/request.js';
import { policyOf } from '../../src/game/policies.js';
import { closeTime, isInHostedMatch, isSolo, type Round, scoreboardOf } from '../../src/game/rounds/round.js';
import { hasAnswer } from '../../src/language/answers/answers.js';
import { formatPlacement } from '../../src/puzzle/format.js';
import { MINUTES_REMEMBERED } from '../../src/store/inputs/last-puzzles.js';
import { howToPlayButton, LEARN_BUTTON, ruleLine } from '../primer.js';
import { CANCEL, EXTEND, PAUSE, RESUME, REVEAL } from './host.js';
import { ANSWER, ANSWER_FIELD, CAN_RETRY, MODE_TABLE } from './modes.js';
import { HINT, NEXT_ROUND, puzzleParagraphs } from './question.js';
import { REVIEW } from './review.js';

function press(topic: string, label: string, name: string, { id }: Round, fields?: Values): Suggestion {
  return { topic, label, intent: { kind: 'action', action: actionId(name, id), fields } };
}

/** Someone who practises alone has no answers to lose, so they are not asked first. */
function cancelSuggestion(label: string, round: Round): Suggestion {
  const action = isSolo(round) ? actionId(CANCEL, round.id, '', 0) : actionId(CANCEL, round.id);
  return { topic: 'cancel', label, intent: { kind: 'action', action } };
}

function answerSuggestions({ text, answers }: Message, round: Round): Suggestion[] {
  const submit = (label: string, typed: string): Suggestion =>
    press('answer', label, ANSWER, round, { [ANSWER_FIELD]: typed });
  try {
    const typed = MODE_TABLE[round.mode]
      .attempts(answers, round.puzzle)
      .map((attempt) => ('time' in attempt ? `${attempt.time} ${attempt.count}` : formatPlacement(attempt)));
    if (typed.length > 0) return typed.map((answer) => submit(`Answer ${answer}`, answer));
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
  }
  // It cannot be saved, so sending it only gets the player the reason why.
  return answers.isWhole ? [submit('Try it as my answer', text.trim())] : [];
}

function reminderOf(round: Round): Suggestion['reminder'] {
  const { howToType } = MODE_TABLE[round.mode];
  const closing = line(howToType, ' Closes ', moment(closeTime(round)), `. ${CAN_RETRY}`);
  const paragraphs = [...puzzleParagraphs(round), closing];
  return {
    reply: { paragraphs, buttons: [[howToPlayButton(round.mode), LEARN_BUTTON]] },
    intro: [ruleLine(round.puzzle.system), line(howToType), line(`The round is still open. ${CAN_RETRY}`)],
  };
}

function inOpenRound(message: Message, round: Round): Suggestion[] {
  const isAlone = isSolo(round);
  const answers = answerSuggestions(message, round);
  const skip = press('skip', isAlone ? 'Give up and see the answer' : 'Reveal the round', REVEAL, round);
  const controls = [
    press('hint', 'Take the hint, for half the points', HINT, round),
    skip,
    cancelSuggestion('Cancel the round', round),
    press('extend', 'Add a minute', EXTEND, round),
  ];
  const moves = [...answers, ...(policyOf(round).hasHintsAndHost ? controls : [])];
  const remind = { ...skip, reminder: reminderOf(round) };
  return [
    // In a channel, a message is seen by the team and may be meant for them, so it always takes a tap.
    ...moves.map((move) => ({ ...move, actsWhenTyped: isAlone })),
    // Something like an answer that cannot be saved gets the reminder of how to give one.
    ...(hasAnswer(message.answers) && answers.length === 0 ? [{ ...remind, topic: 'answer' }] : []),
    ...(isAlone ? [{ ...skip, topic: 'next' }] : []),
    ...(isAlone ? [{ ...remind, topic: 'round' }] : []),
  ].map((suggestion) => ({ ...suggestion, since: round.openedAt }));
}

const reviewOf = (topic: string, round: Round): Suggestion => ({
  ...press(topic, 'How did I do?', REVIEW, round),
  since: round.endedAt,
  isHarmless: true,
});

async function afterRound({ game, request: { origin }, receivedAt }: ReadContext): Promise<Suggestion[]> {
  const oldest = origin.isDirect ? 0 : receivedAt - MINUTES_REMEMBERED * MINUTE;
  const round = await game.queries.rounds.lastEnded([scoreboardOf(origin)], oldest);
  if (round?.destination.channel !== origin.channel || !policyOf(round).hasHintsAndHost) return [];
  const timing = { since: round.endedAt, actsWhenTyped: origin.isDirect };
  const next = { ...press('next', 'Start the next round', NEXT_ROUND, round), ...timing };
  return round.state === 'closed' ? [next, reviewOf('why', round), reviewOf('review', round)] : [next];
}

/** `next` is the next round of a match that is running here, however long it has been paused. */
function inMatch(next: Round, isRoundOpen: boolean): Suggestion[] {
  return [
    press('pause', 'Pause the match', PAUSE, next),
    press('resume', 'Resume the match', RESUME, next),
    ...(isRoundOpen ? [] : [cancelSuggestion('Cancel the match', next)]),
  ].map((suggestion) => ({ ...suggestion, actsWhenTyped: isSolo(next) }));
}

export async function quizSuggestions(context: ReadContext, message: Message): Promise<Suggestion[]> {
  const { origin } = context.request;
  const { rounds } = context.game.queries;
  const [live, answered] = await Promise.all([
    rounds.liveIn(origin),
    rounds.lastEnded([scoreboardOf(origin), origin.team], context.receivedAt - DAY, origin.user),
  ]);
  const open = live.find(({ state, scoreboard }) => state === 'open' && scoreboard === scoreboardOf(origin));
  const next = live.find((round) => round.state === 'waiting' && isInHostedMatch(round));
  return [
    ...(open ? inOpenRound(message, open) : await afterRound(context)),
    ...(next ? inMatch(next, open?.matchId === next.matchId) : []),
    ...(answered ? [reviewOf('review', answered)] : []),
  ];
}
