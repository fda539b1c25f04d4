const UNITS = 'zero one two three four five six seven eight nine'.split(' ');
const TEENS = 'ten eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen'.split(' ');
const TENS = 'twenty thirty forty fifty sixty seventy eighty ninety'.split(' ');
const VALUES = new Map([
  ...[...UNITS, ...TEENS].map((word, value) => [word, value] as const),
  ...TENS.map((word, index) => [word, 20 + 10 * index] as const),
]);

/** The source of a pattern for "forty five", which is two words and one number. */
export const COMPOUND = `(${TENS.join('|')})[ -]?(${UNITS.slice(1).join('|')})`;
/** The source of a pattern for any number below a hundred, in words. */
export const SPELT_NUMBER = `(?:${COMPOUND}|(${[...VALUES.keys()].join('|')}))`;
const WHOLE = new RegExp(`^${SPELT_NUMBER}$`);

export function speltNumber(words: string): number | undefined {
  return WHOLE.exec(words.toLowerCase())
    ?.slice(1)
    .reduce((sum, word) => sum + (VALUES.get(word) ?? 0), 0);
}

const ORDINALS = 'first second third fourth fifth sixth seventh eighth ninth tenth'.split(' ');

/** "Second" or "2nd". */
export function ordinalNumber(word: string): number | undefined {
  const digits = /^(\d+)(?:st|nd|rd|th)$/i.exec(word)?.[1];
  return digits ? Number(digits) : ORDINALS.indexOf(word.toLowerCase()) + 1 || undefined;
}

const NOT = "(?:not|n['’]?t)";
const NEEDED = '(?:needed|necessary|required)';
/** Every way of saying "0 markers" without the number. */
export const NO_MARKERS = new RegExp(
  `\\b(?:no(?: need (?:for|of)(?: any| a)?)?|without(?: any| a)?|(?:do|does|is|are)? ?${NOT} (?:need|require|${NEEDED})(?: any| a)?) markers?\\b|\\bmarkers? (?:are|is)? ?${NOT} ${NEEDED}\\b`,
  'gi',
);
