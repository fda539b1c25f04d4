import { Refusal } from '../base/refusal.js';
import { formatNumber, printable } from '../base/words.js';
import { convert, type Option, type Options } from './option-types.js';
import type { Values } from './request.js';

type ValueOf<Declared> = Declared extends { type: 'choice'; choices: readonly (infer Choice)[] }
  ? Choice
  : Declared extends { type: 'integer' }
    ? number
    : Declared extends { type: 'flag' }
      ? boolean
      : string;

/** A command's arguments, derived from its options. Files and people arrive on the request instead. */
export type Arguments<Declared extends Options> = {
  readonly [Name in keyof Declared as Declared[Name] extends { type: 'file' | 'person' }
    ? never
    : Name]?: ValueOf<Declared[Name]>;
};

export function describeValues(option: Option): string {
  if (option.type === 'integer')
    return `a whole number from ${formatNumber(option.min)} to ${formatNumber(option.max)}`;
  if (option.type === 'choice') return `one of ${option.choices.join(', ')}`;
  if (option.type === 'flag') return 'yes or no';
  if (option.type === 'person') return 'a teammate, mentioned with @';
  return option.type === 'file' ? 'an attachment, sent with the message' : 'some text';
}

export function readArguments<Declared extends Options>(
  declared: Declared,
  values: Values,
): Arguments<Declared> {
  const entries = Object.entries(values).flatMap(([name, text]) => {
    const option = Object.hasOwn(declared, name) ? declared[name] : undefined;
    if (!option) {
      const known = Object.keys(declared).join(', ');
      throw new Refusal({
        problem: `There is no option "${printable(name)}".`,
        fix: known ? `This command takes: ${known}.` : 'This command takes none.',
      });
    }
    if (option.type === 'text' && text.trim() === '') return [];
    const value = convert(option, text);
    if (value !== undefined) return [[name, value]];
    throw new Refusal({
      problem: `The option ${name} cannot be "${printable(text)}".`,
      fix: `It takes ${describeValues(option)}.`,
    });
  });
  return Object.fromEntries(entries);
}
