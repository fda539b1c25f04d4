import { Refusal } from '../../base/refusal.js';
import { printable } from '../../base/words.js';
import { type Command, type Context, postsToTeam, replyEphemeral, type Step } from '../command.js';
import { asksForPrivacy } from '../interpret/privacy.js';
import { isAmendable, rememberRequest } from '../memory/last-request.js';
import { inviteReply } from '../refusals.js';
import { ephemeral } from '../reply.js';
import type { Values } from '../request.js';
import { splitMessage } from './message.js';

/** A command with the options it was given, still as text. */
export interface Call {
  readonly command: Command;
  readonly options: Values;
}

export type Route = { readonly name: string; readonly call?: Call; plan(): Step | Promise<Step> };

export function unknown(what: string): Refusal {
  return new Refusal({ problem: `I do not know ${what}.`, fix: 'See /markers help for what I can do.' });
}

export function commandNamed(name: string, { commands }: Context): Command {
  const command = commands.find((candidate) => candidate.name === name);
  if (!command) throw unknown(`the command "${printable(name)}"`);
  return command;
}

/** Whatever comes of the plan, a refusal included, goes to the asker alone. */
async function planPrivately(plan: Route['plan']): Promise<Step> {
  try {
    const step = await plan();
    return 'form' in step || step.audience === 'in place' ? step : { ...step, audience: 'private' };
  } catch (error) {
    return { audience: 'private', work: () => Promise.reject(error) };
  }
}

function declineToPost({ name, privateAlternative }: Command, { input }: Values): Step {
  const problem = `You asked for privacy, and ${name} posts for everyone here, so I have not run it.`;
  const fix = 'Send it to me in a direct message, or ask again without that.';
  // A refusal comes with the button that keeps a typed puzzle.
  if (input || !privateAlternative) throw new Refusal({ problem, fix });
  return replyEphemeral({ ...ephemeral(`${problem} ${fix}`), buttons: [[privateAlternative]] });
}

/** By the option, or by a wish typed into another, as a field of a slash command invites. */
function optionsAskForPrivacy({ private: flag, ...others }: Values): boolean {
  const isSet = flag !== undefined && !/^(?:no|false|off|0)$/i.test(flag);
  return isSet || Object.values(others).some((text) => asksForPrivacy(splitMessage(text).talk));
}

export function routeCall(command: Command, given: Values, context: Context, isWished = false): Route {
  const isPrivate = isWished || optionsAskForPrivacy(given);
  const options = isPrivate && command.options.private ? { ...given, private: 'yes' } : given;
  function plan(): Step | Promise<Step> {
    const { inviteLink, origin } = context.request;
    if (inviteLink && command.needsBot) return replyEphemeral(inviteReply(inviteLink));
    if (isPrivate && postsToTeam(command) && !origin.isDirect) return declineToPost(command, options);
    const step = command.plan(options, context);
    if (isAmendable(command)) rememberRequest(command, options, context);
    return step;
  }
  return {
    name: command.name,
    call: { command, options },
    plan: isPrivate ? () => planPrivately(plan) : plan,
  };
}

/** A route that is known only once something has been looked up. */
export class LateRoute implements Route {
  name = 'none';
  call?: Call;

  constructor(
    private readonly find: () => Route | Promise<Route>,
    private readonly isPrivate = false,
  ) {}

  plan(): Promise<Step> {
    const plan = async (): Promise<Step> => {
      const found = await this.find();
      [this.name, this.call] = [found.name, found.call];
      return found.plan();
    };
    return this.isPrivate ? planPrivately(plan) : plan();
  }
}
