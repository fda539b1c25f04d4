import { hasAnswer, readAnswers } from '../../language/answers/answers.js';
import { type Word, wordsOf } from '../../language/words.js';
import type { Command } from '../command.js';
import { type Message, readMessage, withoutPrefix, withoutPrivacyWish, withoutWords } from '../message.js';
import type { ExactIntent } from '../request.js';
import { findOpening, findShortcut, parseOptions, spokenOptionsOf } from './grammar.js';
import { takeNamedOptions } from './named-options.js';

/** The command that a message opens with, with its options as they are spoken. */
export function openingCommand(
  { words }: Message,
  commands: readonly Command[],
  allowsSmallTalk = false,
): Command | undefined {
  const spoken = commands.map((command) => ({ ...command, options: spokenOptionsOf(command, commands) }));
  return findOpening(words, spoken, allowsSmallTalk)?.command;
}

/**
 * Reads a message as a request for this command. What is left of the text is its `input`.
 * The request is exact if every word outside the puzzle fits the grammar.
 */
export function readAs(
  command: Command,
  typed: Message,
): { intent: Extract<ExactIntent, { kind: 'command' }>; isExact: boolean } {
  const named = takeNamedOptions(typed.text, command.options);
  // A wish for privacy is honoured for every command, whether or not it has that option.
  const given = [...named.options].filter(
    ([name, value]) => withoutPrivacyWish(wordsOf([{ text: `${name}:${value}`, line: 1 }])).length > 0,
  );
  // The number in "set:2" could be taken for part of the puzzle, so a text that had such options is read again.
  const message = named.rest === typed.text ? typed : readMessage(named.rest);
  const [head, tail] = [message.words, withoutPrivacyWish(message.tail)];
  const opening = findOpening(head, [command], true);
  const after = head.slice(opening?.length);
  // Beside a puzzle, a line such as "Test 2" is a heading, so options count only on the command's own line.
  const line = head[(opening?.length ?? 0) - 1]?.line;
  const near = opening ? after.filter((word) => !message.holdsPuzzle || word.line === line) : [];
  const takesLoneNumbers = !message.holdsPuzzle && !command.options.output;
  const leading = parseOptions(
    near,
    command.options,
    { ...opening?.options, ...Object.fromEntries(given) },
    takesLoneNumbers,
  );
  const trailing = parseOptions(tail, command.options, leading.options, false);
  const options = { ...(trailing.rest.length === 0 ? trailing : leading).options };

  const headLeft = [...leading.rest, ...after.slice(near.length)];
  const tailLeft = trailing.rest.length === 0 ? [] : tail;
  const consumed = (words: readonly Word[], left: readonly Word[]): Word[] =>
    words.filter((word) => !left.includes(word));
  if (command.options.input && (message.holdsPuzzle || headLeft.length > 0)) {
    const input = withoutWords(
      named.rest,
      consumed(message.head, headLeft),
      consumed(message.tail, tailLeft),
    );
    options.input = (message.holdsPuzzle ? input : `${options.input ?? ''}\n${input}`).trim();
  }
  const isAllRead =
    headLeft.length + tailLeft.length === 0 &&
    message.talk.length === message.head.length + message.tail.length;
  // For a command that takes an answer, the answer is one of its options: "check 8 1".
  const isAnswered = !!command.options.output && !message.holdsPuzzle && hasAnswer(readAnswers(headLeft));
  return {
    intent: { kind: 'command', name: command.name, options },
    isExact: findOpening(head, [command]) !== undefined && (isAllRead || isAnswered),
  };
}

/** Whether a reply to the bot, which does not name it, is a request. Anything else there is for teammates. */
export function isPlainRequest(text: string, commands: readonly Command[]): boolean {
  const message = readMessage(withoutPrefix(text));
  if (message.holdsPuzzle || findShortcut(message.head)) return true;
  const command = openingCommand(message, commands);
  return command !== undefined && readAs(command, message).isExact;
}
