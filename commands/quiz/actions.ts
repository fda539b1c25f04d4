import { Refusal } from '../../src/base/refusal.js';
import type { Action, Context, Step } from '../../src/chat/command.js';
import { findShortcut } from '../../src/chat/interpret/grammar.js';
import { failureReply } from '../../src/chat/refusals.js';
import { actionId, bold, ephemeral, type Reply, say, withNote } from '../../src/chat/reply.js';
import type { Audience } from '../../src/chat/request.js';
import { gradeOf } from '../../src/game/rounds/grading.js';
import { type Attempt, isSolo, type Round } from '../../src/game/rounds/round.js';
import { tokenize } from '../../src/language/lexer/tokenize.js';
import { wordsOf } from '../../src/language/words.js';
import { formatRoute } from '../../src/puzzle/format.js';
import { howToPlayButton } from '../primer.js';
import { ANSWER, ANSWER_FIELD, ASK_ANSWER, MODE_TABLE, NOT_USED_UP, readTypedAnswer } from './views/modes.js';
import { PICK, panelReply, placementIn, SUBMIT_PICKS, TYPE_ANSWER } from './views/panel.js';
import { CANCEL, HINT, REVEAL } from './views/question.js';
import { receiptReply } from './views/receipt.js';

function answerable(id: string, { quiz, request, receivedAt }: Context): Promise<Round> {
  return quiz.play.findAnswerable(id, request.origin, receivedAt);
}

function answerForm({ id, mode }: Round): Step {
  const fields = [{ ...MODE_TABLE[mode].field, name: ANSWER_FIELD, isRequired: true }];
  return {
    form: { action: actionId(ANSWER, id), title: 'Your answer', fields },
    reopenAction: actionId(TYPE_ANSWER, id),
  };
}

/** Its button is on the public post, so the panel is a new message. Only the panel's own buttons replace theirs. */
const askAnswer: Action = async ([id = ''], context) => {
  const round = await answerable(id, context);
  const { panel } = MODE_TABLE[round.mode];
  return panel ? { audience: 'private', work: () => panel(round, {}, context) } : answerForm(round);
};

const pick: Action = ([id = '', state, page], context) => ({
  audience: 'in place',
  work: async () => panelReply(await answerable(id, context), { state, page: Number(page) }, context),
});

function retryButtons({ id, mode }: Round): Reply['buttons'] {
  return [
    [{ label: 'Answer again', action: actionId(TYPE_ANSWER, id), isPrimary: true }, howToPlayButton(mode)],
  ];
}

/** Gives the reply, and the round if this answer ends it. */
async function saveAnswer(
  id: string,
  attemptAt: (round: Round) => Attempt,
  context: Context,
): Promise<{ reply: Reply; ends?: Round }> {
  const round = await answerable(id, context);
  let given: Attempt;
  try {
    given = attemptAt(round);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const reply = withNote(failureReply(error, context), NOT_USED_UP);
    return { reply: { ...reply, buttons: retryButtons(round), summary: 'Please answer again' } };
  }
  const graded = { given, grade: gradeOf(round.puzzle, given) };
  await context.quiz.play.answer(round, context.request.origin, graded, context.receivedAt);
  return { reply: await receiptReply(round, graded, context), ends: isSolo(round) ? round : undefined };
}

function answering(
  id: string,
  attemptAt: (round: Round) => Attempt,
  audience: Audience,
  context: Context,
): Step {
  // Begun at once, so that a slow acknowledgement cannot make an answer late. `work` meets any failure.
  const saving = saveAnswer(id, attemptAt, context);
  saving.catch(() => {});
  return {
    audience,
    async *work(): AsyncGenerator<Reply> {
      const { reply, ends } = await saving;
      yield reply;
      if (!ends) return;
      await context.store.rounds.end(ends.id, 'closed');
      await context.quiz.referee.attend(ends.id);
    },
  };
}

async function hintReply(round: Round, { quiz, request }: Context): Promise<Reply> {
  const route = await quiz.play.hint(round, request.origin);
  const words = `: one fastest route is ${formatRoute(route)}. A right answer now earns half points.`;
  return { ...ephemeral(bold('Hint'), words), summary: 'Your hint' };
}

async function* endRound(
  round: Round,
  state: 'closed' | 'cancelled',
  { quiz, request }: Context,
): AsyncGenerator<Reply> {
  await quiz.play.end(round, state, request.origin, () => request.isModerator());
  yield ephemeral(`The round is ${state}.`);
  await quiz.referee.attend(round.id);
}

/** Giving up ends only a player's own practice, even if they host the team's round. */
async function* giveUp(id: string, state: 'closed' | 'cancelled', context: Context): AsyncGenerator<Reply> {
  const round = await answerable(id, context);
  if (isSolo(round)) return yield* endRound(round, state, context);
  yield {
    ...say(
      'Passing costs nothing. You can still answer until the round closes, and the reveal will explain it.',
    ),
    buttons: retryButtons(round),
  };
}

const takeHint: Action = ([id = ''], context) => ({
  audience: 'private',
  work: async () => hintReply(await answerable(id, context), context),
});

/** Takes what a player typed into the answer form. As in a message, `hint` and `skip` count only alone. */
function takeTyped(id: string, typed: string, context: Context): Step | Promise<Step> {
  const words = wordsOf(tokenize(typed));
  const shortcut = typed.includes('?') ? undefined : findShortcut(words);
  if (shortcut === 'hint') return takeHint([id], context, {});
  if (shortcut === 'skip' || shortcut === 'cancel')
    return {
      audience: 'private',
      work: () => giveUp(id, shortcut === 'skip' ? 'closed' : 'cancelled', context),
    };
  return answering(id, (round) => readTypedAnswer(typed, round), 'private', context);
}

function chosen({ puzzle }: Round, index: string): Attempt {
  const choice = puzzle.choices.flat()[Number(index)];
  if (!choice) throw new Refusal({ problem: 'That is not one of the options.', fix: 'Tap one on the post.' });
  return choice;
}

function endingAction(state: 'closed' | 'cancelled'): Action {
  return ([id = ''], context) => ({
    audience: 'ephemeral',
    async *work(): AsyncGenerator<Reply> {
      yield* endRound(await context.quiz.play.find(id, context.request.origin), state, context);
    },
  });
}

/** The buttons and forms of an open round. */
export const ROUND_ACTIONS: Readonly<Record<string, Action>> = {
  [ASK_ANSWER]: askAnswer,
  [TYPE_ANSWER]: async ([id = ''], context) => answerForm(await answerable(id, context)),
  [ANSWER]: ([id = '', index], context, fields) =>
    index
      ? answering(id, (round) => chosen(round, index), 'private', context)
      : takeTyped(id, fields[ANSWER_FIELD] ?? '', context),
  [PICK]: pick,
  [SUBMIT_PICKS]: ([id = '', state = ''], context) =>
    answering(id, ({ puzzle }) => placementIn(state, puzzle.system), 'in place', context),
  [HINT]: takeHint,
  [REVEAL]: endingAction('closed'),
  [CANCEL]: endingAction('cancelled'),
};
