// The private panel behind the Host button, where the host or a moderator controls a running match.

import { countOf, formatNumber, listSome } from '../../src/base/words.js';
import type { Action, Context } from '../../src/chat/command.js';
import {
  type Button,
  bold,
  button,
  type Line,
  line,
  moment,
  type Reply,
  receipt,
  say,
  withButtons,
} from '../../src/chat/reply.js';
import type { AnswerProgress } from '../../src/game/rounds/entry-queries.js';
import { closeTime, isLive, isSolo, type Round } from '../../src/game/rounds/round.js';
import { HOST, titleOf } from './question.js';

export const REVEAL = 'reveal';
export const EXTEND = 'extend';
export const PAUSE = 'pause';
export const RESUME = 'resume';
export const CANCEL = 'cancel';
/** Reveals that were posted before the Host button came have this one. */
const CANCEL_MATCH = 'cancel-match';
/** Follows the round's id in a button of the panel, whose reply then replaces the panel. */
const IN_PANEL = 'panel';

const NAMES_SHOWN = 20;

const control = (label: string, name: string, { id }: Round): Button => button(label, name, id, IN_PANEL);

function progressLine({ answered, waitingFor }: AnswerProgress): Line {
  const expected = answered + waitingFor.length;
  if (expected === 0) return line('Nobody has answered yet.');
  const count = `${formatNumber(answered)} of ${formatNumber(expected)} ${answered === 1 ? 'has' : 'have'} answered.`;
  const names = waitingFor.map((name) => name || 'someone');
  const list =
    names.length > NAMES_SHOWN ? listSome(names, NAMES_SHOWN) : new Intl.ListFormat('en-GB').format(names);
  return line(count, names.length > 0 ? ` Waiting for ${list}.` : '');
}

function openPanelReply(round: Round, progress: AnswerProgress): Reply {
  const isPaused = round.pausedAt !== undefined;
  const hasNext = round.number < round.matchLength;
  const pause = isPaused ? control('Resume', RESUME, round) : control('Pause', PAUSE, round);
  return {
    paragraphs: [
      line(bold(titleOf(round)), ' closes ', moment(closeTime(round)), '.'),
      ...(isSolo(round) ? [] : [progressLine(progress)]),
      ...(isPaused && hasNext ? [line('The match pauses after this round.')] : []),
    ],
    buttons: [
      [
        control('Reveal', REVEAL, round),
        control('Add a minute', EXTEND, round),
        ...(hasNext ? [pause] : []),
        control('Cancel', CANCEL, round),
      ],
    ],
  };
}

/** For the time between two rounds. */
function waitingPanelReply(next: Round): Reply {
  const isPaused = next.pausedAt !== undefined;
  const state = isPaused
    ? ' waits until you resume. After a day, the match ends.'
    : ' starts in a few seconds.';
  const pace = isPaused
    ? [control('Resume', RESUME, next)]
    : [control(`Start round ${next.number} now`, RESUME, next), control('Pause', PAUSE, next)];
  return withButtons(say(bold(titleOf(next)), state), ...pace, control('Cancel', CANCEL, next));
}

/** Its button holds the number of answers, so that no more are lost than the host was told. */
function cancelQuestionReply(round: Round, answers: number): Reply {
  const isMatch = round.matchLength > 1;
  const loss = answers === 0 ? 'No answers' : countOf(answers, 'answer');
  const earlier = round.number > 1 ? ' Its earlier rounds stand.' : '';
  const agree = button('Yes, cancel', CANCEL, round.id, IN_PANEL, answers);
  return {
    paragraphs: [
      line(bold(`Cancel ${isMatch ? `round ${round.number}` : 'this round'}?`), ` ${loss} would be lost.`),
      ...(isMatch ? [line(`The match would end here.${earlier}`)] : []),
    ],
    buttons: [[agree, control('No, keep playing', HOST, round)]],
  };
}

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
  [REVEAL]: hostAction(async (round, context, [place]) => {
    if (round.state !== 'open') return tooLate(round, context);
    await context.game.rounds.end(round, 'closed', context.request);
    return place === IN_PANEL ? panel(round, context) : receipt('The round is closed.');
  }),
  [EXTEND]: hostAction(async (round, context) => {
    const isExtended = await context.game.rounds.addMinute(round, context.request);
    return isExtended ? panel(round, context) : tooLate(round, context);
  }),
  [PAUSE]: hostAction(async (round, context) => {
    await context.game.rounds.setPaused(round, true, context.request);
    return panel(round, context);
  }),
  [RESUME]: hostAction(async (round, context) => {
    // An old "Start round 2 now" must not start round 3.
    if (round.pausedAt !== undefined || round.state === 'waiting')
      await context.game.rounds.setPaused(round, false, context.request);
    return panel(round, context);
  }),
  [CANCEL]: cancel,
  [CANCEL_MATCH]: cancel,
};
