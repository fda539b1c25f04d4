// What a message can mean while a round is open, or just after one.
import { MINUTE } from '../../src/base/clock.js';
import { Refusal } from '../../src/base/refusal.js';
import type { Clues, SafeContext, Shortcut, Suggestion } from '../../src/chat/command.js';
import { actionId, line, moment, type Reply } from '../../src/chat/reply.js';
import { policyOf } from '../../src/game/policies/index.js';
import { isSolo, type Round, scoreboardOf } from '../../src/game/rounds/round.js';
import { hasAnswer } from '../../src/language/answers/answers.js';
import { formatPlacement } from '../../src/puzzle/format.js';
import { MINUTES_REMEMBERED } from '../../src/store/inputs/last-puzzles.js';
import { howToPlayButton, LEARN_BUTTON, ruleLine } from '../primer.js';
import { ANSWER, ANSWER_FIELD, MODE_TABLE, NOT_USED_UP } from './views/modes.js';
import { CANCEL, HINT, NEXT_ROUND, puzzleParagraphs, REVEAL } from './views/question.js';
import { CANCEL_MATCH } from './views/reveal.js';
import { howDidIDo, REVIEW } from './views/review.js';

const press = (label: string, name: string, { id }: Round): Suggestion => ({
  label,
  intent: { kind: 'action', action: actionId(name, id) },
});

function typeAnswer(label: string, typed: string, { id }: Round): Suggestion {
  return {
    label,
    intent: { kind: 'action', action: actionId(ANSWER, id), fields: { [ANSWER_FIELD]: typed } },
  };
}

function answerSuggestions({ text, answers }: Clues, round: Round): Suggestion[] {
  try {
    const typed = MODE_TABLE[round.mode]
      .attempts(answers, round.puzzle)
      .map((attempt) => ('time' in attempt ? `${attempt.time} ${attempt.count}` : formatPlacement(attempt)));
    if (typed.length > 0) return typed.map((answer) => typeAnswer(`Answer ${answer}`, answer, round));
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
  }
  // It cannot be saved, so sending it only gets the player the reason why.
  return answers.isWhole ? [typeAnswer('Try it as my answer', text, round)] : [];
}

function reminderReply(round: Round): Reply {
  const { howToType } = MODE_TABLE[round.mode];
  return {
    paragraphs: [
      ...puzzleParagraphs(round),
      line(howToType, ' Closes ', moment(round.deadline), `. ${NOT_USED_UP}`),
    ],
    buttons: [[howToPlayButton(round.mode), LEARN_BUTTON]],
  };
}

function inOpenRound(clues: Clues, round: Round): Shortcut[] {
  const since = round.openedAt;
  // In a channel, a message is seen by the team and may be meant for them, so it always takes a tap.
  const actsWhenTyped = isSolo(round);
  const skip = press(actsWhenTyped ? 'Give up and see the answer' : 'Reveal the round', REVEAL, round);
  const controls = [
    { topic: 'hint', ...press('Take the hint, for half the points', HINT, round) },
    { topic: 'skip', ...skip },
    { topic: 'cancel', ...press('Cancel the round', CANCEL, round) },
  ];
  const moves = [
    ...answerSuggestions(clues, round).map((suggestion) => ({ topic: 'answer', ...suggestion })),
    ...(policyOf(round).hasControls ? controls : []),
  ].map((move) => ({ ...move, since, actsWhenTyped }));
  const reminder = [
    ruleLine(round.puzzle.system),
    line(MODE_TABLE[round.mode].howToType),
    line(`The round is still open. ${NOT_USED_UP}`),
  ];
  const show: Shortcut['show'] = () => ({ audience: 'private', work: async () => reminderReply(round) });
  const remind = { ...skip, since, reminder, show };
  // Something like an answer that cannot be saved gets the reminder of how to give one.
  const isSlip = hasAnswer(clues.answers) && !moves.some(({ topic }) => topic === 'answer');
  const alone = actsWhenTyped
    ? [
        { topic: 'next', ...skip, since },
        { topic: 'round', ...remind },
      ]
    : [];
  return [...moves, ...(isSlip ? [{ topic: 'answer', ...remind }] : []), ...alone];
}

export async function quizShortcuts(clues: Clues, context: SafeContext): Promise<Shortcut[]> {
  const { game, request, receivedAt } = context;
  const { origin } = request;
  const open = await game.queries.rounds.newestOpen(scoreboardOf(origin), origin);
  if (open) return inOpenRound(clues, open);
  const { round, endedAt: since = 0 } = (await game.queries.rounds.lastEnded(scoreboardOf(origin))) ?? {};
  const isFresh = origin.isDirect || receivedAt - since < MINUTES_REMEMBERED * MINUTE;
  if (round?.destination.channel !== origin.channel || !policyOf(round).hasControls || !isFresh) return [];
  const review = {
    topic: 'why',
    ...press('How did I do?', REVIEW, round),
    since,
    show: () => howDidIDo([round.id], context),
  };
  const cancel = {
    topic: 'cancel',
    ...press('Cancel the match', CANCEL_MATCH, round),
    since,
    actsWhenTyped: origin.isDirect,
  };
  return [
    {
      topic: 'next',
      ...press('Start the next round', NEXT_ROUND, round),
      since,
      actsWhenTyped: origin.isDirect,
    },
    ...(round.state === 'closed' ? [review] : []),
    ...(round.state === 'closed' && round.number < round.matchLength ? [cancel] : []),
  ];
}
