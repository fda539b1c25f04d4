import { type Action, type Command, commandNamed, type ReadContext } from './command.js';
import { convert } from './options.js';
import { hasEarlierPuzzle } from './puzzles/earlier-puzzle.js';
import { inputsOf } from './puzzles/puzzle-input.js';
import { RETRY } from './puzzles/retry.js';
import { expired } from './refusals.js';
import { actionId, block, FORM_TEXT_LIMIT, type Form, line, type Reply, type TextField } from './reply.js';
import type { ExactIntent, Values } from './request.js';

export const SUBMIT = 'submit';
export const OPEN_FORM = 'form';

const decodeOptions = (encoded = ''): Values => Object.fromEntries(new URLSearchParams(encoded));

/** The form of a command, filled with the given options. Those that have no field travel in the form's action. */
export function commandForm(command: Command, given: Readonly<Record<string, unknown>>): Form {
  const fields: TextField[] = [];
  const hiddenOptions = new URLSearchParams();
  for (const [name, option] of Object.entries(command.options)) {
    const value = String(given[name] ?? '');
    if (option.type === 'text' && option.field) {
      const fits = value !== '' && value.length <= FORM_TEXT_LIMIT;
      fields.push({ name, ...option.field, value: fits ? value : undefined });
    } else {
      const converted = convert(option, value);
      if (converted !== undefined) hiddenOptions.set(name, String(converted));
    }
  }
  const action = actionId(SUBMIT, command.name, hiddenOptions.toString());
  return { action, title: `Markers: ${command.name}`, fields, takesFiles: true };
}

/** Opens a command's form where the request has no puzzle, and is about no earlier one. */
export function formUnlessPuzzle(
  command: Command,
  args: { input?: string },
  context: ReadContext,
): Form | undefined {
  const hasPuzzle = inputsOf(args.input, context).length > 0 || hasEarlierPuzzle(context);
  return hasPuzzle ? undefined : commandForm(command, args);
}

/** Submitting a command's form is the same as giving that command. */
export function formToCommand(intent: ExactIntent): ExactIntent {
  if (intent.kind === 'command') return intent;
  const [action, name = '', hiddenOptions] = intent.action.split(':');
  if (action !== SUBMIT) return intent;
  return { kind: 'command', name, options: { ...decodeOptions(hiddenOptions), ...intent.fields } };
}

export const FORM_ACTIONS: Readonly<Record<string, Action>> = {
  [OPEN_FORM]: {
    form: ([name = '', hiddenOptions], context) =>
      commandForm(commandNamed(name, context), decodeOptions(hiddenOptions)),
  },
  [RETRY]: {
    async form([id = ''], context): Promise<Form> {
      const draft = await context.store.inputs.find(context.request.origin, 'draft', id, context.reserve);
      if (!draft) throw expired();
      return commandForm(commandNamed(draft.command, context), draft.options);
    },
  },
};

/** A reply with a button that opens the form, for where the platform cannot open it at once. */
export function openFormReply(form: Form, askedBy: ExactIntent): Reply {
  const action = askedBy.kind === 'action' ? askedBy.action : form.action.replace(SUBMIT, OPEN_FORM);
  const example = form.fields.find(({ name }) => name === 'input')?.example;
  return {
    paragraphs: [
      line('I need more to go on. Fill in the form', example ? ', or send an input like this:' : '.'),
      ...(example ? [block(example, 'example.in')] : []),
    ],
    buttons: [[{ label: 'Open the form', action }]],
    isEphemeral: true,
  };
}
