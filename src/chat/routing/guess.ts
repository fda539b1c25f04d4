// The second tier: a message that is not an exact request. This file has only a SafeContext, so it can
// show something or offer a button, and nothing else.

import { printable } from '../../base/words.js';
import { hasAnswer } from '../../language/answers/answers.js';
import { isSmallTalk } from '../../language/vocabulary.js';
import { hasPhrase, isHandle, type Word } from '../../language/words.js';
import type { LastRequest } from '../../store/inputs/last-puzzles.js';
import {
  type Clues,
  type SafeCommand,
  type SafeContext,
  type Shortcut,
  type Suggestion,
  takesPerson,
  type WorkStep,
} from '../command.js';
import { namesOf } from '../interpret/grammar.js';
import { takeNamedOptions } from '../interpret/named-options.js';
import { guessOptions, STRONG, scoreTopics } from '../interpret/ranking.js';
import { isAmendable, rememberRequest } from '../memory/last-request.js';
import { accepts } from '../option-types.js';
import { failureReply, inviteReply } from '../refusals.js';
import { ephemeral, line, type Paragraph, type Reply } from '../reply.js';
import type { Values } from '../request.js';
import { NO_GROUP_PINGS, NOTES, UNKNOWN_PERSON } from './notes.js';
import { suggest, withSuggestions } from './suggestions.js';
import { syntaxOf } from './typed-text.js';

/** All that is known about a message that is to be guessed at. */
export interface Evidence {
  readonly clues: Clues;
  /** Newest first. */
  readonly shortcuts: readonly Shortcut[];
  readonly lastRequest?: LastRequest;
}

/** One thing that the message may mean. */
interface Candidate {
  readonly score: number;
  readonly show?: () => WorkStep;
  /** Offered where it is not shown. */
  readonly button?: Suggestion;
  /** Offered even where it is shown, such as "Turn the daily puzzle off" under the plan. */
  readonly further?: Suggestion;
}

const REPEATS = ['again', 'same', 'another', 'more'];
/** An answer, or the number of a data set, says more than any keyword. */
const DECISIVE = 7;
const TIE_BREAK = 0.5;
/** A candidate with less than this share of the best one's score is not worth a button. */
const RIVAL_SHARE = 1 / 3;

const isAllSmallTalk = (words: readonly Word[]): boolean => words.every(({ plain }) => isSmallTalk(plain));

export function commandCandidate(
  command: SafeCommand,
  options: Values,
  context: SafeContext,
): Omit<Candidate, 'score'> {
  const label = command.label(options, context.request);
  const further = label === undefined ? undefined : suggest(command, options, label);
  const { show } = command;
  if (!show) return { button: further };
  return {
    further,
    button: further ?? suggest(command, options, command.showLabel ?? `Show ${command.name}`),
    show(): WorkStep {
      const { inviteLink } = context.request;
      if (inviteLink && command.needsBot)
        return { audience: 'ephemeral', work: async () => inviteReply(inviteLink) };
      if (isAmendable(command)) rememberRequest(command, options, context);
      return show(options, context);
    },
  };
}

function scoresOf(
  { clues: { words, answers } }: Evidence,
  { commands, request }: SafeContext,
): Map<string, number> {
  const scores = scoreTopics(words, commands, (request.mentioned ?? []).length > 0);
  // In small talk such as "good morning, everyone", a weak word means nothing.
  if (isAllSmallTalk(words))
    for (const [topic, score] of scores) if (score < STRONG && topic !== 'thanks') scores.delete(topic);
  if (answers.dataSet !== undefined)
    scores.set((scores.get('why') ?? 0) >= STRONG ? 'why' : 'solution', DECISIVE);
  if (hasAnswer(answers))
    scores.set('answer', answers.isOffered || answers.isWhole ? DECISIVE + 1 : STRONG - 1);
  return scores;
}

function optionsFor(command: SafeCommand, { text, words }: Clues, { commands }: SafeContext): Values {
  const named = [...takeNamedOptions(text, command.options).options].filter(([name, value]) => {
    const option = Object.hasOwn(command.options, name) ? command.options[name] : undefined;
    return option && accepts(option, value);
  });
  return { ...guessOptions(words, syntaxOf(command, commands).options), ...Object.fromEntries(named) };
}

