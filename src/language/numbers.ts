import { CLOSERS, DATA_SET_NOUNS, list } from './vocabulary.js';
import { isOneOf, phraseAt, type Word, withoutPhrases } from './words.js';

/** A value, and how many words say it. */
export interface Found<Value> {
  readonly value: Value;
  readonly length: number;
}

const BELOW_TWENTY = list(`zero, one, two, three, four, five, six, seven, eight, nine, ten, eleven, twelve,
  thirteen, fourteen, fifteen, sixteen, seventeen, eighteen, nineteen`);
const TENS = list('twenty, thirty, forty, fifty, sixty, seventy, eighty, ninety');
const ORDINALS = list('first, second, third, fourth, fifth, sixth, seventh, eighth, ninth, tenth');
const AFTER_AN_ORDINAL = [...DATA_SET_NOUNS, ...list('one, graph, system, network, cave, maze, map')];
const BEFORE_A_DATE = list('on, by, until, till, since, due');

/** Reads digits, or a number below a hundred in words. With a leading zero, "000" is the rest of "1 000". */
export function numberAt(words: readonly Word[], index: number): Found<number> | undefined {
  const plain = words[index]?.plain ?? '';
  if (/^(?:0|[1-9]\d{0,9}|[1-9]\d{0,2}(?:,\d{3}){1,2})$/.test(plain))
    return { value: Number(plain.replaceAll(',', '')), length: 1 };
  if (BELOW_TWENTY.includes(plain)) return { value: BELOW_TWENTY.indexOf(plain), length: 1 };
  const [first = '', hyphenated] = plain.split('-');
  if (!TENS.includes(first)) return undefined;
  const tens = 20 + 10 * TENS.indexOf(first);
  const units = BELOW_TWENTY.slice(0, 10).indexOf(hyphenated ?? words[index + 1]?.plain ?? '');
  if (units > 0) return { value: tens + units, length: hyphenated ? 1 : 2 };
  return hyphenated ? undefined : { value: tens, length: 1 };
}

/** Reads "second", "2nd" or "last". */
function ordinalOf(word: Word | undefined): number | undefined {
  const plain = word?.plain ?? '';
  if (plain === 'last' || plain === 'final') return LAST;
  const digits = /^(\d{1,5})(?:st|nd|rd|th)$/.exec(plain)?.[1];
  return digits ? Number(digits) : ORDINALS.indexOf(plain) + 1 || undefined;
}

/** Stands for the number of the last data set, which only the puzzle can tell. */
export const LAST = Number.POSITIVE_INFINITY;

/** Reads "set 2", "test #2", "the second case", "the last one", or "the 3rd" at the end of a message. */
export function dataSetAt(words: readonly Word[], index: number): Found<number> | undefined {
  const word = words[index];
  if (!word) return undefined;
  const noun = phraseAt(words, index, DATA_SET_NOUNS);
  // "Problem set 3" is a title.
  if (noun > 0 && !isOneOf(words[index - 1], ['problem', 'practice', 'homework'])) {
    const hashed = /^#(\d{1,5})$/.exec(words[index + noun]?.plain ?? '')?.[1];
    const number = hashed ? { value: Number(hashed), length: 1 } : numberAt(words, index + noun);
    return number && { value: number.value, length: noun + number.length };
  }
  const article = Number(word.plain === 'the');
  const value = ordinalOf(words[index + article]);
  const end = index + article + 1;
  const length = phraseAt(words, end, AFTER_AN_ORDINAL);
  // "On the 3rd" is a date.
  const endsMessage = withoutPhrases(words.slice(end, end + 3), CLOSERS).length === 0;
  const needsNoNoun =
    (article > 0 || (index <= 1 && /^\d/.test(word.plain))) &&
    endsMessage &&
    !isOneOf(words[index - 1], BEFORE_A_DATE);
  return value && (length > 0 || needsNoNoun) ? { value, length: article + 1 + length } : undefined;
}

/** The first data set that the words name. */
export function dataSetIn(words: readonly Word[]): number | undefined {
  return words.map((_, index) => dataSetAt(words, index)).find(Boolean)?.value;
}
