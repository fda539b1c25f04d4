import { Refusal } from '../base/refusal.js';
import { formatNumber, printable } from '../base/words.js';
import type { Values } from './request.js';

export type Option = {
  readonly description: string;
  /** Other words for its name in typed text, in lower case: "5 questions" for `rounds`. */
  readonly aliases?: readonly string[];
  /** A guess leaves it out, because the command's reply offers it as a button wherever it applies. */
  readonly hasButton?: boolean;
} & (
  | { readonly type: 'flag' | 'file' | 'person' }
  /** With `shape`, which gives the value that a text starts with, it may hold spaces and be typed without its name. */
  | {
      readonly type: 'word';
      readonly shape?: (text: string) => string | undefined;
      /** Typed without its name, a value may well be talk, so it only goes into a suggestion. */
      readonly needsName?: boolean;
      /** At most 25 values that complete what is typed so far, for a platform with autocomplete. */
      readonly suggest?: (typed: string) => string[];
    }
  /** Free text that may hold spaces. Those with a `field` appear in the command's form. */
  | {
      readonly type: 'text';
      readonly field?: { readonly label: string; readonly example: string; readonly isLong?: boolean };
    }
  | { readonly type: 'integer'; readonly min: number; readonly max: number; readonly isDataSet?: boolean }
  | { readonly type: 'choice'; readonly choices: readonly string[] }
);

export type Options = Readonly<Record<string, Option>>;

/** Undefined for a text that the option does not take. */
export function convert(option: Option, text: string): string | number | boolean | undefined {
  switch (option.type) {
    case 'integer':
      return /^\d{1,10}$/.test(text) && Number(text) >= option.min && Number(text) <= option.max
        ? Number(text)
        : undefined;
    case 'choice':
      return option.choices.find((choice) => choice === text.toLowerCase());
    case 'flag':
      return /^(true|yes|on|1|false|no|off|0)$/i.test(text) ? /^(true|yes|on|1)$/i.test(text) : undefined;
    case 'file':
    case 'person':
      return undefined;
    default:
      return text || undefined;
  }
}

export function accepts(option: Option, text: string): boolean {
  return convert(option, text) !== undefined;
}

/** Anything but a clear no counts, so that a typo in `private:yes` cannot make a reply public. */
export const isFlagSet = (text = 'no'): boolean => !/^(?:no|false|off|0)$/i.test(text);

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
