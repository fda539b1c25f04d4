// What any player may do about the daily puzzle: see it, and share a result.

import { Refusal } from '../../src/base/refusal.js';
import { shownName } from '../../src/base/words.js';
import type { Action } from '../../src/chat/command.js';
import { deleteActionOwnedBy } from '../../src/chat/delivery/delete-button.js';
import { bold, ephemeral, type Reply, say } from '../../src/chat/reply.js';
import type { Game } from '../../src/game/game.js';
import type { Grade, Round } from '../../src/game/rounds/round.js';
import { SHARE } from '../primer.js';
import { hintButton, playButtons, questionReply, titleOf } from '../quiz/question.js';
import { roundAction } from '../quiz/round-action.js';

export const SHOW_PUZZLE = 'show-daily';

const GRADE_EMOJI: Readonly<Record<Grade, string>> = { right: '✅', 'right time': '🟨', wrong: '❌' };
const SHARED = {
  posted: 'Your result is shared.',
  delayed: 'I could not post your result just now. I will keep trying.',
};

/** It has no number from the puzzle, so it spoils nothing. Undefined if the answer has been erased. */
export async function shareReply(
  round: Round,
  user: string,
  name: string,
  { queries }: Game,
): Promise<Reply | undefined> {
  const entry = await queries.entries.find(round.id, user);
  if (!entry) return undefined;
  const streak = await queries.dailies.streakOf(round.destination, user, round.dailyNumber);
  const title = `${titleOf(round).toLowerCase()} (${round.puzzle.difficulty})`;
  const result = `${GRADE_EMOJI[entry.grade]} ${entry.tookHint ? 'with a' : 'no'} hint, 🔥${streak}`;
  return {
    ...say(bold(name), ` played markers ${title}: ${result}`),
    deleteAction: deleteActionOwnedBy(user),
  };
}

export const PLAYER_ACTIONS: Readonly<Record<string, Action>> = {
  [SHOW_PUZZLE]: roundAction('private', async (round, { game }) => {
    if (round.state !== 'open') throw new Refusal({ problem: 'That puzzle is over.' });
    const question = questionReply(round, await game.queries.entries.count(round.id));
    return { ...question, buttons: playButtons(round, [hintButton(round)]) };
  }),
  [SHARE]: roundAction('ephemeral', async (round, { game, request }) => {
    const { user } = request.origin;
    const entry = await game.queries.entries.find(round.id, user);
    if (!entry || round.source !== 'daily')
      throw new Refusal({ problem: 'You have no result to share for that puzzle.' });
    const name = shownName((await request.lookUpName?.()) ?? entry.name);
    const outcome = await game.daily.share(round, user, name);
    return ephemeral(outcome ? SHARED[outcome] : 'You have shared that result already.');
  }),
};
