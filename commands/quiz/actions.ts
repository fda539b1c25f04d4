import { Refusal } from '../../src/base/refusal.js';
import type { Action, Context, ReadContext, Replies } from '../../src/chat/command.js';
import { findShortcut } from '../../src/chat/interpret/grammar.js';
import { failureReply } from '../../src/chat/refusals.js';
import {
  actionId,
  bold,
  button,
  drawingOf,
  ephemeral,
  type Form,
  primary,
  type Reply,
  receipt,
  say,
  withButtons,
  withNote,
} from '../../src/chat/reply.js';
import { gradeOf } from '../../src/game/rounds/grading.js';
import { type Attempt, type EndState, isSolo, type Round } from '../../src/game/rounds/round.js';
import { tokenize } from '../../src/language/lexer/tokenize.js';
import { wordsOf } from '../../src/language/words.js';
import { formatRoute } from '../../src/puzzle/format.js';
import { howToPlayButton } from '../primer.js';
import { savedReply } from './answer-saved.js';
import { ANSWER, ANSWER_FIELD, ASK_ANSWER, CAN_RETRY, MODE_TABLE, readTypedAnswer } from './modes.js';
import { OPEN_FORM, PICK, panelReply, placementIn, SUBMIT_PICKS } from './panel.js';
import { HINT, puzzleParagraphs, UNMARKED_DRAWING } from './question.js';

function findAnswerable(id: string, { game, request, receivedAt }: ReadContext): Promise<Round> {
  return game.rounds.findAnswerable(id, request.origin, receivedAt);
}

const join: Action['onPress'] = ([id = ''], { game, request }) => game.rounds.join(id, request.origin);

function answerForm({ id, mode }: Round): Form {
  const fields = [{ ...MODE_TABLE[mode].field, name: ANSWER_FIELD, isRequired: true }];
  return { action: actionId(ANSWER, id), title: 'Your answer', fields };
}

function withRetry(reply: Reply, { id, mode }: Round): Reply {
  return withButtons(reply, primary(button('Answer again', OPEN_FORM, id)), howToPlayButton(mode));
}

async function* submitAnswer(
  id: string,
  readAttempt: (round: Round) => Attempt,
  context: Context,
): AsyncGenerator<Reply> {
  const round = await findAnswerable(id, context);
  let given: Attempt;
  try {
    given = readAttempt(round);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const reply = withNote(failureReply(error, context), CAN_RETRY);
    return yield { ...withRetry(reply, round), summary: 'Please answer again' };
  }
  const graded = { given, grade: gradeOf(round.puzzle, given) };
  await context.game.rounds.answer(round, context.request.origin, graded, context.receivedAt);
  yield await savedReply(round, graded, context);
  await context.game.rounds.revealIfSolo(round);
}

async function takeHint(id: string, context: Context): Promise<Reply> {
  const route = await context.game.rounds.takeHint(await findAnswerable(id, context), context.request.origin);
  const words = `: one fastest route is ${formatRoute(route)}. A right answer now earns half points.`;
  return { ...ephemeral(bold('Hint'), words), summary: 'Your hint' };
}

/** Giving up ends only a player's own practice, even if they host the team's round. */
async function giveUp(id: string, state: EndState, context: Context): Promise<Reply> {
  const round = await findAnswerable(id, context);
  if (!isSolo(round)) {
    const words =
      'Passing costs nothing. You can still answer until the round closes, and the reveal will explain it.';
    return withRetry(say(words), round);
  }
  await context.game.rounds.end(round, state, context.request);
  return receipt(`The round is ${state}.`);
}

/** Takes what a player typed into the answer form. As in a message, `hint` and `skip` count only alone. */
function handleAnswerText(id: string, typed: string, context: Context): Replies {
  const shortcut = typed.includes('?') ? undefined : findShortcut(wordsOf(tokenize(typed)));
  if (shortcut === 'hint') return takeHint(id, context);
  if (shortcut === 'skip' || shortcut === 'cancel')
    return giveUp(id, shortcut === 'skip' ? 'closed' : 'cancelled', context);
  return submitAnswer(id, (round) => readTypedAnswer(typed, round), context);
}

function chosen({ puzzle }: Round, index: string): Attempt {
  const choice = puzzle.choices.flat()[Number(index)];
  if (!choice) throw new Refusal({ problem: 'That is not one of the options.', fix: 'Tap one on the post.' });
  return choice;
}

/** The buttons and forms of an open round, whether of a quiz, a daily puzzle or a duel. */
export const ROUND_ACTIONS: Readonly<Record<string, Action>> = {
  // In place mode, this sends the panel as a new private message. The panel's own buttons then edit it.
  [ASK_ANSWER]: {
    onPress: join,
    audience: 'private',
    async form([id = ''], context) {
      const round = await findAnswerable(id, context);
      return round.mode === 'place' ? undefined : answerForm(round);
    },
    run: async ([id = ''], context) => panelReply(await findAnswerable(id, context), context),
  },
  [OPEN_FORM]: {
    onPress: join,
    form: async ([id = ''], context) => answerForm(await findAnswerable(id, context)),
  },
  [ANSWER]: {
    audience: 'private',
    startsBeforeAck: true,
    run: ([id = '', index], context, fields) =>
      index
        ? submitAnswer(id, (round) => chosen(round, index), context)
        : handleAnswerText(id, fields[ANSWER_FIELD] ?? '', context),
  },
  [PICK]: {
    audience: 'in place',
    run: async ([id = '', state, page], context) =>
      panelReply(await findAnswerable(id, context), context, state, Number(page)),
  },
  [SUBMIT_PICKS]: {
    audience: 'in place',
    startsBeforeAck: true,
    run: ([id = '', state = ''], context) =>
      submitAnswer(id, ({ puzzle }) => placementIn(state, puzzle.system), context),
  },
  [HINT]: { audience: 'private', onPress: join, run: ([id = ''], context) => takeHint(id, context) },
  [UNMARKED_DRAWING]: {
    onPress: join,
    show: async ([id = ''], { game, request }) =>
      drawingOf({ paragraphs: puzzleParagraphs(await game.rounds.find(id, request.origin)) }),
  },
};
