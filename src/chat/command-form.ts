import type { Command, FormStep, Step } from './command.js';
import { convert } from './option-types.js';
import { actionId, block, FORM_TEXT_LIMIT, line, type Reply, type TextField } from './reply.js';
import type { Values } from './request.js';

export const SUBMIT = 'submit';
export const OPEN_FORM = 'form';

type Given = Readonly<Record<string, string | number | boolean | undefined>>;

/** Options that the form has no field for travel in its id, and come back with it. */
export function carriedOptions(encoded = ''): Values {
  return Object.fromEntries(new URLSearchParams(encoded));
}

/** The form of a command that takes a puzzle, derived from its options and filled with those given. */
export function openCommandForm(command: Command, given: Given): Step {
  const fields: TextField[] = [];
  const carried = new URLSearchParams();
  for (const [name, option] of Object.entries(command.options)) {
    const value = given[name] === undefined ? undefined : String(given[name]);
    if (option.type === 'text' && option.field) {
      fields.push({
        name,
        ...option.field,
        value: value && value.length <= FORM_TEXT_LIMIT ? value : undefined,
      });
    } else {
      const converted = value === undefined ? undefined : convert(option, value);
      if (converted !== undefined) carried.set(name, String(converted));
    }
  }
  const title = `Markers: ${command.name}`;
  return {
    form: { action: actionId(SUBMIT, command.name, carried.toString()), title, fields, takesFiles: true },
    reopenAction: actionId(OPEN_FORM, command.name, carried.toString()),
  };
}

/** For where a form cannot be opened at once. */
export function formOffer({ form, reopenAction }: FormStep): Reply {
  const example = form.fields.find(({ name }) => name === 'input')?.example;
  return {
    paragraphs: [
      line('I need more to go on. Fill in the form', example ? ', or send an input like this:' : '.'),
      ...(example ? [block(example, 'example.in')] : []),
    ],
    buttons: [[{ label: 'Open the form', action: reopenAction }]],
    isEphemeral: true,
  };
}
