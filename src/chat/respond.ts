// Carries out a decision, and gives its replies.
import { type Context, commandNamed, type Replies, type SafeContext } from './command.js';
import { openFormReply } from './command-form.js';
import { type Decision, findHandler, type Offer } from './interpret/decision.js';
import { failureReply } from './refusals.js';
import type { Reply } from './reply.js';
import type { ExactIntent } from './request.js';
import { withSuggestions } from './suggestions.js';

/** Saves a command that takes no puzzle, so that "and the month?" can change one option of it. */
function rememberRequest(intent: ExactIntent, context: SafeContext): void {
  if (intent.kind !== 'command') return;
  const { options } = commandNamed(intent.name, context);
  // The commands with a `private` option are those that only reply, and so are safe to repeat.
  if (!options.private || options.input) return;
  // The reply does not wait for this.
  context.store.lastPuzzles
    .rememberRequest(context.request.origin, { command: intent.name, options: intent.options })
    .catch((err: unknown) => context.log.debug({ err }, 'Could not remember a request'));
}

async function* yieldReplies(
  replies: Replies | undefined,
  intent: ExactIntent,
  context: SafeContext,
): AsyncGenerator<Reply> {
  if (!replies) throw new Error('The handler has no method for this request');
  for await (const reply of Symbol.asyncIterator in replies ? replies : [replies]) {
    rememberRequest(intent, context);
    yield reply;
  }
}

/** Its context is a `SafeContext`, so the compiler does not let it call a handler's `run`. */
async function* show(shown: Offer['shown'], context: SafeContext): AsyncGenerator<Reply> {
  if ('paragraphs' in shown) return yield shown;
  const { handler, input } = findHandler(shown, context);
  yield* yieldReplies(handler.show?.(input, context), shown, context);
}

async function* makeOffer(
  { shown, buttons, notes = [] }: Offer,
  context: SafeContext,
): AsyncGenerator<Reply> {
  let unsent = buttons;
  try {
    for await (const reply of show(shown, context)) {
      yield await withSuggestions({ ...reply, paragraphs: [...reply.paragraphs, ...notes] }, unsent, context);
      unsent = [];
    }
  } catch (error) {
    // If the best guess fails, still show the other buttons.
    // A broken paste gets the usual error instead, with its form.
    if (unsent.length === 0 || context.hasPastedPuzzle) throw error;
    yield await withSuggestions(failureReply(error, context), unsent, context);
  }
}

/** The reply does not depend on this, so a failure is only logged. */
export async function runOnPress(decision: Decision, context: Context): Promise<void> {
  if (decision.kind !== 'run' && decision.kind !== 'form') return;
  const { handler, input } = findHandler(decision.intent, context);
  await handler
    .onPress?.(input, context)
    .catch((err: unknown) => context.log.debug({ err }, 'Could not note a press'));
}

export async function* respond(decision: Decision, base: Context): AsyncGenerator<Reply> {
  const context = { ...base, ...decision.preloaded, isPrivate: decision.audience === 'private' };
  if (decision.kind === 'refuse') throw decision.error;
  if (decision.kind === 'form') return yield openFormReply(decision.form, decision.intent);
  if (decision.kind === 'offer') return yield* makeOffer(decision, context);
  const { intent } = decision;
  const { handler, input } = findHandler(intent, context);
  const fields = (intent.kind === 'action' && intent.fields) || {};
  yield* yieldReplies((handler.run ?? handler.show)?.(input, context, fields), intent, context);
}
