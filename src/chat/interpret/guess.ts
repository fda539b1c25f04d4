// A message that is not an exact request. The result is an `Offer`: something harmless to show, and buttons.
import { printable } from '../../base/words.js';
import { negatedWords } from '../../language/negation.js';
import { list } from '../../language/vocabulary.js';
import { hasPhrase, isHandle } from '../../language/words.js';
import type { LastRequest } from '../../store/inputs/last-puzzles.js';
import { type Command, commandNamed, type ReadContext, type Suggestion, takesPerson } from '../command.js';
import type { Message } from '../message.js';
import { accepts, isFlagSet, readArguments } from '../options.js';
import { inviteReply } from '../refusals.js';
import { ephemeral, line, type Paragraph } from '../reply.js';
import type { Values } from '../request.js';
import { suggest } from '../suggestions.js';
import { findHandler, type Offer, offer } from './decision.js';
import { freeTextOptionsOf, namesOf } from './grammar.js';
import { takeNamedOptions } from './named-options.js';
import { NO_GROUP_PINGS, NOTES, UNKNOWN_PERSON } from './notes.js';
import { guessOptions, STRONG } from './ranking.js';
import { isAllSmallTalk, type Scores, scoreMessage, TIE_BREAK } from './topics.js';

/** One thing that the message may mean. */
interface Candidate {
  readonly score: number;
  readonly shown?: Offer['shown'];
  /** Offered where it is not shown. */
  readonly button?: Suggestion;
  /** Offered even where it is shown, such as "Turn the daily puzzle off" under the daily puzzle's times. */
  readonly extraButton?: Suggestion;
}

const REPEATS = ['again', 'same', 'another', 'more'];
const UNDOING = list(
  'off, stop, remove, delete, cancel, disable, pause, end, kill, drop, skip, change, move, touch',
);
/** A candidate with less than this share of the best one's score gets no button. */
const MIN_SHARE = 1 / 2;
const MAX_BUTTONS = 2;
const MAX_SHORT_WORDS = 6;

function commandCandidate(command: Command, options: Values, { request }: ReadContext, score = 0): Candidate {
  const { name, show, run, needsBot } = command;
  const label = command.label
    ? command.label(readArguments(command.options, options), request)
    : run && `Run ${name}`;
  const button = label === undefined ? undefined : suggest(command, options, label);
  // A keyword is too little evidence for showing a puzzle's answer.
  if (!show || command.options.input) return { score, button };
  const intent = { kind: 'command', name, options: button ? {} : options } as const;
  return {
    score,
    shown: request.inviteLink && needsBot ? inviteReply(request.inviteLink) : intent,
    button: button ?? suggest(command, options, command.showLabel ?? `Show ${name}`),
    extraButton: button,
  };
}

function optionsFor(command: Command, { text, wordsAbove }: Message, { commands }: ReadContext): Values {
  const named = [...takeNamedOptions(text.trim(), command.options).options].filter(([name, value]) => {
    const option = Object.hasOwn(command.options, name) ? command.options[name] : undefined;
    return option && accepts(option, value);
  });
  return { ...guessOptions(wordsAbove, freeTextOptionsOf(command, commands)), ...Object.fromEntries(named) };
}

/** Best first. With equal scores, a suggestion comes before a command. */
function rank(
  message: Message,
  scores: Scores,
  suggestions: readonly Suggestion[],
  lastRequest: LastRequest | undefined,
  context: ReadContext,
): Candidate[] {
  const ofSuggestions = suggestions.map((button): Candidate => {
    const score = scores.get(button.topic ?? '') ?? 0;
    if (button.reminder) return { score: score + TIE_BREAK, shown: button.reminder.reply };
    // One weak word, such as "again", is too little to post a drawing for.
    return { score, button, shown: button.isHarmless && score > 1 ? button.intent : undefined };
  });
  // "Another" may ask for the last request again, but any other strong word changes the subject.
  const isAnyNamed = [...scores].some(([topic, score]) => topic !== 'next' && score >= STRONG);
  const ofCommands = context.commands.flatMap((command) => {
    const named = scores.get(command.name) ?? 0;
    const isLast = lastRequest?.command === command.name && !isAnyNamed;
    if ((named === 0 && !isLast) || suggestions.some(({ topic }) => topic === command.name)) return [];
    // In a long message, a weak word is often there by chance.
    if (named < STRONG && !isLast && command.showLabel && message.wordsAbove.length > MAX_SHORT_WORDS)
      return { ...commandCandidate(command, {}, context, named), shown: undefined };
    const options = optionsFor(command, message, context);
    const given = Object.keys(options).length;
    const amends = isLast && (given > 0 || hasPhrase(message.wordsAbove, REPEATS));
    const score = named + Math.min(given, 2) + (amends ? STRONG : 0);
    return commandCandidate(
      command,
      amends ? { ...lastRequest.options, ...options } : options,
      context,
      score,
    );
  });
  const ofNotes = Object.entries(NOTES).flatMap(([topic, { text, instead, isLastResort }]) => {
    const score = scores.get(topic) ?? 0;
    if (
      suggestions.some((it) => it.topic === topic) ||
      (isLastResort && (score < STRONG || context.lastPuzzle))
    )
      return [];
    return {
      score: isLastResort ? STRONG - TIE_BREAK : score && score + TIE_BREAK,
      shown: ephemeral(text),
      extraButton: instead ? commandCandidate(commandNamed(instead, context), {}, context).button : undefined,
    };
  });
  return [...ofSuggestions, ...ofCommands, ...ofNotes]
    .filter(({ score }) => score > 0)
    .sort((a, b) => b.score - a.score);
}

