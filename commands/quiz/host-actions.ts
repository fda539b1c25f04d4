// What the host or a moderator can do to a running match.
import type { Action, Context } from '../../src/chat/command.js';
import { line, type Reply, receipt, say } from '../../src/chat/reply.js';
import { isLive, type Round } from '../../src/game/rounds/round.js';
import {
  CANCEL,
  cancelQuestionReply,
  EXTEND,
  IN_PANEL,
  openPanelReply,
  PAUSE,
  RESUME,
  REVEAL,
  waitingPanelReply,
} from './views/host-panel.js';
import { HOST } from './views/question.js';

/** Reveals that were posted before the Host button came have this one. */
const CANCEL_MATCH = 'cancel-match';

async function currentRound({ matchId }: Round, { game }: Context): Promise<Round | undefined> {
  return (await game.queries.rounds.ofMatch(matchId)).find(isLive);
}

/** A panel may stay on screen for several rounds, so it always shows the one that the match has reached. */
async function panel(round: Round, context: Context): Promise<Reply> {
  const current = await currentRound(round, context);
  if (!current) return say(`The ${round.matchLength > 1 ? 'match' : 'round'} is over.`);
  if (current.state === 'waiting') return waitingPanelReply(current);
  return openPanelReply(current, await context.game.queries.entries.progress(current));
}

async function tooLate(round: Round, context: Context): Promise<Reply> {
  const reply = await panel(round, context);
  const shown = reply.buttons ? reply.paragraphs : [];
  return { ...reply, paragraphs: [line('Too late: that round is over.'), ...shown] };
}

/** The values of its button are the round, `IN_PANEL` if it is there, and anything that `act` needs. */
function hostAction(act: (round: Round, context: Context, values: string[]) => Promise<Reply>): Action {
  return {
    audience: ([, place]) => (place === IN_PANEL ? 'in place' : 'private'),
    async run([id = '', ...values], context) {
      const { game, request } = context;
      const round = await game.rounds.find(id, request.origin);
      await game.rounds.requireHost(round, request);
      return act(round, context, values);
    },
  };
}

const reveal = hostAction(async (round, context, [place]) => {
  if (round.state !== 'open') return tooLate(round, context);
  await context.game.rounds.end(round, 'closed', context.request);
  return place === IN_PANEL ? panel(round, context) : receipt('The round is closed.');
});

const extend = hostAction(async (round, context) =>
  (await context.game.rounds.addMinute(round, context.request))
    ? panel(round, context)
    : tooLate(round, context),
);

const pause = hostAction(async (round, context) => {
  await context.game.rounds.setPaused(round, true, context.request);
  return panel(round, context);
});

const resume = hostAction(async (round, context) => {
  // An old "Start round 2 now" must not start round 3.
  if (round.pausedAt !== undefined || round.state === 'waiting')
    await context.game.rounds.setPaused(round, false, context.request);
  return panel(round, context);
});

const cancel = hostAction(async (round, context, [place, agreedAnswers]) => {
  const { game, request } = context;
  const current = await currentRound(round, context);
  if (!current) return panel(round, context);
  const answers = await game.queries.entries.count(current.id);
  const isAgreed = current.id === round.id && agreedAnswers !== undefined && answers <= Number(agreedAnswers);
  if (!isAgreed) return cancelQuestionReply(current, answers);
  await game.rounds.end(current, 'cancelled', request);
  const words = `The ${round.matchLength > 1 ? 'match' : 'round'} is cancelled.`;
  return place === IN_PANEL ? say(words) : receipt(words);
});

export const HOST_ACTIONS: Readonly<Record<string, Action>> = {
  [HOST]: hostAction(panel),
  [REVEAL]: reveal,
  [EXTEND]: extend,
  [PAUSE]: pause,
  [RESUME]: resume,
  [CANCEL]: cancel,
  [CANCEL_MATCH]: cancel,
};
