import { hasAnswer, readAnswers } from '../../language/answers/answers.js';
import { type Word, wordsOf } from '../../language/words.js';
import type { SafeCommand } from '../command.js';
import { findOpening, findShortcut, parseOptions, type Syntax } from '../interpret/grammar.js';
import { takeNamedOptions } from '../interpret/named-options.js';
import { asksForPrivacy, withoutPrivacyWish } from '../interpret/privacy.js';
import type { Option } from '../option-types.js';
import type { Values } from '../request.js';
import { type Message, splitMessage, withoutPrefix, withoutWords } from './message.js';

/** A command with the options that a text gives it. What is left of the text is its `input`. */
export interface Reading<Command> {
  readonly command: Command;
  readonly options: Values;
  /** Every word outside the puzzle fits the grammar. */
  readonly isExact: boolean;
}

/** A word option with no shape of its own takes the name of a command, as in "help quiz". */
export function syntaxOf({ name, aliases, options }: SafeCommand, commands: readonly SafeCommand[]): Syntax {
  const choices = commands.map((other) => other.name).filter((other) => other !== name);
  const spoken = (option: Option): Option =>
    option.type === 'word' && !option.shape ? { ...option, type: 'choice', choices } : option;
  const entries = Object.entries(options).map(([key, option]) => [key, spoken(option)]);
  return { name, aliases, options: Object.fromEntries(entries) };
}

/** The command that a message opens with. Beside a puzzle or a file, only one that takes a puzzle counts. */
export function openingCommand<Command extends SafeCommand>(
  { head }: Message,
  commands: readonly Command[],
  hasInput: boolean,
): Command | undefined {
  const fitting = commands.filter(({ options }) => !hasInput || options.input);
  const opening = findOpening(
    withoutPrivacyWish(head),
    fitting.map((it) => syntaxOf(it, commands)),
    hasInput,
  );
  return commands.find(({ name }) => name === opening?.command.name);
}

/** Reads a text as a request for this command. */
export function readAs<Command extends SafeCommand>(
  command: Command,
  text: string,
  commands: readonly SafeCommand[],
): Reading<Command> {
  const named = takeNamedOptions(text, command.options);
  // A wish for privacy is honoured for every command, whether or not it has that option.
  const given = [...named.options].filter(
    ([name, value]) => !asksForPrivacy(wordsOf([{ text: `${name}:${value.toLowerCase()}`, line: 1 }])),
  );
  const message = splitMessage(named.rest);
  const syntax = syntaxOf(command, commands);
  const [head, tail] = [withoutPrivacyWish(message.head), withoutPrivacyWish(message.tail)];
  const opening = findOpening(head, [syntax], true);
  const after = head.slice(opening?.length);
  // Beside a puzzle, a line such as "Test 2" is a heading, so options count only on the command's own line.
  const line = head[(opening?.length ?? 0) - 1]?.line;
  const near = opening ? after.filter((word) => !message.holdsPuzzle || word.line === line) : [];
  const takesLoneNumbers = !message.holdsPuzzle && !command.options.output;
  const leading = parseOptions(
    near,
    syntax.options,
    { ...opening?.options, ...Object.fromEntries(given) },
    takesLoneNumbers,
  );
  const trailing = parseOptions(tail, syntax.options, leading.options, false);
  const options = { ...(trailing.rest.length === 0 ? trailing : leading).options };

  const headLeft = [...leading.rest, ...after.slice(near.length)];
  const tailLeft = trailing.rest.length === 0 ? [] : tail;
  const spent = (words: readonly Word[], left: readonly Word[]): Word[] =>
    words.filter((word) => !left.includes(word));
  if (command.options.input && (message.holdsPuzzle || headLeft.length > 0)) {
    const input = withoutWords(named.rest, spent(message.head, headLeft), spent(message.tail, tailLeft));
    options.input = (message.holdsPuzzle ? input : `${options.input ?? ''}\n${input}`).trim();
  }
  const isAllRead =
    headLeft.length + tailLeft.length === 0 &&
    message.talk.length === message.head.length + message.tail.length;
  // For a command that takes an answer, the answer is one of its options: "check 8 1".
  const isAnswered = !!command.options.output && !message.holdsPuzzle && hasAnswer(readAnswers(headLeft));
  return {
    command,
    options,
    isExact: findOpening(head, [syntax]) !== undefined && (isAllRead || isAnswered),
  };
}

/** Whether a reply to the bot, which does not name it, is a request. Anything else there is for teammates. */
export function isPlainRequest(typed: string, commands: readonly SafeCommand[]): boolean {
  const text = withoutPrefix(typed);
  const message = splitMessage(text);
  if (message.holdsPuzzle || findShortcut(message.head)) return true;
  const command = openingCommand(message, commands, false);
  return command !== undefined && readAs(command, text, commands).isExact;
}