/** Says what the message asks for that the bot will not do, so that it is not dropped in silence. */
function notesOn({ wordsAbove }: Message, { request, commands }: ReadContext): Paragraph[] {
  const handles = wordsAbove.filter(isHandle);
  if (
    request.mentionsGroup ||
    handles.some(({ plain }) => /^@(?:team|everyone|here|channel|all)$/.test(plain))
  )
    return [line(NO_GROUP_PINGS)];
  const wantsPerson = commands.some(
    (command) => takesPerson(command) && hasPhrase(wordsAbove, namesOf(command)),
  );
  return wantsPerson && !request.mentioned?.length && handles.length > 0 ? [line(UNKNOWN_PERSON)] : [];
}

/** Shows the best candidate if it is harmless, and offers the rest as buttons. */
function offerBest(
  { shown, button, extraButton }: Candidate,
  context: ReadContext,
  others: readonly (Suggestion | undefined)[] = [],
  intro?: readonly Paragraph[],
): Offer {
  const buttons = [shown ? extraButton : button, ...others.filter((it) => it?.label !== button?.label)]
    .filter((it) => it !== undefined)
    .slice(0, MAX_BUTTONS);
  if (!shown) {
    const question = `Did you mean ${buttons.length > 1 ? 'one of these' : 'this'}?`;
    return offer({ paragraphs: intro ?? button?.intro ?? [line(question)], isEphemeral: true }, buttons);
  }
  if ('paragraphs' in shown) return offer(shown, buttons);
  const { handler, audience } = findHandler(shown, context);
  const lastPuzzle = handler.usesLastPuzzle && context.lastPuzzle;
  const isPrivate = lastPuzzle?.isPrivate || (shown.kind === 'command' && isFlagSet(shown.options.private));
  return {
    kind: 'offer',
    audience: isPrivate ? 'private' : audience,
    shown,
    buttons,
    preloaded: { lastPuzzle },
  };
}

/** For words that name a command exactly, but may not act, such as "daily off?". */
export function offerCommand(command: Command, options: Values, context: ReadContext): Offer {
  return offerBest(commandCandidate(command, options, context), context);
}

/** For a message that only refuses something. "No daily, please" asks to turn it off, and "never stop the daily" does not. */
function acknowledge(refused: readonly string[], { wordsAbove }: Message, context: ReadContext): Offer {
  const command = context.commands.find(
    ({ name, options }) => options.off && refused.some((topic) => topic === name || options[topic]),
  );
  if (!command || hasPhrase([...negatedWords(wordsAbove)], UNDOING))
    return offer(ephemeral('Understood. I have changed nothing.'));
  const flag = refused.find((topic) => command.options[topic]?.type === 'flag');
  if (!flag) return offerCommand(command, { off: 'yes' }, context);
  return offerBest(
    { score: 0, button: commandCandidate(command, { [flag]: 'no' }, context).button },
    context,
  );
}

export function guess(
  message: Message,
  suggestions: readonly Suggestion[],
  lastRequest: LastRequest | undefined,
  context: ReadContext,
): Offer {
  const about = (topic: string): Suggestion | undefined => suggestions.find((it) => it.topic === topic);
  const { readParent } = context.request;
  const help = commandCandidate(commandNamed('help', context), {}, context);
  const aboutPuzzle = readParent
    ? suggest(commandNamed('solve', context), {}, 'Solve that message')
    : about('why');
  const { scores, refused } = scoreMessage(message, context);
  const [best, ...others] = rank(message, scores, suggestions, lastRequest, context);
  if (!best && negatedWords(message.wordsAbove).size > 0) return acknowledge(refused, message, context);
  if (!best) {
    if (!readParent && isAllSmallTalk(message)) return offerBest(help, context);
    const buttons = [aboutPuzzle, about('edit') ?? help.button].filter((button) => button !== undefined);
    return offer(ephemeral(`I do not know what "${printable(message.text.trim())}" asks for.`), buttons);
  }
  const minScore = Math.min(STRONG - 1, best.score * MIN_SHARE);
  const buttons = others.filter(({ score }) => score >= minScore).map((it) => it.button ?? it.extraButton);
  // Weak keywords are often wrong, so any room that is left goes to what people want most often.
  if (best.score < STRONG) buttons.push(aboutPuzzle, help.button);
  const intro = suggestions.find(({ reminder }) => reminder)?.reminder?.intro;
  return { ...offerBest(best, context, buttons, intro), notes: notesOn(message, context) };
}
