// The grammar of an exact request:
//   opener* choice? (command | alias) (option | filler)* closer*
// A message is exact only if every word fits, so "no quiz today" needs no list of negations to be rejected.
import { CLOSERS, FILLERS, isSmallTalk, list, OPENERS } from '../../language/vocabulary.js';
import { isOneOf, phraseAt, type Word } from '../../language/words.js';
import type { Command } from '../command.js';
import type { Option, Options } from '../options.js';
import { bareNumberAt, optionAt } from './free-text-options.js';

export interface Parsed {
  readonly options: Readonly<Record<string, string>>;
  /** The words from the first one that does not fit. The request is exact if there are none. */
  readonly rest: readonly Word[];
}

/** Whole messages that press a button, as in an open round. */
export const SHORTCUTS = {
  hint: list('hint, clue'),
  skip: list('skip, pass, give up, i give up, i dont know, idk, dunno, no idea, reveal'),
  cancel: list('cancel, stop'),
  next: list('next, next one, next round, another, another one, one more'),
  previous: list('previous, back'),
  why: list('why, why not'),
  pause: list('pause'),
  resume: list('resume, unpause'),
  practise: list('practise, practice'),
} as const;

export const namesOf = ({ name, aliases = [] }: Command): string[] => [name, ...aliases];

/** A word option with no `shape` accepts the name of a command, as in "help quiz". */
export function freeTextOptionsOf({ name, options }: Command, commands: readonly Command[]): Options {
  const choices = commands.map((other) => other.name).filter((other) => other !== name);
  const spoken = (option: Option): Option =>
    option.type === 'word' && !option.shape ? { ...option, type: 'choice', choices } : option;
  return Object.fromEntries(Object.entries(options).map(([key, option]) => [key, spoken(option)]));
}

function skip(words: readonly Word[], from: number, phrases: readonly string[]): number {
  let index = from;
  while (phraseAt(words, index, phrases) > 0) index += phraseAt(words, index, phrases);
  return index;
}

/** Reads options and fillers for as long as the words fit. */
export function parseOptions(
  words: readonly Word[],
  declared: Options,
  before: Parsed['options'],
  allowsBareNumbers: boolean,
): Parsed {
  const options = { ...before };
  let index = 0;
  while (skip(words, index, CLOSERS) < words.length) {
    // In "quiz at 5", the number is not a number of rounds.
    const mayBeBare = allowsBareNumbers && !isOneOf(words[index - 1], FILLERS);
    const option =
      optionAt(words, index, declared) ?? (mayBeBare ? bareNumberAt(words, index, declared) : undefined);
    const fits = option && !option.isLoose && (options[option.name] ?? option.value) === option.value;
    const length = fits ? option.length : phraseAt(words, index, FILLERS);
    if (length === 0) return { options, rest: words.slice(index) };
    if (fits && declared[option.name]?.type !== 'person') options[option.name] = option.value;
    index += length;
  }
  return { options, rest: [] };
}

export interface Opening {
  readonly command: Command;
  /** The choice before its name, as in "hard quiz". */
  readonly options: Parsed['options'];
  /** How many words it takes. */
  readonly length: number;
}

/**
 * Finds the command that the words open with. Beside a puzzle, any small talk may come first, since
 * it then only decides how the puzzle is answered: "can you check this".
 */
export function findOpening(
  words: readonly Word[],
  commands: readonly Command[],
  allowsSmallTalk = false,
): Opening | undefined {
  for (let index = 0; index < words.length; ) {
    const openings = commands.flatMap((command): Opening[] => {
      const choice = optionAt(words, index, command.options);
      const isChoice = choice && !choice.isLoose && command.options[choice.name]?.type === 'choice';
      const start = index + (isChoice ? choice.length : 0);
      const length = phraseAt(words, start, namesOf(command));
      const options = isChoice ? { [choice.name]: choice.value } : {};
      return length > 0 ? [{ command, options, length: start + length }] : [];
    });
    const [longest] = openings.sort((a, b) => b.length - a.length);
    if (longest) return longest;
    const opener =
      phraseAt(words, index, OPENERS) || Number(allowsSmallTalk && isSmallTalk(words[index]?.plain ?? ''));
    if (opener === 0) break;
    index += opener;
  }
  return undefined;
}

/** The shortcut that the whole of a message is. */
export function findShortcut(words: readonly Word[]): string | undefined {
  const starts = [0, skip(words, 0, OPENERS)];
  return Object.entries(SHORTCUTS).find(([, phrases]) =>
    starts.some((start) => {
      const length = phraseAt(words, start, phrases);
      return length > 0 && skip(words, start + length, CLOSERS) === words.length;
    }),
  )?.[0];
}
