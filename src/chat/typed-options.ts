import { Refusal } from '../refusal.js';
import { printable } from '../words.js';
import type { Command } from './command.js';
import { namesOf } from './find-command.js';
import { loneNumber, type Phrase, scan } from './loose-options.js';
import { takeNamedOptions } from './named-options.js';
import type { Options } from './options.js';
import type { Values } from './request.js';
import { isNearMiss } from './spelling.js';
import type { TypedText } from './typed-text.js';
import { isIdle, phraseAt, REACH, type Word, withoutWords, wordsOf } from './typed-words.js';

const LONGEST_AFTERTHOUGHT = 16;
/** Words that go with options, and say nothing more. */
const AROUND_OPTIONS =
  /^(?:time|last|past|each|every|day|per|long|multiple|level|turn|set|top|data|out|game|match|against|vs|case|test|number)$/;

/** Beside a puzzle or an output, options are those that only small talk parts from an end of the message. */
function phrasesAtEnds(rest: string, declared: Options, isNamed: boolean): Phrase[] {
  const firstLine = isNamed ? wordsOf(rest.slice(0, REACH).split('\n', 1)[0] ?? '') : [];
  const head = scan(firstLine, declared, rest);
  const leading = head.phrases.filter(
    ({ words }) => (words[0]?.start ?? 0) < (head.strays[0]?.start ?? Infinity),
  );
  const taken = leading.at(-1)?.words.at(-1)?.end ?? 0;
  const tail = wordsOf(rest, Math.max(taken, rest.length - REACH)).slice(-LONGEST_AFTERTHOUGHT);
  const { phrases, strays } = scan(tail, declared, rest);
  const trailing = phrases.filter(({ words }) => (words[0]?.start ?? 0) > (strays.at(-1)?.start ?? -1));
  return [...leading, ...trailing];
}

function unknownWords(strays: readonly Word[], { options }: Command): Refusal {
  const typed = printable(strays.map((word) => word.typed).join(' '));
  const problem = `I do not know what to do with "${typed}".`;
  const known = Object.entries(options).flatMap(([name, option]) => [
    name,
    ...(option.type === 'choice' ? option.choices : []),
  ]);
  const meant = known.find((name) => strays.some(({ plain }) => isNearMiss(plain, name)));
  if (meant) return new Refusal({ problem, fix: `Did you mean ${meant}?` });
  if (
    Object.values(options).some(({ type }) => type === 'person') &&
    strays.some((word) => !/^\d/.test(word.typed))
  ) {
    return new Refusal({
      problem: `I cannot tell who "${typed}" is.`,
      fix: 'Pick the teammate from the @ list, or mention both of us in a message. Name nobody for anyone.',
    });
  }
  const names = Object.keys(options).join(', ');
  return new Refusal({
    problem,
    fix: names
      ? `Options are typed name:value. This command takes: ${names}.`
      : 'This command takes no options.',
  });
}

/** An option that takes any one word gets a command's name, as in "help me with check", or a word that is alone. */
function freeWord(
  words: readonly Word[],
  strays: readonly Word[],
  free: Options,
  commands: readonly Command[],
): Phrase | undefined {
  const name = Object.keys(free).find((key) => free[key]?.type === 'word' && !free[key].shape);
  if (!name) return undefined;
  const command = commands.find((known) =>
    strays.some((word) => phraseAt(words, words.indexOf(word), namesOf(known))),
  );
  const value = command?.name ?? (words.length === 1 ? strays[0]?.plain : undefined);
  return value ? { name, value, words: strays } : undefined;
}

/** Talk may be passed over, but not what was likely meant as an option, or could change whom or when. */
function mayPassOver(strays: readonly Word[], words: readonly Word[], { options }: Command): boolean {
  const declared = Object.values(options);
  if (declared.some((option) => option.type === 'person' || (option.type === 'word' && option.shape)))
    return false;
  if (declared.every(({ type }) => type === 'word')) return true;
  const choices = declared.flatMap((option) => (option.type === 'choice' ? option.choices : []));
  const isOptionLike = ({ plain }: Word): boolean =>
    /\d|^(?:not|no|dont)$/.test(plain) || choices.some((choice) => isNearMiss(plain, choice));
  return !strays.some(isOptionLike) && (strays.length > 1 || words.some(isIdle));
}

/** A request with no puzzle in it is options and talk throughout. */
function phrasesThroughout(
  rest: string,
  command: Command,
  free: Options,
  commands: readonly Command[],
): Phrase[] {
  const words = wordsOf(rest);
  const scanned = scan(words, command.options, rest);
  const isPerson = ({ typed }: Word): boolean =>
    /^<?@/.test(typed) && Object.values(free).some(({ type }) => type === 'person');
  const strays = words.filter(
    (word) =>
      isPerson(word) ||
      (scanned.strays.includes(word) &&
        !AROUND_OPTIONS.test(word.plain) &&
        !namesOf(command).includes(word.plain)),
  );
  const [first, second] = strays;
  const left = Object.fromEntries(
    Object.entries(free).filter(([name]) => !scanned.phrases.some((said) => said.name === name)),
  );
  const last =
    first && (freeWord(words, strays, left, commands) ?? (second ? undefined : loneNumber(first, left)));
  if (!first || last) return [...scanned.phrases, ...(last ? [last] : [])];
  const mayBeInput =
    command.options.input &&
    (!command.needsBot || strays.some(({ plain }) => /^(?:[a-z]|sample|example)$/.test(plain)));
  if (mayBeInput || mayPassOver(strays, words, command)) return [...scanned.phrases];
  throw unknownWords(strays, command);
}

/** Reads a command's options from a typed text, named or as people say them. What is left is its `input`. */
export function readOptions(
  { rest: text, command: named, holdsPuzzle }: TypedText,
  command: Command,
  commands: readonly Command[],
): Values {
  const declared = command.options;
  const { options, rest } = takeNamedOptions(text, declared);
  const free = Object.fromEntries(Object.entries(declared).filter(([name]) => !options.has(name)));
  const textOptions = Object.values(declared).filter(({ type }) => type === 'text').length;
  const holdsData = textOptions > 1 || (textOptions > 0 && holdsPuzzle);
  const phrases = holdsData
    ? phrasesAtEnds(rest, free, named !== undefined)
    : phrasesThroughout(rest, command, free, commands);
  for (const { name, value, words } of phrases) {
    const earlier = options.get(name);
    if (earlier !== undefined && earlier !== value) {
      throw new Refusal({
        problem: `The option ${name} is given twice: as "${printable(earlier)}" and by "${printable(words.map(({ typed }) => typed).join(' '))}".`,
        fix: 'Give it once.',
      });
    }
    options.set(name, value);
  }
  const input = withoutWords(
    rest,
    phrases.flatMap(({ words }) => words),
  ).trim();
  const saysMore =
    input.length > REACH || wordsOf(input).some((word) => !isIdle(word) && !AROUND_OPTIONS.test(word.plain));
  if (declared.input && saysMore) options.set('input', input);
  return Object.fromEntries(options);
}
