// The private panel behind the Host button.
import { countOf, formatNumber, listSome } from '../../../src/base/words.js';
import { actionId, type Button, bold, type Line, line, moment, type Reply } from '../../../src/chat/reply.js';
import type { AnswerProgress } from '../../../src/game/rounds/entry-queries.js';
import { closeTime, isSolo, type Round } from '../../../src/game/rounds/round.js';
import { HOST, titleOf } from './question.js';

export const REVEAL = 'reveal';
export const EXTEND = 'extend';
export const PAUSE = 'pause';
export const RESUME = 'resume';
export const CANCEL = 'cancel';
/** Follows the round's id in a button of the panel, whose reply then replaces the panel. */
export const IN_PANEL = 'panel';

const NAMES_SHOWN = 20;

const button = (label: string, name: string, { id }: Round, ...more: number[]): Button => ({
  label,
  action: actionId(name, id, IN_PANEL, ...more),
});

function progressLine({ answered, waitingFor }: AnswerProgress): Line {
  const expected = answered + waitingFor.length;
  if (expected === 0) return line('Nobody has answered yet.');
  const count = `${formatNumber(answered)} of ${formatNumber(expected)} ${answered === 1 ? 'has' : 'have'} answered.`;
  const names = waitingFor.map((name) => name || 'someone');
  const list =
    names.length > NAMES_SHOWN ? listSome(names, NAMES_SHOWN) : new Intl.ListFormat('en-GB').format(names);
  return line(count, names.length > 0 ? ` Waiting for ${list}.` : '');
}

export function openPanelReply(round: Round, progress: AnswerProgress): Reply {
  const isPaused = round.pausedAt !== undefined;
  const hasNext = round.number < round.matchLength;
  const pause = isPaused ? button('Resume', RESUME, round) : button('Pause', PAUSE, round);
  return {
    paragraphs: [
      line(bold(titleOf(round)), ' closes ', moment(closeTime(round)), '.'),
      ...(isSolo(round) ? [] : [progressLine(progress)]),
      ...(isPaused && hasNext ? [line('The match pauses after this round.')] : []),
    ],
    buttons: [
      [
        button('Reveal', REVEAL, round),
        button('Add a minute', EXTEND, round),
        ...(hasNext ? [pause] : []),
        button('Cancel', CANCEL, round),
      ],
    ],
  };
}

/** For the time between two rounds. */
export function waitingPanelReply(next: Round): Reply {
  const isPaused = next.pausedAt !== undefined;
  const state = isPaused
    ? ' waits until you resume. After a day, the match ends.'
    : ' starts in a few seconds.';
  const pace = isPaused
    ? [button('Resume', RESUME, next)]
    : [button(`Start round ${next.number} now`, RESUME, next), button('Pause', PAUSE, next)];
  return {
    paragraphs: [line(bold(titleOf(next)), state)],
    buttons: [[...pace, button('Cancel', CANCEL, next)]],
  };
}

/** Its button holds the number of answers, so that no more are lost than the host was told. */
export function cancelQuestionReply(round: Round, answers: number): Reply {
  const loss = answers === 0 ? 'No answers' : countOf(answers, 'answer');
  const earlier = round.number > 1 ? ' Its earlier rounds stand.' : '';
  return {
    paragraphs: [
      line(
        bold(`Cancel ${round.matchLength > 1 ? `round ${round.number}` : 'this round'}?`),
        ` ${loss} would be lost.`,
      ),
      ...(round.matchLength > 1 ? [line(`The match would end here.${earlier}`)] : []),
    ],
    buttons: [[button('Yes, cancel', CANCEL, round, answers), button('No, keep playing', HOST, round)]],
  };
}
