import type { Context } from '../../src/chat/command.js';
import { aside, type Reply } from '../../src/chat/reply.js';
import type { MatchOrder } from '../../src/quiz/engine/matches.js';
import { scoreboardOf } from '../../src/quiz/rules/round.js';
import { USUAL_RULES } from './options.js';

/** Starts a match hosted by the asker: where they asked, unless the order names a destination. */
export async function host(
  order: Pick<MatchOrder, 'cause' | 'source' | 'puzzles' | 'seconds'> &
    Partial<Pick<MatchOrder, 'mode' | 'destination'>>,
  { quiz, request }: Context,
): Promise<Reply> {
  const { origin } = request;
  const { mode = USUAL_RULES.mode, destination = origin } = order;
  const outcome = await quiz.startMatch({
    ...order,
    mode,
    destination,
    scoreboard: scoreboardOf(origin),
    host: { ...origin, userName: (await request.lookUpName?.()) ?? origin.userName },
  });
  if (outcome === 'repeat') return aside('That round has been started already.');
  if (outcome === 'delayed') return aside('I could not post the round just now. I will keep trying.');
  const { length } = order.puzzles;
  return aside(length > 1 ? `A match of ${length} rounds has begun.` : 'The round has begun.');
}
