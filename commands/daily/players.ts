// What any player may do about the daily puzzle: see it, and share a result.

import { Refusal } from '../../src/base/refusal.js';
import { shownName } from '../../src/base/words.js';
import type { Action } from '../../src/chat/command.js';
import { ephemeral } from '../../src/chat/reply.js';
import { SHARE } from '../primer.js';
import { hintButton, playButtons, questionReply } from '../quiz/views/question.js';

export const SHOW_PUZZLE = 'show-daily';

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

export const PLAYER_ACTIONS: Readonly<Record<string, Action>> = { [SHOW_PUZZLE]: showPuzzle, [SHARE]: share };
