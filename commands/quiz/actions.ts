import type { Action, Context } from '../../src/chat/command.js';
import { failureReply } from '../../src/chat/refusals.js';
import { actionId, aside, bold, type Reply, type TextField, withNote } from '../../src/chat/reply.js';
import { formatRoute } from '../../src/puzzle/format.js';
import { type Graded, grade } from '../../src/quiz/rules/grading.js';
import { isSolo, type Round } from '../../src/quiz/rules/round.js';
import { Refusal } from '../../src/refusal.js';
import { ANSWER, ANSWER_FIELD, ASK_ANSWER, answerButton, CANCEL, HINT, REVEAL } from './question.js';

/** No example here is a number or a marker, which could happen to be right. */
const GUESS_FIELD: TextField = {
  name: ANSWER_FIELD,
  label: 'Fastest time, then number of markers',
  example: 'Two numbers, as in a line of markers.out',
  isRequired: true,
};
const PLACEMENT_FIELD: TextField = {
  name: ANSWER_FIELD,
  label: 'Your markers, as from>to, or none',
  example: 'One from>to for each marker, with spaces between',
  isRequired: true,
};

function answerable(id: string, { quiz, request, receivedAt }: Context): Promise<Round> {
  return quiz.play.findAnswerable(id, request.origin, receivedAt);
}

const askAnswer: Action = async ([id = ''], context) => {
  const { mode } = await answerable(id, context);
  const fields = [mode === 'place' ? PLACEMENT_FIELD : GUESS_FIELD];
  return {
    form: { action: actionId(ANSWER, id), title: 'Your answer', fields },
    reopenAction: actionId(ASK_ANSWER, id),
  };
};

/** Gives the reply, and the round if this answer ends it. */
async function saveAnswer(
  id: string,
  typed: string,
  context: Context,
): Promise<{ reply: Reply; ends?: Round }> {
  const round = await answerable(id, context);
  let graded: Graded;
  try {
    graded = grade(round, typed);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const reply = withNote(failureReply(error, context), 'That did not use up your answer.');
    return {
      reply: { ...reply, buttons: round.mode === 'choice' ? [] : [[answerButton(id, 'Answer again')]] },
    };
  }
  await context.quiz.play.answer(round, context.request.origin, graded, context.receivedAt);
  const saved = aside(bold('Answer saved'), `: ${graded.given}.`);
  return isSolo(round)
    ? { reply: saved, ends: round }
    : { reply: withNote(saved, 'The reveal will show how you did.') };
}

const answer: Action = ([id = '', choice], context, fields) => {
  // Begun at once, so that a slow acknowledgement cannot make an answer late. `work` meets any failure.
  const saving = saveAnswer(id, choice ?? fields[ANSWER_FIELD] ?? '', context);
  saving.catch(() => {});
  return {
    audience: 'private',
    async *work(): AsyncGenerator<Reply> {
      const { reply, ends } = await saving;
      yield reply;
      if (!ends) return;
      await context.store.rounds.end(ends.id, 'closed');
      await context.quiz.referee.attend(ends.id);
    },
  };
};

const hint: Action = ([id = ''], context) => ({
  audience: 'private',
  async work(): Promise<Reply> {
    const route = await context.quiz.play.hint(await answerable(id, context), context.request.origin);
    return aside(
      bold('Hint'),
      `: one fastest route is ${formatRoute(route)}. A right answer now earns half points.`,
    );
  },
});

function endingAction(state: 'closed' | 'cancelled', confirmation: string): Action {
  return ([id = ''], { quiz, request }) => ({
    audience: 'aside',
    async *work(): AsyncGenerator<Reply> {
      const round = await quiz.play.find(id, request.origin);
      await quiz.play.end(round, state, request.origin, () => request.isModerator());
      yield aside(confirmation);
      await quiz.referee.attend(id);
    },
  });
}

/** The buttons on an open round. */
export const ROUND_ACTIONS: Readonly<Record<string, Action>> = {
  [ASK_ANSWER]: askAnswer,
  [ANSWER]: answer,
  [HINT]: hint,
  [REVEAL]: endingAction('closed', 'The round is closed.'),
  [CANCEL]: endingAction('cancelled', 'The round is cancelled.'),
};
