import { destinationOf } from '../../src/base/destination.js';
import { Refusal } from '../../src/base/refusal.js';
import { shownName } from '../../src/base/words.js';
import {
  type Action,
  type Command,
  type Context,
  defineCommand,
  type ReadContext,
  type Suggestion,
} from '../../src/chat/command.js';
import { actionId, button, ephemeral, type Reply, receipt, withButtons } from '../../src/chat/reply.js';
import type { Request } from '../../src/chat/request.js';
import { type DuelOptions, type DuelPlayer, isDuelPlayer } from '../../src/game/duels/duel.js';
import { DEFAULT_ROUND_OPTIONS, ROUND_OPTIONS } from '../quiz/options.js';
import { ACCEPT, CALL_OFF, CONFIRM_RESIGN, DECLINE, REMATCH, RESIGN } from './posts.js';

/** Two people wait on each round, so none is longer than this. */
const MAX_SECONDS = 1800;
const ACCEPTED = 'You are in. The first round comes in a few seconds.';
const RESIGN_QUESTION =
  'Resign? That loses the duel, and counts for your rating. Call off is unrated, but takes both of you.';

async function askerOf({ origin, lookUpName }: Request): Promise<DuelPlayer> {
  return { user: origin.user, name: shownName((await lookUpName?.()) ?? origin.userName) || 'A teammate' };
}

async function challenge(
  opponent: DuelPlayer | undefined,
  options: DuelOptions,
  { game, request }: Context,
): Promise<Reply> {
  const challenger = await askerOf(request);
  const outcome = await game.duels.challenge(`request:${request.id}`, { challenger, opponent, options });
  if (outcome === 'repeat') return ephemeral('That challenge has been made already.');
  return receipt(outcome === 'posted' ? 'Your challenge is posted.' : ACCEPTED);
}

function opponentIn({ mentioned = [], origin }: Request): DuelPlayer | undefined {
  const [named, another] = mentioned;
  if (another)
    throw new Refusal({
      problem: 'A duel is for two.',
      fix: 'Name one teammate, or nobody to challenge anyone.',
    });
  if (named?.isBot)
    throw new Refusal({
      problem: 'A bot cannot duel.',
      fix: 'Name a teammate, or nobody to challenge anyone.',
    });
  if (named?.user === origin.user)
    throw new Refusal({
      problem: 'You cannot duel yourself.',
      fix: 'Name a teammate, or practise with /markers quiz.',
    });
  return named && { user: named.user, name: shownName(named.name) || 'a teammate' };
}

/** For a button on a duel's post. The channel is told what it did, so its reply is only a receipt. */
function duelAction(words: string, act: (id: string, context: Context) => Promise<unknown>): Action {
  return { run: ([id = ''], context) => act(id, context).then(() => receipt(words)) };
}

const rematch: Action = {
  async run([id = ''], context) {
    const { request, game } = context;
    const last = await game.queries.duels.find(id);
    const other = [last?.challenger, last?.opponent].find((player) => player?.user !== request.origin.user);
    const isHere = last?.options.destination.team === request.origin.team;
    if (!isHere || !other?.user || !isDuelPlayer(last, request.origin.user))
      throw new Refusal({
        problem: 'A rematch takes the two who duelled.',
        fix: 'Start your own with /markers duel.',
      });
    return challenge(other, last.options, context);
  },
};

async function duelSuggestions({ game, request: { origin } }: ReadContext): Promise<Suggestion[]> {
  const [round] = await game.queries.rounds.liveIn(origin);
  if (round?.state !== 'open' || round.source !== 'duel') return [];
  const suggestion = (topic: string, label: string, name: string): Suggestion => ({
    topic,
    label,
    intent: { kind: 'action', action: actionId(name, round.matchId) },
    since: round.openedAt,
  });
  return [
    suggestion('resign', 'Resign the duel', RESIGN),
    suggestion('cancel', 'Offer to call the duel off', CALL_OFF),
  ];
}

export const duel: Command = defineCommand({
  name: 'duel',
  description: 'Challenge a teammate, or anyone: the first right answer takes each round',
  example: 'duel @teammate best_of:3',
  aliases: ['challenge', '1v1'],
  needsBot: true,
  options: {
    opponent: {
      type: 'person',
      description: 'Whom to challenge (default anyone)',
      aliases: ['anyone', 'anybody', 'someone'],
    },
    best_of: { type: 'choice', description: 'How many rounds at most (default 3)', choices: ['1', '3', '5'] },
    ...ROUND_OPTIONS,
    difficulty: { ...ROUND_OPTIONS.difficulty, description: 'Of the puzzles (default easy)' },
    seconds: { ...ROUND_OPTIONS.seconds, max: MAX_SECONDS },
  },
  actions: {
    [ACCEPT]: duelAction(ACCEPTED, async (id, { game, request }) =>
      game.duels.accept(id, request.origin.team, await askerOf(request)),
    ),
    [DECLINE]: duelAction('It is off.', (id, { game, request }) => game.duels.decline(id, request.origin)),
    [REMATCH]: rematch,
    // Resigning cannot be undone, and its button is on a post that is tapped in a hurry.
    [CONFIRM_RESIGN]: {
      show: ([id = '']) => withButtons(ephemeral(RESIGN_QUESTION), button('Yes, resign', RESIGN, id)),
    },
    [RESIGN]: duelAction('You resigned.', (id, { game, request }) => game.duels.resign(id, request.origin)),
    [CALL_OFF]: duelAction('Noted.', (id, { game, request }) => game.duels.callOff(id, request.origin)),
  },
  suggestions: duelSuggestions,
  label: (_args, { mentioned: [named] = [] }) =>
    `Challenge ${named ? named.name || 'that teammate' : 'anyone'} to a duel`,
  async run({ best_of = '3', difficulty = 'easy', mode = DEFAULT_ROUND_OPTIONS.mode, seconds }, context) {
    const { request } = context;
    if (request.origin.isDirect)
      throw new Refusal({
        problem: 'A duel takes two, and we are alone here.',
        fix: "Challenge someone in your team's channel, or practise here with /markers quiz.",
      });
    const destination = destinationOf(request.origin);
    const options = { destination, bestOf: Number(best_of), difficulty, mode, seconds };
    return challenge(opponentIn(request), options, context);
  },
});
