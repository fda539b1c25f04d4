import { Refusal } from '../../src/base/refusal.js';
import type { Action, Context, ReadContext, Replies } from '../../src/chat/command.js';
import { findShortcut } from '../../src/chat/interpret/grammar.js';
import { failureReply } from '../../src/chat/refusals.js';
import {
  actionId,
  bold,
  drawingOf,
  ephemeral,
  type Form,
  type Reply,
  receipt,
  say,
  withNote,
} from '../../src/chat/reply.js';
import { gradeOf } from '../../src/game/rounds/grading.js';
import { type Attempt, type EndState, isSolo, type Round } from '../../src/game/rounds/round.js';
import { tokenize } from '../../src/language/lexer/tokenize.js';
import { wordsOf } from '../../src/language/words.js';
import { formatRoute } from '../../src/puzzle/format.js';
import { howToPlayButton } from '../primer.js';
import { ANSWER, ANSWER_FIELD, ASK_ANSWER, MODE_TABLE, NOT_USED_UP, readTypedAnswer } from './views/modes.js';
import { PICK, panelReply, placementIn, SUBMIT_PICKS, TYPE_ANSWER } from './views/panel.js';
import { BARE_DRAWING, HINT, puzzleParagraphs } from './views/question.js';
import { receiptReply } from './views/receipt.js';

function answerable(id: string, { game, request, receivedAt }: ReadContext): Promise<Round> {
  return game.rounds.findAnswerable(id, request.origin, receivedAt);
}

const join: Action['onPress'] = ([id = ''], { game, request }) => game.rounds.join(id, request.origin);

function answerForm({ id, mode }: Round): Form {
  const fields = [{ ...MODE_TABLE[mode].field, name: ANSWER_FIELD, isRequired: true }];
  return { action: actionId(ANSWER, id), title: 'Your answer', fields };
}

/** Its button is on the public post, so the panel is a new message. Only the panel's own buttons replace theirs. */
const askAnswer: Action = {
  onPress: join,
  audience: 'private',
  async form([id = ''], context) {
    const round = await answerable(id, context);
    return MODE_TABLE[round.mode].panel ? undefined : answerForm(round);
  },
  run: async ([id = ''], context) => panelReply(await answerable(id, context), {}, context),
};

const pick: Action = {
  audience: 'in place',
  run: async ([id = '', state, page], context) =>
    panelReply(await answerable(id, context), { state, page: Number(page) }, context),
};

function retryButtons({ id, mode }: Round): Reply['buttons'] {
  return [
    [{ label: 'Answer again', action: actionId(TYPE_ANSWER, id), isPrimary: true }, howToPlayButton(mode)],
  ];
}

async function* submitAnswer(
  id: string,
  attemptAt: (round: Round) => Attempt,
  context: Context,
): AsyncGenerator<Reply> {
  const round = await answerable(id, context);
  let given: Attempt;
  try {
    given = attemptAt(round);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const reply = withNote(failureReply(error, context), NOT_USED_UP);
    return yield { ...reply, buttons: retryButtons(round), summary: 'Please answer again' };
  }
  const graded = { given, grade: gradeOf(round.puzzle, given) };
  await context.game.rounds.answer(round, context.request.origin, graded, context.receivedAt);
  yield await receiptReply(round, graded, context);
  await context.game.rounds.revealIfSolo(round);
}

async function takeHint(id: string, context: Context): Promise<Reply> {
  const route = await context.game.rounds.takeHint(await answerable(id, context), context.request.origin);
  const words = `: one fastest route is ${formatRoute(route)}. A right answer now earns half points.`;
  return { ...ephemeral(bold('Hint'), words), summary: 'Your hint' };
}

/** Giving up ends only a player's own practice, even if they host the team's round. */
async function giveUp(id: string, state: EndState, context: Context): Promise<Reply> {
  const round = await answerable(id, context);
  if (!isSolo(round)) {
    const words =
      'Passing costs nothing. You can still answer until the round closes, and the reveal will explain it.';
    return { ...say(words), buttons: retryButtons(round) };
  }
  await context.game.rounds.end(round, state, context.request);
  return receipt(`The round is ${state}.`);
}

/** Takes what a player typed into the answer form. As in a message, `hint` and `skip` count only alone. */
function takeTyped(id: string, typed: string, context: Context): Replies {
  const words = wordsOf(tokenize(typed));
  const shortcut = typed.includes('?') ? undefined : findShortcut(words);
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

/** The buttons and forms of an open round. */
export const ROUND_ACTIONS: Readonly<Record<string, Action>> = {
  [ASK_ANSWER]: askAnswer,
  [TYPE_ANSWER]: {
    onPress: join,
    form: async ([id = ''], context) => answerForm(await answerable(id, context)),
  },
  [ANSWER]: {
    audience: 'private',
    isUrgent: true,
    run: ([id = '', index], context, fields) =>
      index
        ? submitAnswer(id, (round) => chosen(round, index), context)
        : takeTyped(id, fields[ANSWER_FIELD] ?? '', context),
  },
  [PICK]: pick,
  [SUBMIT_PICKS]: {
    audience: 'in place',
    isUrgent: true,
    run: ([id = '', state = ''], context) =>
      submitAnswer(id, ({ puzzle }) => placementIn(state, puzzle.system), context),
  },
  [HINT]: { audience: 'private', onPress: join, run: ([id = ''], context) => takeHint(id, context) },
  [BARE_DRAWING]: {
    onPress: join,
    show: async ([id = ''], { game, request }) =>
      drawingOf({ paragraphs: puzzleParagraphs(await game.rounds.find(id, request.origin)) }),
  },
};
