import { mayHoldDataSet } from '../puzzle/input/find-start.js';
import type { Command } from './command.js';
import { scan } from './loose-options.js';
import { withoutPrivacyWish } from './privacy.js';
import { isNearMiss } from './spelling.js';
import { isIdle, phraseAt, type Word, withoutWords, wordsOf } from './typed-words.js';

/** A message, with the command that it asks for taken out. */
export interface TypedText {
  /** Missing where it does not start by asking for one. */
  readonly command?: Command;
  readonly rest: string;
  /** Pasted, or in a file. */
  readonly hasPuzzle: boolean;
}

interface Naming {
  readonly command: Command;
  readonly index: number;
  readonly length: number;
}

const PREFIX = /^[\s`*]{0,9}[/!@]?markers(?=[\s`]|$)/i;
/** After these a command's name is talk about it: "thanks for the quiz". */
const PRAISE = /^(?:thanks?|thx|ty|nice|great|cool|good|love|was|is|what|whats|lol|haha)$/;
/** And so it is after these, beside a puzzle: "this is from my quiz". */
const BELONGING = /^(?:my|our|the|this|for|from|on|in|with)$/;
const FOLLOW_UP = /^(?:why|next|previous)\b/;
const LONGEST_PLAIN_ASIDE = 3;

export const namesOf = ({ name, aliases = [] }: Command): string[] => [name, ...aliases];

/** Whether it does more than reply, so that it must not be run on a hunch. */
export const postsToTeam = ({ needsBot, options }: Command): boolean => !!needsBot && !options.private;

function namingsIn(words: readonly Word[], commands: readonly Command[]): Naming[] {
  return words.flatMap((_, index) =>
    commands
      .map((command) => ({ command, index, length: phraseAt(words, index, namesOf(command)) }))
      .filter(({ length }) => length > 0)
      .sort((one, other) => other.length - one.length)
      .slice(0, 1),
  );
}

/** Nothing comes before it but small talk and its own options: "can I have a hard quiz". */
function isAskedFor(
  { command, index }: Naming,
  words: readonly Word[],
  text: string,
  hasPuzzle: boolean,
): boolean {
  const before = words.slice(0, index);
  if (hasPuzzle && (!command.options.input || before.some(({ plain }) => BELONGING.test(plain))))
    return false;
  // What comes before a comma is a remark of its own: "thanks, another quiz".
  const clause = before.slice(
    before.findLastIndex(({ end }) => /[,.!]/.test(text.slice(end - 1, end + 1))) + 1,
  );
  if (
    postsToTeam(command) &&
    clause.some(
      ({ plain }, at) => PRAISE.test(plain) && !/^(?:morning|evening)$/.test(clause[at + 1]?.plain ?? ''),
    )
  )
    return false;
  const { strays } = scan(before, command.options, text);
  return strays.every(({ plain }) => /^(?:turn|set|check|explain|multiple|day|time)$/.test(plain));
}

function findNaming(
  words: readonly Word[],
  text: string,
  commands: readonly Command[],
  hasPuzzle: boolean,
): Naming | undefined {
  const namings = namingsIn(words, commands).filter((naming) => isAskedFor(naming, words, text, hasPuzzle));
  const [first] = namings;
  const second = first && namings.find(({ index }) => index >= first.index + first.length);
  if (!first || !second || hasPuzzle || postsToTeam(second.command)) return first;
  // In "check my stats" and "rating leaderboard", the first is only a word.
  const isVerb = first.command.options.input !== undefined && !postsToTeam(first.command);
  const isOption =
    scan(words.slice(first.index, first.index + 1), second.command.options, text).phrases.length > 0;
  return isVerb || isOption ? second : first;
}

/** The first word that says anything, where it is a slip for a command's name. */
function findSlip(words: readonly Word[], commands: readonly Command[]): Naming | undefined {
  const index = words.findIndex((word) => !isIdle(word));
  const [word = '', next = ''] = words.slice(index, index + 2).map(({ plain }) => plain);
  const joined = commands.find(({ name }) => name === word + next);
  if (joined) return { command: joined, index, length: 2 };
  const command = commands.find((known) =>
    namesOf(known).some((name) => name.length > 3 && isNearMiss(word, name)),
  );
  return command && { command, index, length: 1 };
}

export function withoutPrefix(text: string): string {
  return text.replace(PREFIX, '');
}

/** Finds the command that a message asks for, past greetings and whatever the punctuation. */
export function readTypedText(typed: string, commands: readonly Command[], hasFile = false): TypedText {
  const names = commands.map(({ name }) => name).join('|');
  const text = withoutPrivacyWish(withoutPrefix(typed)).replace(
    new RegExp(`(?<![\\w/])(${names}):(?=\\S)`, 'i'),
    '$1 ',
  );
  const words = wordsOf(text);
  const hasText = mayHoldDataSet(text);
  const hasPuzzle = hasFile || hasText;
  // A slip in "check" would otherwise cost its sender the verdict, and running it does no harm.
  const harmless = commands.filter((command) => command.options.input && !postsToTeam(command));
  const naming =
    findNaming(words, text, commands, hasPuzzle) ??
    (hasPuzzle ? findSlip(words, harmless) : undefined) ??
    (hasFile && !hasText
      ? findNaming(
          words.slice(0, 1),
          text,
          commands.filter(({ needsBot }) => needsBot),
          false,
        )
      : undefined);
  if (!naming) return { rest: text, hasPuzzle: hasText };
  const { command, index, length } = naming;
  const spent = words
    .slice(hasPuzzle ? index : 0, index + length)
    .filter((word, at, all) => at >= all.length - length || /^(?:check|explain)$/.test(word.plain));
  return { command, rest: withoutWords(text, spent), hasPuzzle: hasText };
}

export interface Hunch {
  readonly command: Command;
  /** Its name is there as it is spelt, though not as the start of a request. */
  readonly isNamed: boolean;
}

/** The command that a text seems to be about, where it asks for none. */
export function guessCommand(text: string, commands: readonly Command[]): Hunch | undefined {
  const words = wordsOf(text);
  const namings = namingsIn(words, commands);
  const named =
    namings.find(({ command, index }) => words[index]?.plain === command.name && command.name !== 'help') ??
    namings[0];
  if (named)
    return {
      command: named.command,
      isNamed: words[named.index]?.plain === named.command.name || named.length > 1,
    };
  const slip = findSlip(words, commands);
  return slip && { command: slip.command, isNamed: false };
}

/** Whether text that does not name the bot, such as a reply to it, is a request all the same. */
export function isPlainRequest(text: string, commands: readonly Command[]): boolean {
  const { command, rest, hasPuzzle } = readTypedText(text, commands);
  if (hasPuzzle) return true;
  const words = wordsOf(rest).filter(({ plain }) => plain !== '');
  const isBrief =
    words.filter(isIdle).length <= LONGEST_PLAIN_ASIDE && !words.some(({ plain }) => PRAISE.test(plain));
  if (!command)
    return (
      isBrief &&
      FOLLOW_UP.test(
        words
          .filter((word) => !isIdle(word))
          .map(({ plain }) => plain)
          .join('_'),
      )
    );
  if (command.recognises?.(rest)) return true;
  const { strays } = scan(words, command.options, rest);
  const isOption = ({ typed, plain }: Word): boolean =>
    /\w[:=]\w|^\d+$|^<?@/.test(typed) ||
    /^(?:sample|example)$/.test(plain) ||
    commands.some(({ name }) => name === plain);
  return isBrief && strays.every(isOption);
}
