import { holdsDataSet } from '../puzzle/input/find-start.js';
import { Refusal } from '../refusal.js';
import { printable } from '../words.js';
import type { Command } from './command.js';
import { accepts, type Option } from './options.js';
import type { Values } from './request.js';

export interface TypedCommand {
  /** Missing where the text starts with no command word. */
  readonly name?: string;
  readonly options: Values;
}

type Declared = readonly [name: string, option: Option];

const PREFIX = /^\s*\/?markers(?=\s|$)/i;
const OPTION_NAME = /(?<=^|\s)([a-z][a-z_]*):/gi;
const QUOTED_VALUE = /^[ \t]*["“]([^"”]*)["”]/;
const WORD_VALUE = /^[ \t]*(\S*)/;

/** Bare words name a choice ("leaderboard week") or fill the word options in order ("daily 09:00 UTC"). */
function assignWords(words: readonly string[], free: readonly Declared[]): [string, string][] | undefined {
  const left = new Set(free);
  const assigned: [string, string][] = [];
  for (const word of words) {
    const owner =
      [...left].find(([, option]) => option.type === 'choice' && accepts(option, word)) ??
      [...left].find(([, { type }]) => type === 'word');
    if (!owner) return undefined;
    left.delete(owner);
    assigned.push([owner[0], word]);
  }
  return assigned;
}

/** What is left once the named options are taken: bare words, or else the puzzle. */
function assignRest(
  rest: string,
  declared: readonly Declared[],
  given: ReadonlyMap<string, string>,
): [string, string][] {
  const words = assignWords(
    rest.split(/\s+/),
    declared.filter(([name]) => !given.has(name)),
  );
  if (words) return words;
  const [textOption] = declared.find(([, { type }]) => type === 'text') ?? [];
  if (textOption) return [[textOption, `${rest} ${given.get(textOption) ?? ''}`.trim()]];
  throw new Refusal({
    problem: `I do not know what to do with "${printable(rest)}".`,
    fix: `Options are typed name:value. This command takes: ${declared.map(([name]) => name).join(', ')}.`,
  });
}

/** The command whose name or alias the text starts with, and how much of the text that takes. */
function commandStarting(text: string, commands: readonly Command[]): [Command, number] | undefined {
  return commands
    .flatMap((command) =>
      [command.name, ...(command.aliases ?? [])].flatMap((phrase): [Command, number][] => {
        const match = new RegExp(`^\\s*/?${phrase}[?!.]*(?=[\\s\`]|$)`, 'i').exec(text);
        return match ? [[command, match[0].length]] : [];
      }),
    )
    .sort(([, one], [, other]) => other - one)[0];
}

/** Splits `quiz seconds:90 6 A 2 ...` into a command, its options, and the rest as `input`. */
export function readTypedText(typed: string, commands: readonly Command[], fallback: Command): TypedCommand {
  let text = typed.replace(PREFIX, '');
  const [named, length] = commandStarting(text, commands) ?? [];
  text = text.slice(length);
  const declared = new Map(Object.entries((named ?? fallback).options));
  const options = new Map<string, string>();

  // Up to the puzzle, any name:value is meant as an option. Within it, "Note:" is more likely a title.
  const puzzleStart = text.search(/(?<=^|\s)(?![a-z][a-z_]*:\S)\S/i);
  const names = [...text.matchAll(OPTION_NAME)].filter(
    (match) =>
      declared.has(match[0].slice(0, -1).toLowerCase()) || puzzleStart === -1 || match.index < puzzleStart,
  );
  let rest = '';
  let position = 0;
  for (const [index, match] of names.entries()) {
    if (match.index < position) continue;
    const optionName = match[0].slice(0, -1).toLowerCase();
    const start = match.index + match[0].length;
    const untilNext = text.slice(start, names[index + 1]?.index);
    const isText = declared.get(optionName)?.type === 'text';
    const [taken = '', value = ''] =
      QUOTED_VALUE.exec(text.slice(start)) ??
      (isText ? [untilNext, untilNext] : (WORD_VALUE.exec(untilNext) ?? []));
    options.set(optionName, value.trim());
    rest += text.slice(position, match.index);
    position = start + taken.length;
  }
  rest += text.slice(position);

  // A flag may stand alone, before or after the puzzle.
  for (const [flag, option] of declared) {
    const alone = new RegExp(`^\\s*${flag}(?=\\s|$)|\\s${flag}\\s*$`, 'i');
    if (option.type !== 'flag' || !alone.test(rest)) continue;
    options.set(flag, 'yes');
    rest = rest.replace(alone, '');
  }

  const unnamed = rest.trim() ? assignRest(rest.trim(), [...declared], options) : [];
  return { name: named?.name, options: Object.fromEntries([...options, ...unnamed]) };
}

/** Whether text that does not name the bot, such as a reply to it, is a request all the same. */
export function isPlainRequest(text: string, commands: readonly Command[]): boolean {
  const word = /^\s*\/?([a-z]+)(?=\s|$)/i.exec(text)?.[1]?.toLowerCase();
  return holdsDataSet(text) || commands.some(({ name }) => name === word);
}
