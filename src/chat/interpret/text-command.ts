import { hasAnswer, readAnswers } from '../../language/answers/answers.js';
import { type Word, wordsOf } from '../../language/words.js';
import type { Command } from '../command.js';
import { type Message, readMessage, withoutPrefix, withoutPrivacyWords, withoutWords } from '../message.js';
import type { ExactIntent } from '../request.js';
import { findOpening, findShortcut, freeTextOptionsOf, parseOptions } from './grammar.js';
import { takeNamedOptions } from './named-options.js';

/** The command that a message opens with, with its options as they are spoken. */
export function openingCommand(
  { commandWords }: Message,
  commands: readonly Command[],
  allowsSmallTalk = false,
): Command | undefined {
  const withChoices = commands.map((command) => ({
    ...command,
    options: freeTextOptionsOf(command, commands),
  }));
  return findOpening(commandWords, withChoices, allowsSmallTalk)?.command;
}

/**
 * Reads a message as a request for this command. What is left of the text is its `input`.
 * The request is exact if every word outside the puzzle fits the grammar.
 */
export function parseAsCommand(
  command: Command,
  typed: Message,
): { intent: Extract<ExactIntent, { kind: 'command' }>; isExact: boolean } {
  const named = takeNamedOptions(typed.text, command.options);
  // A wish for privacy is honoured for every command, whether or not it has that option.
  const given = [...named.options].filter(
    ([name, value]) => withoutPrivacyWords(wordsOf([{ text: `${name}:${value}`, line: 1 }])).length > 0,
  );
  // The number in "set:2" could be taken for part of the puzzle, so a text that had such options is read again.
  const message = named.rest === typed.text ? typed : readMessage(named.rest);
  const [wordsAbove, wordsBelow] = [message.commandWords, withoutPrivacyWords(message.wordsBelow)];
  const opening = findOpening(wordsAbove, [command], true);
  const after = wordsAbove.slice(opening?.length);
  // Beside a puzzle, a line such as "Test 2" is a heading, so options count only on the command's own line.
  const line = wordsAbove[(opening?.length ?? 0) - 1]?.line;
  const onCommandLine = opening ? after.filter((word) => !message.holdsPuzzle || word.line === line) : [];
  const allowsBareNumbers = !message.holdsPuzzle && !command.options.output;
  const leading = parseOptions(
    onCommandLine,
    command.options,
    { ...opening?.options, ...Object.fromEntries(given) },
    allowsBareNumbers,
  );
  const trailing = parseOptions(wordsBelow, command.options, leading.options, false);
  const options = { ...(trailing.rest.length === 0 ? trailing : leading).options };

  const unparsedAbove = [...leading.rest, ...after.slice(onCommandLine.length)];
  const unparsedBelow = trailing.rest.length === 0 ? [] : wordsBelow;
  const consumed = (words: readonly Word[], left: readonly Word[]): Word[] =>
    words.filter((word) => !left.includes(word));
  if (command.options.input && (message.holdsPuzzle || unparsedAbove.length > 0)) {
    const input = withoutWords(
      named.rest,
      consumed(message.wordsAbove, unparsedAbove),
      consumed(message.wordsBelow, unparsedBelow),
    );
    options.input = (message.holdsPuzzle ? input : `${options.input ?? ''}\n${input}`).trim();
  }
  const isAllRead =
    unparsedAbove.length + unparsedBelow.length === 0 &&
    message.allWords.length === message.wordsAbove.length + message.wordsBelow.length;
  // For a command that takes an answer, the answer is one of its options: "check 8 1".
  const isAnswered =
    !!command.options.output && !message.holdsPuzzle && hasAnswer(readAnswers(unparsedAbove));
  return {
    intent: { kind: 'command', name: command.name, options },
    isExact: findOpening(wordsAbove, [command]) !== undefined && (isAllRead || isAnswered),
  };
}

/** Whether a reply to the bot, which does not name it, is a request. Anything else there is for teammates. */
export function isClearlyForBot(text: string, commands: readonly Command[]): boolean {
  const message = readMessage(withoutPrefix(text));
  if (message.holdsPuzzle || findShortcut(message.wordsAbove)) return true;
  const command = openingCommand(message, commands);
  return command !== undefined && parseAsCommand(command, message).isExact;
}
