// Decides what a request means: run one handler, offer buttons, open a form, or refuse. It writes nothing.
import { Refusal } from '../../base/refusal.js';
import { SPOILERS } from '../../language/vocabulary.js';
import { hasPhrase } from '../../language/words.js';
import { type Command, commandNamed, postsToTeam, type ReadContext } from '../command.js';
import { formToCommand } from '../command-form.js';
import { type Message, readMessage, withoutPrefix } from '../message.js';
import { isFlagSet } from '../options.js';
import { lastPuzzleIfRelevant, recallPuzzle } from '../puzzles/earlier-puzzle.js';
import { inviteReply } from '../refusals.js';
import { ephemeral } from '../reply.js';
import type { ExactIntent, Values } from '../request.js';
import { type Decision, findHandler, type Offer, offer, refuse } from './decision.js';
import { interpretPuzzle } from './puzzle.js';
import { interpretWords } from './text-message.js';

export async function interpret(context: ReadContext, canOpenForm: boolean): Promise<Decision> {
  const { intent } = context.request;
  if (intent.kind === 'notice') return offer(ephemeral(intent.text));
  if (intent.kind !== 'text') return decide(formToCommand(intent), context);

  const message = readMessage(withoutPrefix(intent.text));
  const decision = await interpretMessage(message, context, canOpenForm)
    .then((result) => (result.kind === 'offer' ? result : decide(result, context, message)))
    .catch(refuse);
  return privateIf(message.isPrivate, decision);
}

async function interpretMessage(
  message: Message,
  context: ReadContext,
  canOpenForm: boolean,
): Promise<ExactIntent | Offer> {
  const { files, readParent } = context.request;
  if (message.holdsPuzzle || files.length > 0) return interpretPuzzle(message, context);
  if (message.commandWords.length > 0) return interpretWords(message, context);
  return { kind: 'command', name: canOpenForm || readParent ? 'solve' : 'help', options: {} };
}

/** For a request that leaves no doubt. `message` is the text that it was typed as, if any. */
async function decide(given: ExactIntent, context: ReadContext, message?: Message): Promise<Decision> {
  const values = given.kind === 'command' ? given.options : { input: given.fields?.input ?? '' };
  // A puzzle that came in a typed message has been read already.
  const texts = Object.entries(values).map(([name, text]) =>
    name === 'input' && message?.holdsPuzzle ? message : readMessage(text),
  );
  const hasPastedPuzzle = texts.some(({ holdsPuzzle }) => holdsPuzzle);
  if (given.kind === 'action') return decideForHandler(given, { ...context, hasPastedPuzzle }).catch(refuse);

  const command = commandNamed(given.name, context);
  // People also type "privately" or "no spoilers" into another field of a slash command.
  const isPrivate =
    isFlagSet(given.options.private) ||
    [message, ...texts].some((it) => it?.isPrivate) ||
    (!message && texts.some(({ allWords }) => hasPhrase(allWords, SPOILERS)));
  const options = isPrivate && command.options.private ? { ...given.options, private: 'yes' } : given.options;
  const intent = { ...given, options };
  const { inviteLink, origin } = context.request;
  if (inviteLink && command.needsBot) return privateIf(isPrivate, offer(inviteReply(inviteLink)));
  if (isPrivate && postsToTeam(command) && !origin.isDirect)
    return privateIf(true, declineToPost(command, options));
  const deciding = decideForHandler(intent, { ...context, hasPastedPuzzle });
  return privateIf(isPrivate, await deciding.catch((error: unknown) => refuse(error, intent)));
}

async function decideForHandler(intent: ExactIntent, context: ReadContext): Promise<Decision> {
  const { handler, input, audience } = findHandler(intent, context);
  const last = handler.usesLastPuzzle?.(input, context) ? await recallPuzzle(context) : undefined;
  const preloaded = {
    hasPastedPuzzle: context.hasPastedPuzzle,
    lastPuzzle: lastPuzzleIfRelevant(last, context.request),
  };
  const form = await handler.form?.(input, { ...context, ...preloaded });
  if (form) return { kind: 'form', audience: 'ephemeral', intent, form };
  return privateIf(last?.isPrivate, {
    kind: 'run',
    audience,
    intent,
    preloaded,
    startsBeforeAck: handler.startsBeforeAck,
  });
}

/** A wish for privacy covers every reply, a refusal included. */
function privateIf(isPrivate: boolean | undefined, decision: Decision): Decision {
  const isExempt = decision.kind === 'form' || decision.audience === 'in place';
  return isPrivate && !isExempt ? { ...decision, audience: 'private' } : decision;
}

function declineToPost({ name, privateAlternative }: Command, options: Values): Decision {
  const problem = `You asked for privacy, and ${name} posts for everyone here, so I have not run it.`;
  const fix = 'Send it to me in a direct message, or ask again without that.';
  // Use a refusal, because its retry button saves a pasted puzzle.
  if (options.input || !privateAlternative)
    return refuse(new Refusal({ problem, fix }), { kind: 'command', name, options });
  return offer({ ...ephemeral(`${problem} ${fix}`), buttons: [[privateAlternative]] });
}
