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
