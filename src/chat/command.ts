import type { Clock } from '../base/clock.js';
import type { Log } from '../base/log.js';
import type { Game, GameReader, OldQuiz, OldSafeStore } from '../game/game.js';
import type { Answers } from '../language/answers/answers.js';
import type { Word } from '../language/words.js';
import type { Progress } from '../puzzle/solver/solve-all.js';
import type { LastPuzzle } from '../store/inputs/last-puzzles.js';
import type { Store } from '../store/store.js';
import type { Workers } from '../workers/workers.js';
import type { ChannelPoster } from './channel-poster.js';
import type { Syntax } from './interpret/grammar.js';
import type { Options } from './option-types.js';
import { type Arguments, readArguments } from './options.js';
import type { Button, Form, Paragraph, Reply } from './reply.js';
import type { Audience, Intent, Request, Values } from './request.js';

export interface Services {
  readonly store: Store;
  readonly workers: Workers;
  readonly game: Game;
  readonly quiz: OldQuiz;
  /** By bot account. */
  readonly posters: ReadonlyMap<string, ChannelPoster>;
  readonly clock: Clock;
  readonly log: Log;
  /** A secret seed for the generator. */
  newSeed(): number;
}

/**
 * All that the code behind a guess can reach: it may read, compute and use the sender's short-term
 * memory. Whatever posts a round or changes a result is left out, so the compiler keeps a guess harmless.
 */
export interface SafeContext extends Pick<Services, 'workers' | 'clock' | 'log' | 'newSeed'> {
  readonly request: Request;
  readonly receivedAt: number;
  readonly commands: readonly SafeCommand[];
  readonly store: Pick<Store, 'inputs' | 'lastPuzzles'> & OldSafeStore;
  readonly game: GameReader;
  readonly quiz: OldQuiz;
  report(progress: Progress): void;
}

export interface Context extends Services, Omit<SafeContext, 'store' | 'quiz' | 'game'> {
  readonly commands: readonly Command[];
}

/**
 * What to do about a request. It is decided at once, because platforms want to know within three
 * seconds whether a form opens and who will see the answer; the slow part goes in `work`.
 */
export type Step = FormStep | WorkStep;

export interface FormStep {
  readonly form: Form;
  /** For a button that opens this form, where it cannot be opened at once. */
  readonly reopenAction: string;
}

export interface WorkStep {
  readonly audience: Audience;
  work(): Promise<Reply> | AsyncIterable<Reply>;
}

/** Handles a button or a form. `values` are those given to `actionId`. */
export type Action = (values: readonly string[], context: Context, fields: Values) => Step | Promise<Step>;

/** A button, and the exact request that it makes. */
export interface Suggestion {
  readonly label: string;
  readonly intent: Extract<Intent, { kind: 'command' | 'action' }>;
}

/** Something that a message can mean only just now, such as "hint" while a round is open. */
export interface Shortcut extends Suggestion {
  /** Its row in `KEYWORDS` and `SHORTCUTS`, or `answer`. */
  readonly topic: string;
  /** When its puzzle or round appeared. Of two with one topic, the newer comes first. */
  readonly since: number;
  /** A message that is exactly its words presses it. */
  readonly actsWhenTyped?: boolean;
  /** It is what a message is about when nothing else fits, and these lines introduce any other suggestions. */
  readonly reminder?: readonly Paragraph[];
  /** Given where it is harmless enough to be done on a guess. */
  show?(): WorkStep;
}

/** What the reader has found in a message that names no puzzle. */
export interface Clues {
  readonly text: string;
  readonly words: readonly Word[];
  readonly answers: Answers;
  /** A word in it, such as "not", may mean that the sender does not want to see an answer. */
  readonly isCautious: boolean;
  /** The sender's last puzzle, unless the message replies to another one. */
  readonly last?: LastPuzzle & { readonly at: number };
}

/** A command without the parts that act. */
export interface SafeCommand extends Syntax {
  readonly description: string;
  readonly example: string;
  /** It posts with the bot's own token, or is about the team, so a user's own installation cannot run it. */
  readonly needsBot?: boolean;
  /** Offered to someone who asks for privacy, where the command would post for everyone. */
  readonly privateAlternative?: Button;
  /** What it may do on a guess. A command without this is only ever offered as a button. */
  show?(values: Values, context: SafeContext): WorkStep;
  /** What the button for `show` says, if not "Show" and its name. */
  readonly showLabel?: string;
  /** What its button says. Undefined where these options ask for no more than `show` gives. */
  label(values: Values, request: Request): string | undefined;
  shortcuts?(clues: Clues, context: SafeContext): Shortcut[] | Promise<Shortcut[]>;
}

export interface Command extends SafeCommand {
  readonly actions?: Readonly<Record<string, Action>>;
  plan(values: Values, context: Context): Step | Promise<Step>;
}

/** A command that only shows something needs just `show`. One that changes something needs `plan`. */
type Definition<Declared extends Options> = Omit<Command, 'options' | 'plan' | 'show' | 'label'> & {
  readonly options: Declared;
  show?(args: Arguments<Declared>, context: SafeContext): WorkStep;
  label?(args: Arguments<Declared>, request: Request): string | undefined;
  plan?(args: Arguments<Declared>, context: Context): Step | Promise<Step>;
};

export function defineCommand<const Declared extends Options>(definition: Definition<Declared>): Command {
  const { name, options, show, plan = show, label } = definition;
  if (!plan) throw new Error(`The command ${name} needs a plan or a show`);
  const usualLabel = plan === show ? undefined : `Run ${name}`;
  return {
    ...definition,
    plan: (values, context) => plan(readArguments(options, values), context),
    show: show && ((values, context) => show(readArguments(options, values), context)),
    label: (values, request) => (label ? label(readArguments(options, values), request) : usualLabel),
  };
}

/** Whether it posts for the whole channel, with no way to keep that private. */
export const postsToTeam = ({ needsBot, options }: SafeCommand): boolean => !!needsBot && !options.private;

export const takesPerson = ({ options }: SafeCommand): boolean =>
  Object.values(options).some(({ type }) => type === 'person');

export function replyEphemeral(reply: Reply): WorkStep {
  return { audience: 'ephemeral', work: async () => reply };
}
