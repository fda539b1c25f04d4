// The buttons of a reveal and of a podium.
import { Refusal } from '../../src/base/refusal.js';
import type { Action, Context } from '../../src/chat/command.js';
import { inviteReply } from '../../src/chat/refusals.js';
import { drawingOf, ephemeral, type Reply, receipt } from '../../src/chat/reply.js';
import type { Audience } from '../../src/chat/request.js';
import { isLive, type Round } from '../../src/game/rounds/round.js';
import { askIfMatchRunning, hostGenerated } from './start.js';
import { PLAY_AGAIN, RESULTS, resultsReply } from './views/final.js';
import { NEXT_ROUND } from './views/question.js';
import { EXPLAIN_ROUND, MARKED_DRAWING, markedDrawing, whyReply } from './views/reveal.js';
import { howDidIDo, REVIEW, requireRevealed } from './views/review.js';

/** An action whose first value is a round of the presser's team. */
function onRound(audience: Audience, work: (round: Round, context: Context) => Promise<Reply>): Action {
  return {
    audience,
    run: async ([id = ''], context) =>
      work(await context.game.rounds.find(id, context.request.origin), context),
  };
}

/** Starts a new match where this round was, and with its settings. Own puzzles are spent, so these are generated. */
async function playMore(last: Round, rounds: number, key: string, context: Context): Promise<Reply> {
  if (context.request.inviteLink) return inviteReply(context.request.inviteLink);
  const { destination, mode, puzzle, source } = last;
  const settings = {
    mode,
    rounds,
    difficulty: puzzle.difficulty,
    seconds: source === 'daily' ? undefined : last.seconds,
  };
  const question = await askIfMatchRunning(settings, context);
  return (
    question ?? hostGenerated({ ...settings, destination, idempotencyKey: `${key}:${last.id}` }, context)
  );
}

async function nextRound(last: Round, context: Context): Promise<Reply> {
  const { game, request } = context;
  if (isLive(last)) throw new Refusal({ problem: 'That round is not over yet.' });
  if (last.state === 'cancelled' || last.number === last.matchLength)
    return playMore(last, 1, 'after', context);
  const findNext = async (): Promise<Round | undefined> =>
    (await game.queries.rounds.ofMatch(last.matchId)).find(({ number }) => number === last.number + 1);
  const next = await findNext();
  if (next && next.state !== 'waiting' && next.state !== 'cancelled')
    return ephemeral(`Round ${next.number} has started already.`);
  if (next?.state === 'waiting') await game.rounds.setPaused(next, false, request);
  // Someone may have cancelled the match meanwhile.
  const { state = 'cancelled' } = (await findNext()) ?? {};
  return state === 'cancelled'
    ? ephemeral('That match has been cancelled.')
    : receipt(`Round ${last.number + 1} has begun.`);
}

async function results({ matchId, host }: Round, { game, request }: Context): Promise<Reply> {
  if (host !== request.origin.user)
    throw new Refusal({
      problem: "Results is a spreadsheet of everyone's points, so only the match's host can get it.",
    });
  const played = (await game.queries.rounds.ofMatch(matchId)).filter(({ state }) => state === 'closed');
  const entries = await Promise.all(played.map(({ id }) => game.queries.entries.ofRound(id)));
  return resultsReply(entries);
}

export const MATCH_ACTIONS: Readonly<Record<string, Action>> = {
  [REVIEW]: howDidIDo,
  [EXPLAIN_ROUND]: onRound('private', async (round, { game }) => {
    requireRevealed(round);
    return whyReply(round, await game.queries.entries.ofRound(round.id));
  }),
  [MARKED_DRAWING]: onRound('ephemeral', async (round) => {
    requireRevealed(round);
    return drawingOf({ paragraphs: [markedDrawing(round)] });
  }),
  [NEXT_ROUND]: onRound('ephemeral', nextRound),
  [PLAY_AGAIN]: onRound('ephemeral', (last, context) => playMore(last, last.matchLength, 'again', context)),
  [RESULTS]: onRound('private', results),
};
