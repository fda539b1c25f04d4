import { at } from '../../base/at.js';
import { isNearMiss } from '../../base/spelling.js';
import { negatedWords } from '../../language/negation.js';
import { isSmallTalk, list, NEGATIONS } from '../../language/vocabulary.js';
import { hasPhrase, isHandle, isOneOf, type Word } from '../../language/words.js';
import type { Command } from '../command.js';
import { accepts, type Options } from '../options.js';
import { bareNumberAt, EVERYDAY_WORDS, optionAt } from './free-text-options.js';
import { namesOf } from './grammar.js';
import { KEYWORDS } from './keywords.js';

/** The score of a command's name, or of any other strong keyword. A weak one scores 1. */
export const STRONG = 3;

/** Before an option, these say that it is the value not wanted: "not too hard", "from 8:00". */
const RULES_OUT = [...NEGATIONS, ...list('too, from, than, instead')];
const EXCEPTIONS = [...NEGATIONS, ...list('skip, except, but, off, stop, pause')];
/** These may stand between the two, as in "not so hard". */
const DEGREES = list('so, very, that, really, super, a, an, the');
/** An apostrophe after these does not make a person, as it does in "Mia's". */
const NOT_PEOPLE = list(
  'whats, whos, hows, whens, wheres, its, thats, theres, heres, lets, todays, teams, weeks, months, everyones',
);

/** Keywords that stand for a whole kind of word. */
const KINDS: Readonly<Record<string, (word: Word) => boolean>> = {
  '@': isHandle,
  someones: ({ text, plain }) => /['’]s$/.test(text) && !NOT_PEOPLE.includes(plain),
  '9:00': ({ plain }) => /^\d\d?(?:[:.]\d\d|(?:[:.]\d\d)?[ap]m)$|^[a-z]{4,}\/[a-z_]{4,}$/.test(plain),
};

/** A keyword also matches with one of these after it: "duels", "dueling", "removed". */
const ENDINGS = [/(?<=\w{3})s$/, /(?<=\w{4})(?:ed|ing)$/, /(?<=\w{3}e)d$/];

/** Each keyword as its parts, and each part as its alternatives. */
const parseKeywords = (keywords?: string): string[][][] =>
  (keywords ? list(keywords) : []).map((keyword) => keyword.split(' + ').map((part) => part.split('|')));

const TOPICS = new Map(
  Object.entries(KEYWORDS).map(([topic, { strong, weak }]) => [
    topic,
    { strong: parseKeywords(strong), weak: parseKeywords(weak) },
  ]),
);
const KNOWN = new Set([...TOPICS.values()].flatMap(({ strong, weak }) => [strong, weak]).flat(3));
const MAX_PHRASE_WORDS = Math.max(...[...KNOWN].map((phrase) => phrase.split(' ').length));

/** A shorter keyword has too many real words one typo away. */
const SPELLINGS = [...KNOWN].filter((keyword) => /^[a-z]{5,}$/.test(keyword));

/** Every run of words that could be a keyword, with and without their endings. */
function phrasesIn(words: readonly string[]): string[] {
  return [/$/, ...ENDINGS].flatMap((ending) => {
    const forms = words.map((word) => word.replace(ending, ''));
    return forms.flatMap((_, start) =>
      Array.from({ length: MAX_PHRASE_WORDS }, (_, last) => forms.slice(start, start + last + 1).join(' ')),
    );
  });
}

function scoreOf(topic: string, names: readonly string[], said: ReadonlySet<string>): number {
  const { strong = [], weak = [] } = TOPICS.get(topic) ?? {};
  const isSaid = (keyword: string[][]): boolean => keyword.every((part) => part.some((it) => said.has(it)));
  // A keyword with several parts or words is more particular, so it scores more.
  const strongScores = [...names.map((name) => [[name]]), ...strong]
    .filter(isSaid)
    .map(([first, second]) => STRONG + (second ? 2 : Number(first?.[0]?.includes(' '))));
  return Math.max(0, ...strongScores) + Math.min(STRONG - 1, weak.filter(isSaid).length);
}

/** Gives each topic's score for a message. */
export function scoreTopics(
  words: readonly Word[],
  commands: readonly Command[],
  hasMention: boolean,
): Map<string, number> {
  const names = new Map(commands.map((command) => [command.name, namesOf(command)]));
  const spellings = [...[...names.values()].flat().filter((name) => name.length > 3), ...SPELLINGS];
  const typed = words.map(({ plain }) => plain);
  const respelt = typed.map((word) =>
    KNOWN.has(word) || isSmallTalk(word)
      ? word
      : (spellings.find((meant) => isNearMiss(word, meant)) ?? word),
  );
  const kinds = Object.entries(KINDS).flatMap(([kind, isOfKind]) => (words.some(isOfKind) ? kind : []));
  const said = new Set([...phrasesIn(typed), ...kinds, ...(hasMention ? ['@'] : [])]);
  const maybeMeant = new Set([...said, ...phrasesIn(respelt)]);
  return new Map(
    [...TOPICS.keys(), ...names.keys()].map((topic) => {
      const score = (phrases: Set<string>): number => scoreOf(topic, names.get(topic) ?? [], phrases);
      // What looks like a typo may be a real word, so it is never strong.
      return [topic, Math.max(score(said), Math.min(STRONG - 1, score(maybeMeant)))];
    }),
  );
}

/** The options that a sentence seems to give, wherever they stand in it. They are only ever suggested. */
export function guessOptions(words: readonly Word[], declared: Options): Record<string, string> {
  const options: Record<string, string> = {};
  const negated = negatedWords(words);
  for (let index = 0; index < words.length; index++) {
    const isBeforeChoice = declared[optionAt(words, index + 1, declared)?.name ?? '']?.type === 'choice';
    const found =
      optionAt(words, index, declared) ??
      (isBeforeChoice && /^\d/.test(words[index]?.plain ?? '')
        ? bareNumberAt(words, index, declared)
        : undefined);
    const option = found && declared[found.name];
    if (!option) continue;
    const before = words.slice(0, index).findLast((word) => !isOneOf(word, DEGREES));
    // The days in "skip Mondays" and "every day but Sunday" are the opposite of what is wanted.
    const mayBeException = option.type === 'word' && option.needsName && hasPhrase(words, EXCEPTIONS);
    const isRuledOut =
      mayBeException ||
      negated.has(at(words, index)) ||
      (option.type !== 'flag' && isOneOf(before, RULES_OUT));
    const isTooLoose = found.isLoose && (found.name in options || isOneOf(words[index], EVERYDAY_WORDS));
    if (!option.hasButton && !isRuledOut && !isTooLoose && accepts(option, found.value))
      options[found.name] = found.value;
    index += found.length - 1;
  }
  return options;
}
