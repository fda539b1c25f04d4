import type { Context } from '../../src/chat/command.js';
import { ephemeral, type Reply, receipt } from '../../src/chat/reply.js';
import type { Values } from '../../src/chat/request.js';
import { withSuggestions } from '../../src/chat/suggestions.js';
import type { MatchOptions } from '../../src/game/rounds/match.js';
import { isInHostedMatch, scoreboardOf } from '../../src/game/rounds/round.js';
import type { Difficulty } from '../../src/puzzle/generator/difficulty.js';
import { DEFAULT_ROUND_OPTIONS } from './options.js';

export const START_ANYWAY = 'start-anyway';

type Overrides = Partial<Pick<MatchOptions, 'mode' | 'seconds' | 'destination'> & { idempotencyKey: string }>;

/** Starts a match hosted by the asker: where they asked, unless the options name a destination. */
export async function host(
  { idempotencyKey, ...options }: Overrides & Pick<MatchOptions, 'source' | 'puzzles'>,
  { game, request }: Context,
): Promise<Reply> {
  const { origin } = request;
  const { mode = DEFAULT_ROUND_OPTIONS.mode, destination = origin } = options;
  if (idempotencyKey) await game.rounds.releaseKeyIfOver(idempotencyKey);
  const outcome = await game.rounds.startMatch(idempotencyKey ?? `request:${request.id}`, {
    ...options,
    mode,
    destination,
    scoreboard: scoreboardOf(origin),
    host: { ...origin, userName: (await request.lookUpName?.()) ?? origin.userName },
  });
  if (outcome === 'repeat') return ephemeral('That round has been started already.');
  if (outcome === 'delayed') return ephemeral('I could not post the round just now. I will keep trying.');
  return receipt('The round has begun.');
}

type GeneratedOptions = Overrides & { readonly difficulty?: Difficulty; readonly rounds?: number };

export async function hostGenerated(options: GeneratedOptions, context: Context): Promise<Reply> {
  const { difficulty = DEFAULT_ROUND_OPTIONS.difficulty, rounds = 1, ...overrides } = options;
  const scoreboard = scoreboardOf(context.request.origin);
  const puzzles = await context.game.rounds.newPuzzles(scoreboard, difficulty, rounds);
  return host({ ...overrides, source: 'generated', puzzles }, context);
}

type Settings = Readonly<Record<string, string | number | boolean | undefined>>;

/** Turns a command's arguments back into the text that a button gives it. */
export function asValues(settings: Settings): Values {
  const given = Object.entries(settings).filter(([, value]) => value !== undefined);
  return Object.fromEntries(given.map(([name, value]) => [name, String(value)]));
}

/** Two matches in one channel are hard to tell apart. Gives the question to ask first, or nothing if there is no need. */
export async function askIfMatchRunning(
  settings: Settings & { readonly rounds?: number },
  context: Context,
): Promise<Reply | undefined> {
  if ((settings.rounds ?? 1) === 1) return undefined;
  if (!(await context.game.queries.rounds.liveIn(context.request.origin)).some(isInHostedMatch))
    return undefined;
  const question = 'A match is running in this channel, so I have not started yours. Run both at once?';
  const intent = { kind: 'action', action: START_ANYWAY, fields: asValues(settings) } as const;
  return withSuggestions(ephemeral(question), [{ label: 'Start mine too', intent }], context);
}
