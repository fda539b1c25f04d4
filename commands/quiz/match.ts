// What follows a reveal: the next round, or the match's podium and its buttons.

import { toCsv } from '../../src/base/csv.js';
import { Refusal } from '../../src/base/refusal.js';
import { countOf } from '../../src/base/words.js';
import type { Action, Context } from '../../src/chat/command.js';
import { inviteReply } from '../../src/chat/refusals.js';
import { bold, button, ephemeral, line, primary, type Reply, receipt, say } from '../../src/chat/reply.js';
import { onPodium, type Standing, standingsOf } from '../../src/game/rounds/ranking.js';
import { isLive, isSolo, type Round } from '../../src/game/rounds/round.js';
import { podiumLines } from '../stats/podium.js';
import { NEXT_ROUND } from './question.js';
import { roundAction } from './round-action.js';
import { askIfMatchRunning, hostGenerated } from './start.js';

const PLAY_AGAIN = 'again';
const RESULTS = 'results';

function finalTitle({ number, matchLength, pausedAt }: Round): string {
  if (number === matchLength) return 'The match is over';
  return `${pausedAt === undefined ? 'Cancelled' : 'Ended while paused,'} after round ${number} of ${matchLength}`;
}

/** `last` is the last round that was played. */
export function finalReply(last: Round, standings: readonly Standing[]): Reply {
  const { id, number } = last;
  const { points = 0, right = 0 } = standings[0] ?? {};
  const outcome = isSolo(last)
    ? [line(`You won ${countOf(points, 'point')}, with ${right} of ${number} right.`)]
    : [...podiumLines(standings.filter(onPodium)), line(`${countOf(standings.length, 'player')} took part.`)];
  return {
    paragraphs: [line(bold(finalTitle(last))), ...outcome],
    buttons: [[primary(button('Play again', PLAY_AGAIN, id)), button('Results', RESULTS, id)]],
  };
}

/** Every player has a row for every round, so a wrong answer looks the same as no answer. */
async function resultsReply({ matchId, host }: Round, { game, request }: Context): Promise<Reply> {
  if (host !== request.origin.user)
    throw new Refusal({
      problem: "Results is a spreadsheet of everyone's points, so only the match's host can get it.",
    });
  const played = (await game.queries.rounds.ofMatch(matchId)).filter(({ state }) => state === 'closed');
  const rounds = await Promise.all(played.map(({ id }) => game.queries.entries.ofRound(id)));
  const standings = standingsOf(rounds.flat());
  const pointsByRound = rounds.map((entries) => new Map(entries.map(({ user, points }) => [user, points])));
  const rows = standings.flatMap(({ user, name }) =>
    pointsByRound.map((points, index) => [name, index + 1, points.get(user) ?? 0]),
  );
  return {
    ...say(bold('Results'), `: the points of ${countOf(standings.length, 'player')} in each round.`),
    files: [{ name: 'results.csv', content: toCsv([['player', 'round', 'points'], ...rows]) }],
  };
}

/** Starts a new match where this round was, and with its settings. Own puzzles are spent, so these are generated. */
async function playMore(last: Round, rounds: number, key: string, context: Context): Promise<Reply> {
  if (context.request.inviteLink) return inviteReply(context.request.inviteLink);
  const { destination, mode, puzzle, source } = last;
  const seconds = source === 'daily' ? undefined : last.seconds;
  const settings = { mode, rounds, difficulty: puzzle.difficulty, seconds };
  const question = await askIfMatchRunning(settings, context);
  if (question) return question;
  return hostGenerated({ ...settings, destination, idempotencyKey: `${key}:${last.id}` }, context);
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

export const MATCH_ACTIONS: Readonly<Record<string, Action>> = {
  [NEXT_ROUND]: roundAction('ephemeral', nextRound),
  [PLAY_AGAIN]: roundAction('ephemeral', (last, context) =>
    playMore(last, last.matchLength, 'again', context),
  ),
  [RESULTS]: roundAction('private', resultsReply),
};