/** Best first. With equal scores, a shortcut comes before a command. */
function rank(evidence: Evidence, context: SafeContext): Candidate[] {
  const { clues, shortcuts, lastRequest } = evidence;
  const scores = scoresOf(evidence, context);
  const ofShortcuts = shortcuts.map((shortcut) => {
    const score = scores.get(shortcut.topic) ?? 0;
    if (shortcut.reminder) return { score: score + TIE_BREAK, show: shortcut.show };
    // One weak word, such as "again", is too little to post a drawing for.
    return { score, show: score > 1 ? shortcut.show : undefined, button: shortcut };
  });
  // "Another" may ask for the last request again, but any other strong word changes the subject.
  const isAnyNamed = [...scores].some(([topic, score]) => topic !== 'next' && score >= STRONG);
  const ofCommands = context.commands.flatMap((command) => {
    const named = scores.get(command.name) ?? 0;
    const isLast = lastRequest?.command === command.name && !isAnyNamed;
    if (named === 0 && !isLast) return [];
    const options = optionsFor(command, clues, context);
    const given = Object.keys(options).length;
    const amends = isLast && (given > 0 || hasPhrase(clues.words, REPEATS));
    const score = named + Math.min(given, 2) + (amends ? STRONG : 0);
    return {
      ...commandCandidate(command, amends ? { ...lastRequest.options, ...options } : options, context),
      score,
    };
  });
  const ofNotes = Object.entries(NOTES).flatMap(([topic, { text, instead, isLastResort }]) => {
    const score = scores.get(topic) ?? 0;
    if (shortcuts.some((shortcut) => shortcut.topic === topic) || (isLastResort && score < STRONG)) return [];
    const other = context.commands.find(({ name }) => name === instead);
    return {
      score: isLastResort ? STRONG - TIE_BREAK : score && score + TIE_BREAK,
      show: (): WorkStep => ({ audience: 'ephemeral', work: async () => ephemeral(text) }),
      further: other && commandCandidate(other, {}, context).button,
    };
  });
  return [...ofShortcuts, ...ofCommands, ...ofNotes]
    .filter(({ score }) => score > 0)
    .sort((a, b) => b.score - a.score);
}

/** What the message asks for that the bot will not do. It is said, rather than dropped in silence. */
function caveats(words: readonly Word[], { request, commands }: SafeContext): Paragraph[] {
  const handles = words.filter(isHandle);
  const isGroup = ({ plain }: Word): boolean => /^@(?:team|everyone|here|channel|all)$/.test(plain);
  if (request.mentionsGroup || handles.some(isGroup)) return [line(NO_GROUP_PINGS)];
  const wantsPerson = commands.some((command) => takesPerson(command) && hasPhrase(words, namesOf(command)));
  return wantsPerson && !request.mentioned?.length && handles.length > 0 ? [line(UNKNOWN_PERSON)] : [];
}

/** Shows the best candidate if it is harmless, and offers the others as buttons. */
export function present(
  [best, ...others]: readonly Candidate[],
  words: readonly Word[],
  shortcuts: readonly Shortcut[],
  context: SafeContext,
): WorkStep {
  const least = Math.min(STRONG - 1, (best?.score ?? 0) * RIVAL_SHARE);
  const rivals = others
    .filter(({ score }) => score >= least)
    .map(({ button, further }) => button ?? further)
    .filter((button) => button?.label !== best?.button?.label);
  const buttons = [best?.show ? best.further : best?.button, ...rivals].filter(
    (button) => button !== undefined,
  );
  const lead = shortcuts.find(({ reminder }) => reminder)?.reminder ?? [
    line(`I have not done anything yet. Did you mean ${buttons.length > 1 ? 'one of these' : 'this'}?`),
  ];
  const step = best?.show?.() ?? {
    audience: 'ephemeral',
    work: async (): Promise<Reply> => ({ paragraphs: lead, isEphemeral: true }),
  };
  return {
    audience: step.audience,
    async *work(): AsyncGenerator<Reply> {
      try {
        const result = step.work();
        for await (const reply of result instanceof Promise ? [result] : result) {
          const paragraphs = [...reply.paragraphs, ...caveats(words, context)];
          yield await withSuggestions({ ...reply, paragraphs }, buttons.splice(0), context);
        }
      } catch (error) {
        // A best guess that is refused was probably wrong, so the other buttons matter all the more.
        if (buttons.length === 0) throw error;
        yield await withSuggestions(failureReply(error, context), buttons, context);
      }
    },
  };
}

export function guess(evidence: Evidence, context: SafeContext): WorkStep {
  const [help, solve] = ['help', 'solve'].map((name) =>
    context.commands.find((command) => command.name === name),
  );
  const forParent = context.request.readParent && solve && suggest(solve, {}, 'Solve that message');
  const [why, practise] = ['why', 'practise'].map((name) =>
    evidence.shortcuts.find(({ topic }) => topic === name),
  );
  const helpButton = help && commandCandidate(help, {}, context).button;
  const candidates = rank(evidence, context);
  const [best] = candidates;
  if (best) {
    // Weak keywords are often wrong, so any room that is left goes to what people want most often.
    const usual = best.score < STRONG ? [forParent || why, helpButton] : [];
    return present(
      [...candidates, ...usual.map((button) => ({ button, score: best.score }))],
      evidence.clues.words,
      evidence.shortcuts,
      context,
    );
  }
  if (help?.show && !forParent && isAllSmallTalk(evidence.clues.words)) return help.show({}, context);
  const unknown = ephemeral(`I do not know what "${printable(evidence.clues.text)}" asks for.`);
  const buttons = [forParent || why, practise, helpButton].filter((button) => button !== undefined);
  return { audience: 'ephemeral', work: () => withSuggestions(unknown, buttons, context) };
}
