import type { Action, Context } from '../../src/chat/command.js';
import type { Reply } from '../../src/chat/reply.js';
import type { Audience } from '../../src/chat/request.js';
import type { Round } from '../../src/game/rounds/round.js';

type RoundHandler = (round: Round, context: Context) => Promise<Reply>;

/** An action whose first value is a round of the presser's team. */
export function roundAction(audience: Audience, handle: RoundHandler): Action {
  return {
    audience,
    run: async ([id = ''], context) =>
      handle(await context.game.rounds.find(id, context.request.origin), context),
  };
}
