import { isNearMiss } from '../../base/spelling.js';
import { dataSetAt, type Found, LAST, numberAt } from '../../language/numbers.js';
import { SECONDS_IN, SYNONYMS } from '../../language/vocabulary.js';
import { isOneOf, phraseAt, type Word } from '../../language/words.js';
import { accepts, type Option, type Options } from '../options.js';

/** An option as people say it: "hard", "3 rounds", "best of 3", "2 minutes". */
export interface FreeTextOption extends Found<string> {
  readonly name: string;
  /** The words could well mean something else, so they may go into a suggestion, but not an exact request. */
  readonly isLoose?: boolean;
}

type Value = Omit<FreeTextOption, 'name'>;

/** These are far more often talk than an option: "quiz answer" seldom asks for that mode. */
export const EVERYDAY_WORDS = ['answer'];

function namesOf(name: string, { aliases = [] }: Option): string[] {
  return [name, name.replace('_', ' '), ...aliases].flatMap((phrase) => [phrase, phrase.replace(/s$/, '')]);
}

const takesNumbers = (option: Option): boolean =>
  option.type === 'integer' || (option.type === 'choice' && option.choices.every((it) => /^\d+$/.test(it)));

function durationAt(words: readonly Word[], index: number): Value | undefined {
  const [, digits, glued] = /^(\d{1,7})-?([a-z]+)$/.exec(words[index]?.plain ?? '') ?? [];
  const number = digits ? { value: Number(digits), length: 1 } : numberAt(words, index);
  const unit = glued ?? words[index + (number?.length ?? 0)]?.plain ?? '';
  if (!number || !Object.hasOwn(SECONDS_IN, unit)) return undefined;
  return { value: String(number.value * (SECONDS_IN[unit] ?? 1)), length: number.length + (glued ? 0 : 1) };
}

/** Reads "rounds 3", "3 rounds", and loosely "3 hard rounds". */
function countAt(words: readonly Word[], index: number, names: readonly string[]): Value | undefined {
  const named = phraseAt(words, index, names);
  const number = numberAt(words, index + named);
  if (!number || (named > 0 && durationAt(words, index + named))) return undefined;
  const value = String(number.value);
  const unit = named || phraseAt(words, index + number.length, names);
  if (unit > 0) return { value, length: number.length + unit };
  const isUnitNear = phraseAt(words, index + number.length + 1, names) > 0 && !durationAt(words, index);
  return isUnitNear ? { value, length: number.length, isLoose: true } : undefined;
}

function choiceAt(words: readonly Word[], index: number, choices: readonly string[]): Value | undefined {
  const plain = words[index]?.plain ?? '';
  for (const value of choices) {
    const length = phraseAt(words, index, SYNONYMS[value] ?? []);
    if (length > 0) return { value, length, isLoose: true };
  }
  if (choices.includes(plain)) return { value: plain, length: 1, isLoose: EVERYDAY_WORDS.includes(plain) };
  const meant = choices.find((choice) => plain.length === choice.length && isNearMiss(plain, choice));
  // A typo keeps the letters: "hrad" is "hard", but "hand" is a word of its own.
  const isTypo = meant && [...plain].sort().join() === [...meant].sort().join();
  return isTypo ? { value: meant, length: 1, isLoose: true } : undefined;
}

function shapedAt(words: readonly Word[], index: number, option: Option): Value | undefined {
  if (option.type !== 'word') return undefined;
  const ahead = words.slice(index, index + 8).map(({ text }) => text);
  const value = option.shape?.(ahead.join(' '));
  if (!value) return undefined;
  if (!/^[-+−–]?\d+$/.test(value))
    return { value, length: value.split(' ').length, isLoose: option.needsName };
  // A bare number is a time of day in "at 9", and it is not in "8 1". "+1" may be a zone, or only agreement.
  if (numberAt(words, index - 1) || numberAt(words, index + 1)) return undefined;
  return { value, length: 1, isLoose: !isOneOf(words[index - 1], ['at']) };
}

function valueAt(words: readonly Word[], index: number, name: string, option: Option): Value | undefined {
  if (option.type === 'integer' && option.isDataSet) {
    const found = dataSetAt(words, index);
    return found && found.value !== LAST ? { ...found, value: String(found.value) } : undefined;
  }
  if (takesNumbers(option))
    return (name === 'seconds' && durationAt(words, index)) || countAt(words, index, namesOf(name, option));
  if (option.type === 'choice' || option.type === 'word') {
    // With its name beside it, as in "mode answer" or "answer mode", a value is never loose.
    const before = phraseAt(words, index, [name]);
    const start = index + before;
    const found =
      option.type === 'word' ? shapedAt(words, start, option) : choiceAt(words, start, option.choices);
    if (!found) return undefined;
    const named = before || (option.type === 'choice' ? phraseAt(words, index + found.length, [name]) : 0);
    return { ...found, length: found.length + named, isLoose: found.isLoose && named === 0 };
  }
  const length = phraseAt(
    words,
    index,
    option.type === 'flag' ? [name, ...(option.aliases ?? [])] : (option.aliases ?? []),
  );
  return length > 0
    ? { value: option.type === 'flag' ? 'yes' : (words[index + length - 1]?.plain ?? ''), length }
    : undefined;
}

/** The option that is said from this word on. One that is told by its shape alone is tried last. */
export function optionAt(
  words: readonly Word[],
  index: number,
  declared: Options,
): FreeTextOption | undefined {
  const options = Object.entries(declared).sort(
    ([, a], [, b]) => Number(a.type === 'word') - Number(b.type === 'word'),
  );
  for (const [name, option] of options) {
    const value = valueAt(words, index, name, option);
    if (value) return { ...value, name };
  }
  return undefined;
}

/** A number with no name, as in "quiz 3" or "quiz x3", goes to the narrowest option that takes it. */
export function bareNumberAt(
  words: readonly Word[],
  index: number,
  declared: Options,
): FreeTextOption | undefined {
  const times = /^x(\d+)$|^(\d+)x$/.exec(words[index]?.plain ?? '');
  const number = times ? { value: Number(times[1] ?? times[2]), length: 1 } : numberAt(words, index);
  if (!number || numberAt(words, index - 1) || numberAt(words, index + number.length)) return undefined;
  const value = String(number.value);
  const widthOf = (option: Option): number => {
    if (option.type !== 'integer') return 0;
    return option.isDataSet ? Number.MAX_SAFE_INTEGER : option.max;
  };
  const [narrowest] = Object.entries(declared)
    .filter(([, option]) => takesNumbers(option) && accepts(option, value))
    .sort(([, a], [, b]) => widthOf(a) - widthOf(b));
  return narrowest && { name: narrowest[0], value, length: number.length };
}
