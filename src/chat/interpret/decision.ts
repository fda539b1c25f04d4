import { commandNamed, type Handler, notKnown, type ReadContext, type Suggestion } from '../command.js';
import { FORM_ACTIONS } from '../command-form.js';
import { readArguments } from '../options.js';
import type { Form, Paragraph, Reply } from '../reply.js';
import type { Audience, ExactIntent } from '../request.js';

/** What to do about a request, as plain data. */
export type Decision = {
  readonly audience: Audience;
  /** For the handler's context, so that it need not read the text or the store again. */
  readonly preloaded?: Pick<ReadContext, 'hasPastedPuzzle' | 'lastPuzzle'>;
} & (
  | { readonly kind: 'run'; readonly intent: ExactIntent; readonly startsBeforeAck?: boolean }
  | { readonly kind: 'form'; readonly intent: ExactIntent; readonly form: Form }
  | { readonly kind: 'refuse'; readonly intent?: ExactIntent; readonly error: unknown }
  | {
      readonly kind: 'offer';
      /** What stands above the buttons: a reply, or whatever the `show` of this request's handler gives. */
      readonly shown: Reply | ExactIntent;
      readonly buttons: readonly Suggestion[];
      readonly notes?: readonly Paragraph[];
    }
);

/** The only decision that a guess can make. */
export type Offer = Extract<Decision, { kind: 'offer' }>;

export function offer(shown: Reply, buttons: readonly Suggestion[] = []): Offer {
  return { kind: 'offer', audience: shown.isEphemeral ? 'ephemeral' : 'private', shown, buttons };
}

export function refuse(error: unknown, intent?: ExactIntent): Decision {
  return { kind: 'refuse', audience: 'ephemeral', error, intent };
}

/** Finds the handler of an exact request, and reads its input. */
export function findHandler(
  intent: ExactIntent,
  context: ReadContext,
): { handler: Handler<unknown>; input: unknown; audience: Audience } {
  function bind<Input>(handler: Handler<Input>, input: Input): ReturnType<typeof findHandler> {
    const { audience = 'ephemeral' } = handler;
    return {
      handler: handler as Handler<unknown>,
      input,
      audience: typeof audience === 'function' ? audience(input) : audience,
    };
  }
  if (intent.kind === 'command') {
    const command = commandNamed(intent.name, context);
    return bind(command, readArguments(command.options, intent.options));
  }
  const [name = '', ...values] = intent.action.split(':');
  const tables = [FORM_ACTIONS, ...context.commands.map(({ actions = {} }) => actions)];
  const action = tables.find((table) => Object.hasOwn(table, name))?.[name];
  if (!action) throw notKnown('that button');
  return bind(action, values);
}
