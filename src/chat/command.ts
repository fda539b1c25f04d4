import type { Clock } from '../base/clock.js';
import type { Log } from '../base/log.js';
import { Refusal } from '../base/refusal.js';
import { printable } from '../base/words.js';
import type { Game, GameReader } from '../game/game.js';
import type { Progress } from '../puzzle/solver/solve-all.js';
import type { LastPuzzle } from '../store/inputs/last-puzzles.js';
import type { Store } from '../store/store.js';
import type { Workers } from '../workers/workers.js';
import type { ChannelPoster } from './channel-poster.js';
import type { Reserve } from './memory-budget.js';
import type { Message } from './message.js';
import type { Arguments, Options } from './options.js';
import type { Button, Form, Paragraph, Reply } from './reply.js';
import type { Audience, ExactIntent, Request, Values } from './request.js';

export interface Services {
  readonly store: Store;
  readonly workers: Workers;
  readonly game: Game;
  /** By bot account. */
  readonly posters: ReadonlyMap<string, ChannelPoster>;
  readonly clock: Clock;
  readonly log: Log;
  /** A secret seed for the generator. */
  newSeed(): number;
}

/** For deciding what a request means. Nothing in it can write, so a decision that comes too late can be dropped. */
export interface ReadContext {
  readonly request: Request;
  readonly receivedAt: number;
  readonly commands: readonly Command[];
  readonly game: GameReader;
  readonly store: {
    readonly inputs: Pick<Store['inputs'], 'find'>;
    readonly lastPuzzles: Pick<Store['lastPuzzles'], 'recall' | 'recallRequest'>;
  };
  /** Pass it to whatever loads a saved input. Reading one of the request's files calls it already. */
  readonly reserve: Reserve;
  /** An option or a field of the request holds a puzzle. */
  readonly hasPastedPuzzle?: boolean;
  /** The sender's last puzzle, where the request may be about it. */
  readonly lastPuzzle?: LastPuzzle & { readonly at: number };
}

/** For what a guess may do: read, compute, and remember the sender's puzzle. It cannot post or change the game. */
export interface SafeContext extends ReadContext, Pick<Services, 'workers' | 'log'> {
  readonly store: {
    readonly inputs: Omit<Store['inputs'], 'erase'>;
    readonly lastPuzzles: Omit<Store['lastPuzzles'], 'erase'>;
  };
  /** Only the sender will see the reply. */
  readonly isPrivate?: boolean;
  report(progress: Progress): void;
}

/** For an exact request. */
export interface Context extends Services, Omit<SafeContext, 'store' | 'game'> {}

export type Replies = Reply | Promise<Reply> | AsyncIterable<Reply>;

/** Handles a command, a button or a form. The type of each method's context says how much it may do. */
export interface Handler<Input> {
  /** Who sees the reply: `ephemeral` by default, and `private` whenever the sender asks for that. */
  readonly audience?: Audience | ((input: Input) => Audience);
  /** It starts before the acknowledgement, so that a quiz answer is saved before its deadline. */
  readonly startsBeforeAck?: boolean;
  /** Whether to look up `context.lastPuzzle`. If that puzzle was private, so is the reply. */
  usesLastPuzzle?(input: Input, context: ReadContext): boolean;
  /** If this gives a form, the form opens and nothing runs. */
  form?(input: Input, context: ReadContext): Form | undefined | Promise<Form | undefined>;
  /** Runs beside the form or the reply to an exact request. It is how a button that opens a form can write. */
  onPress?(input: Input, context: Context): Promise<void>;
  /** Replies without changing anything. A guess can call only this, and it also serves where there is no `run`. */
  show?(input: Input, context: SafeContext): Replies;
  run?(input: Input, context: Context, fields: Values): Replies;
}

/** Handles a button or a form. Its input is the values that were given to `actionId`. */
export type Action = Handler<readonly string[]>;

export interface Command<Declared extends Options = Options> extends Handler<Arguments<Declared>> {
  readonly name: string;
  /** Other names, which act just as its own does. */
  readonly aliases?: readonly string[];
  readonly description: string;
  readonly example: string;
  readonly options: Declared;
  readonly actions?: Readonly<Record<string, Action>>;
  /** It posts with the bot's own token, or is about the team, so a user's own installation cannot run it. */
  readonly needsBot?: boolean;
  /** Offered to someone who asks for privacy, where the command would post for everyone. */
  readonly privateAlternative?: Button;
  /** The label of a button for `show`. The default is "Show" and the command's name. */
  readonly showLabel?: string;
  /** The label of a button that runs it. Undefined if `run` would do no more than `show`. */
  label?(args: Arguments<Declared>, request: Request): string | undefined;
  /** What a message can mean just now, such as "hint" while a round is open. */
  suggestions?(context: ReadContext, message: Message): Suggestion[] | Promise<Suggestion[]>;
}

/** A button that a guess may offer, and the exact request that it makes. */
export interface Suggestion {
  readonly label: string;
  readonly intent: ExactIntent;
  /** Its row in `KEYWORDS` and `SHORTCUTS`, or `answer`. */
  readonly topic?: string;
  /** When its puzzle or round appeared. Of two with one topic, the newer comes first. */
  readonly since?: number;
  /** Typing only its shortcut word acts like pressing it. */
  readonly actsWhenTyped?: boolean;
  /** A guess may call its handler's `show` without waiting for a press. */
  readonly isHarmless?: boolean;
  /** Stands above it, in place of "Did you mean this?". */
  readonly intro?: readonly Paragraph[];
  /** A guess shows `reply` in place of this button, and puts `intro` above any other buttons. */
  readonly reminder?: { readonly reply: Reply; readonly intro: readonly Paragraph[] };
}

/** Infers the types of a command's arguments from its options. */
export function defineCommand<const Declared extends Options>(command: Command<Declared>): Command {
  return command as Command;
}

export function notKnown(what: string): Refusal {
  return new Refusal({ problem: `I do not know ${what}.`, fix: 'See /markers help for what I can do.' });
}

export function commandNamed(name: string, { commands }: ReadContext): Command {
  const command = commands.find((candidate) => candidate.name === name);
  if (!command) throw notKnown(`the command "${printable(name)}"`);
  return command;
}

/** Whether it posts for the whole channel, with no way to keep that private. */
export const postsToTeam = ({ needsBot, options }: Command): boolean => !!needsBot && !options.private;

export const takesPerson = ({ options }: Command): boolean =>
  Object.values(options).some(({ type }) => type === 'person');
