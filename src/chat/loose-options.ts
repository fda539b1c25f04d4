import { accepts, type Option, type Options } from './options.js';
import { isIdle, phraseAt, type Word } from './typed-words.js';

/** An option as people say it: `hard`, `3 rounds`, `best of 3`, `2 minutes`. */
export interface Phrase {
  readonly name: string;
  readonly value: string;
  readonly words: readonly Word[];
}

const NUMBER_WORDS = 'zero one two three four five six seven eight nine ten'.split(' ');
const ORDINALS = 'zeroth first second third fourth fifth sixth seventh eighth ninth tenth'.split(' ');
/** For an option in seconds. */
const UNITS: readonly (readonly [names: readonly string[], seconds: number])[] = [
  [['s', 'sec', 'secs'], 1],
  [['m', 'min', 'mins', 'minute', 'minutes'], 60],
  [['h', 'hr', 'hrs', 'hour', 'hours'], 3600],
];
const CHOICE_ENDING = /^(?:s|ly|ment|er|est)$/;

function numberIn(word: Word | undefined): string | undefined {
  const { plain = '', typed = '' } = word ?? {};
  if (/^\d+$/.test(plain)) return /^[-.]\d/.test(typed) ? undefined : plain;
  return NUMBER_WORDS.includes(plain) ? String(NUMBER_WORDS.indexOf(plain)) : undefined;
}

function ordinalIn(word: Word | undefined): string | undefined {
  const { plain = '' } = word ?? {};
  return ORDINALS.includes(plain)
    ? String(ORDINALS.indexOf(plain))
    : /^(\d+)(?:st|nd|rd|th)$/.exec(plain)?.[1];
}

function namesOf(name: string, { aliases = [] }: Option): string[] {
  return [name.replaceAll('_', ' '), name, ...aliases].flatMap((phrase) => [
    phrase,
    phrase.replace(/s$/, ''),
  ]);
}

const takesNumbers = (option: Option): boolean =>
  option.type === 'integer' ||
  (option.type === 'choice' && option.choices.every((choice) => /^\d+$/.test(choice)));

/** In "set 6 A 2" and "set 8 1" the number is the puzzle's or the output's, and "set 2:" is a heading. */
function isSpokenFor(words: readonly Word[], index: number): boolean {
  let end = index + 1;
  while (/^\d+$/.test(words[end]?.plain ?? '')) end++;
  const others = end - index - 1;
  if (words[end]?.plain === 'a' && /^\d/.test(words[end + 1]?.plain ?? '')) return others === 0;
  return others % 2 === 1
    ? !words[end] || isIdle(words[end] as Word)
    : others > 0 && /:$/.test(words[index]?.typed ?? '');
}

function numberAt(
  words: readonly Word[],
  index: number,
  name: string,
  option: Option,
): [string, number] | undefined {
  const names = namesOf(name, option);
  // "Problem set 3" is a title.
  if (name === 'set' && /^(?:problem|practice|homework)$/.test(words[index - 1]?.plain ?? ''))
    return undefined;
  const named = phraseAt(words, index, names);
  const after = named > 0 ? numberIn(words[index + named]) : undefined;
  if (after !== undefined) return isSpokenFor(words, index + named) ? undefined : [after, named + 1];
  const [, digits, glued] = /^(\d+)-?([a-z]+)$/.exec(words[index]?.plain ?? '') ?? [];
  const ordinal = name === 'set' ? ordinalIn(words[index]) : undefined;
  const number = name === 'set' ? ordinal : (digits ?? numberIn(words[index]));
  // In "B 0 0 rounds 3" the 0 ends the puzzle.
  if (number === undefined || number === '0') return undefined;
  for (const [unit, factor] of [[names, 1] as const, ...(name === 'seconds' ? UNITS : [])]) {
    const length = phraseAt(words, index + 1, unit);
    const isGlued = !ordinal && glued !== undefined;
    if (isGlued ? unit.includes(glued) : length > 0)
      return [String(Number(number) * factor), isGlued ? 1 : 1 + length];
  }
  // "5 hard questions", but not "5 hard, seed 1".
  const further =
    glued || name === 'set' || !/^[a-z]+$/.test(words[index + 1]?.typed ?? '')
      ? 0
      : phraseAt(words, index + 2, names);
  const isCounted =
    further > 0 && !isIdle(words[index + 1] as Word) && numberIn(words[index + 2 + further]) === undefined;
  return isCounted && /^\d/.test(words[index]?.plain ?? '') ? [number, 1] : undefined;
}

function valueAt(
  words: readonly Word[],
  index: number,
  name: string,
  option: Option,
  text: string,
): [string, number] | undefined {
  const word = words[index];
  if (!word) return undefined;
  if (takesNumbers(option)) return numberAt(words, index, name, option);
  if (option.type === 'flag') {
    const length = phraseAt(words, index, [name, ...(option.aliases ?? [])]);
    return length > 0 ? ['yes', length] : undefined;
  }
  if (option.type === 'choice') {
    const choice = option.choices.find(
      (known) =>
        word.plain === known ||
        (word.plain.startsWith(known) && CHOICE_ENDING.test(word.plain.slice(known.length))),
    );
    return choice ? [choice, 1] : undefined;
  }
  const shaped = option.type === 'word' && option.shape?.(text.slice(word.start, word.start + 100));
  if (!shaped) return undefined;
  return [shaped, words.slice(index).filter(({ start }) => start < word.start + shaped.length).length];
}

/** The option that is said from this word on. One that is told by its shape alone has the last turn. */
function phraseFrom(
  words: readonly Word[],
  index: number,
  declared: Options,
  text: string,
): Phrase | undefined {
  const options = Object.entries(declared).sort(
    ([, one], [, other]) => Number(one.type === 'word') - Number(other.type === 'word'),
  );
  for (const [name, option] of options) {
    const [value, length] = valueAt(words, index, name, option, text) ?? [];
    if (value !== undefined) return { name, value, words: words.slice(index, index + (length ?? 1)) };
  }
  return undefined;
}

export interface Scanned {
  readonly phrases: readonly Phrase[];
  /** Neither options nor small talk. */
  readonly strays: readonly Word[];
}

export function scan(words: readonly Word[], declared: Options, text: string): Scanned {
  const phrases: Phrase[] = [];
  const strays: Word[] = [];
  const names = Object.entries(declared).flatMap(([name, option]) =>
    name === 'set' || option.type === 'text' || option.type === 'file' ? [] : namesOf(name, option),
  );
  for (let index = 0; index < words.length; index++) {
    const phrase = phraseFrom(words, index, declared, text);
    const word = words[index];
    if (phrase) {
      phrases.push(phrase);
      index += phrase.words.length - 1;
    } else if (word && !isIdle(word) && !names.includes(word.plain)) strays.push(word);
  }
  return { phrases, strays };
}

/** A number alone goes to the narrowest option that takes it, as in `quiz 3`, and to `set` only if no other does. */
export function loneNumber(word: Word, free: Options): Phrase | undefined {
  const value = numberIn(word) ?? ordinalIn(word);
  const widthOf = ([name, option]: [string, Option]): number =>
    name === 'set' ? Number.MAX_SAFE_INTEGER : option.type === 'integer' ? option.most : 0;
  const [taker] = Object.entries(free)
    .filter(([, option]) => value !== undefined && takesNumbers(option) && accepts(option, value))
    .sort((one, other) => widthOf(one) - widthOf(other));
  return taker && value ? { name: taker[0], value, words: [word] } : undefined;
}
