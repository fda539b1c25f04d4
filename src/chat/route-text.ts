import { Refusal } from '../refusal.js';
import { printable } from '../words.js';
import { type Command, type Context, replyAside, type Step } from './command.js';
import { answersPuzzles, guessCommand, postsToTeam } from './find-command.js';
import { asksForPrivacy } from './privacy.js';
import { asksForSample, resemblesInput } from './puzzle-input.js';
import { inviteReply } from './refusals.js';
import { aside } from './reply.js';
import { isPicture } from './request.js';
import { commandNamed, planPrivately, type Route, routeCall, unknown } from './route-call.js';
import { readOptions } from './typed-options.js';
import { readTypedText, type TypedText, withoutPrefix } from './typed-text.js';
import { isIdle, wordsOf } from './typed-words.js';

const THANKS = /\b(?:thanks?|thx|thanx|ty|tysm|cheers|nice|great|cool|ok|okay|lol|haha)\b/i;
const ASKS_HOW = /\b(?:how (?:do|does|can|to)|what does)\b/i;
const POINTS_AT_SOMETHING = /\b(?:this|that|these|it|above)\b/i;

/** A message on its way to the command that will answer it. */
export class TextRoute implements Route {
  name = 'none';
  call: Route['call'];
  private readonly typed: TypedText;
  private readonly isPrivate: boolean;
  private readonly solve: Command;

  constructor(
    private readonly text: string,
    private readonly context: Context,
    private readonly mayOpenForm: boolean,
  ) {
    const { commands, request } = context;
    this.typed = readTypedText(text, commands, !request.files.every(isPicture));
    this.isPrivate = asksForPrivacy(text);
    this.solve = commandNamed('solve', context);
  }

  plan(): Step | Promise<Step> {
    return this.isPrivate ? planPrivately(() => this.choose()) : this.choose();
  }

  private choose(): Step | Promise<Step> {
    const { command, holdsPuzzle, rest } = this.typed;
    if (command) return this.run(command);
    if (holdsPuzzle || this.context.request.files.length > 0)
      return this.run(this.recogniser(this.context.commands.filter(answersPuzzles)) ?? this.solve);
    if (rest.trim() !== '') return this.claim().then((step) => step ?? this.makeSense());
    const hasNothingToSolve = !this.mayOpenForm && !this.context.request.readParent;
    return this.run(hasNothingToSolve ? commandNamed('help', this.context) : this.solve);
  }

  private run(command: Command, rest = this.typed.rest): Step | Promise<Step> {
    const { context } = this;
    const { inviteLink } = context.request;
    this.name = command.name;
    if (inviteLink && command.needsBot) return replyAside(inviteReply(inviteLink));
    const route = routeCall(
      command,
      readOptions({ ...this.typed, rest }, command, context.commands),
      context,
      this.isPrivate,
    );
    this.call = route.call;
    return route.plan();
  }

  /** The later command is the more particular: a verdict also shows what an explanation would. */
  private recogniser(commands: readonly Command[]): Command | undefined {
    return commands.findLast((command) => command.recognises?.(this.typed.rest));
  }

  /** Solve has the last turn, since "next" means its next data set only where no round is meant. */
  private async claim(): Promise<Step | undefined> {
    const { context, solve } = this;
    for (const command of [...context.commands.filter((other) => other !== solve), solve]) {
      const step = await command.claimText?.(withoutPrefix(this.text).trim(), context);
      if (!step) continue;
      this.name = command.name;
      return step;
    }
    return undefined;
  }

  /** For text that holds no puzzle, does not start with a command, and that no command has claimed. */
  private makeSense(): Step | Promise<Step> {
    const { context, solve } = this;
    const { rest } = this.typed;
    const help = commandNamed('help', context);
    const hunch = guessCommand(rest, context.commands);
    if (hunch?.isNamed && ASKS_HOW.test(rest)) return this.run(help, hunch.command.name);
    const meant =
      hunch?.isNamed && !postsToTeam(hunch.command) ? hunch.command : this.recogniser(context.commands);
    if (meant) return this.run(meant);
    if (asksForSample(rest)) return this.run(solve);
    if (hunch) {
      throw new Refusal({
        problem: `Did you mean ${hunch.command.name}?`,
        fix: `For example: /markers ${hunch.command.example}`,
      });
    }
    if (context.request.readParent && POINTS_AT_SOMETHING.test(rest) && !THANKS.test(rest))
      return this.run(solve);
    if (wordsOf(rest).every(isIdle)) {
      if (THANKS.test(rest)) return replyAside(aside('Any time.'));
      return this.run(help, '');
    }
    if (resemblesInput(rest)) return this.run(solve);
    throw unknown(`what "${printable(rest.trim())}" asks for`);
  }
}
