// What any player may do about the daily puzzle: see it, ask for reminders, and share a result.

import type { Destination } from '../../src/base/destination.js';
import { Refusal } from '../../src/base/refusal.js';
import { shownName } from '../../src/base/words.js';
import type { Action, Context } from '../../src/chat/command.js';
import { actionId, ephemeral, type Reply } from '../../src/chat/reply.js';
import { REMIND, SHARE } from '../primer.js';
import { hintButton, playButtons, questionReply } from '../quiz/views/question.js';
import { STOP_REMINDING } from './posts.js';

export const SHOW_PUZZLE = 'show-daily';

/** `roundId` leads the reply's button back to the channel, since a private reply may be in a direct message. */
export async function setReminder(
  isWanted: boolean,
  destination: Destination,
  { game, request: { origin } }: Context,
  roundId = '',
): Promise<Reply> {
  await game.daily.setReminder(destination, origin.user, isWanted);
  if (!isWanted) return ephemeral('I will not ping you for this daily puzzle.');
  return {
    ...ephemeral('I will ping you when the daily puzzle is posted.'),
    buttons: [[{ label: 'Stop reminding me', action: actionId(STOP_REMINDING, roundId) }]],
  };
}

function reminderAction(isWanted: boolean): Action {
  return {
    async run([id], context) {
      const { origin } = context.request;
      const destination = id ? (await context.game.rounds.find(id, origin)).destination : origin;
      return setReminder(isWanted, destination, context, id);
    },
  };
}

const SHARED = {
  posted: 'Your result is shared.',
  delayed: 'I could not post your result just now. I will keep trying.',
};

const share: Action = {
  async run([id = ''], { game, request }) {
    const { user } = request.origin;
    const round = await game.rounds.find(id, request.origin);
    const entry = await game.queries.entries.find(id, user);
    if (!entry || round.source !== 'daily')
      throw new Refusal({ problem: 'You have no result to share for that puzzle.' });
    const name = shownName((await request.lookUpName?.()) ?? entry.name);
    const outcome = await game.daily.share(round, user, name);
    return ephemeral(outcome ? SHARED[outcome] : 'You have shared that result already.');
  },
};

const showPuzzle: Action = {
  audience: 'private',
  async run([id = ''], { game, request }) {
    const round = await game.rounds.find(id, request.origin);
    if (round.state !== 'open') throw new Refusal({ problem: 'That puzzle is over.' });
    return {
      ...questionReply(round, await game.queries.entries.count(id)),
      buttons: playButtons(round, [hintButton(round)]),
    };
  },
};

export const PLAYER_ACTIONS: Readonly<Record<string, Action>> = {
  [SHOW_PUZZLE]: showPuzzle,
  [SHARE]: share,
  [REMIND]: reminderAction(true),
  [STOP_REMINDING]: reminderAction(false),
};
