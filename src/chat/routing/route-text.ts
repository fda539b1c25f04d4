// A typed message acts only if it is exact. Anything else goes to guess.ts, which cannot act.

import { Refusal } from '../../base/refusal.js';
import { readAnswers } from '../../language/answers/answers.js';
import { NEGATIONS } from '../../language/vocabulary.js';
import { hasPhrase } from '../../language/words.js';
import { looksLikeProgram, programRefusal } from '../../puzzle/input/program.js';
import { type Command, type Context, takesPerson } from '../command.js';
import { findShortcut } from '../interpret/grammar.js';
import { asksForPrivacy, withoutPrivacyWish } from '../interpret/privacy.js';
import { isAtHand, recallPuzzle, unlessSlow } from '../memory/earlier-puzzle.js';
import { recallRequest } from '../memory/last-request.js';
import { listsTunnels, resemblesInput } from '../puzzles/puzzle-input.js';
import { commandCandidate, type Evidence, guess, present } from './guess.js';
import { isQuestion, type Message, splitMessage, withoutPrefix } from './message.js';
import { routeExact } from './route-action.js';
import { commandNamed, LateRoute, type Route, routeCall } from './route-call.js';
import { isCautious, routePuzzle } from './route-puzzle.js';
import { openingCommand, type Reading, readAs } from './typed-text.js';

async function gatherEvidence(text: string, { head }: Message, context: Context): Promise<Evidence> {
  const words = withoutPrivacyWish(head);
  const [last, lastRequest] = await Promise.all([recallPuzzle(context), recallRequest(context)]);
  const clues = {
    text: text.trim(),
    words: head,
    answers: readAnswers(words),
    isCautious: isCautious(words),
    last: last && isAtHand(last, context.request) ? last : undefined,
  };
  const offered = await Promise.all(
    context.commands.map(
      async ({ shortcuts }) => (await unlessSlow(Promise.resolve(shortcuts?.(clues, context)))) ?? [],
    ),
  );
  return { clues, lastRequest, shortcuts: offered.flat().sort((a, b) => b.since - a.since) };
}

/** A mention fits the grammar only where the command takes a person. */
function fitsMentions(command: Command, { request }: Context): boolean {
  return !request.mentionsGroup && (takesPerson(command) || (request.mentioned ?? []).length === 0);
}

function refuseOtherForms(text: string): void {
  if (looksLikeProgram(text)) throw programRefusal();
  if (!listsTunnels(text)) return;
  throw new Refusal({
    problem: "That looks like a list of tunnels, and I read only the contest's form.",
    fix: 'Give the number of places, then for each its label, its number of tunnels, and their targets and times: 2 A 1 B 5 B 0',
  });
}

async function routeWords(
  text: string,
  message: Message,
  isPrivate: boolean,
  context: Context,
): Promise<Route> {
  const { commands, request } = context;
  refuseOtherForms(text);
  const named = openingCommand(message, commands, false);
  const reading: Reading<Command> | undefined = named && readAs(named, text, commands);
  // A question never changes anything, and nor does a reply to one of the bot's posts.
  // In "don't post a quiz", the wish for privacy must not leave "a quiz" behind.
  const mayAct =
    !isQuestion(text) && !request.isReplyToBot && !(isPrivate && hasPhrase(message.head, NEGATIONS));
  if (reading?.isExact && fitsMentions(reading.command, context)) {
    const { command, options } = reading;
    // Explaining or checking a puzzle changes nothing, so "explain?" and "check 8 1?" are answered too.
    const onlyAnswers = !!command.options.input && !command.needsBot;
    if (mayAct || onlyAnswers) return routeCall(command, options, context, isPrivate);
    const only = [{ ...commandCandidate(command, options, context), score: 1 }];
    return { name: command.name, plan: () => present(only, [], [], context) };
  }

  const evidence = await gatherEvidence(text, message, context);
  const { answers } = evidence.clues;
  const topic = answers.isWhole ? 'answer' : findShortcut(withoutPrivacyWish(message.head));
  const shortcut = evidence.shortcuts.find((offered) => offered.topic === topic);
  if (shortcut?.actsWhenTyped && mayAct) return routeExact(shortcut.intent, context);

  const solve = commandNamed('solve', context);
  // A try at a puzzle is read by `solve`, for the error that says what is wrong with it.
  const cells = message.head.filter(({ plain }) => /^(?:\d+|[a-z]\d*)$/.test(plain));
  const isTry = resemblesInput(text) && !answers.isOffered && 3 * cells.length > 2 * message.head.length;
  if (isTry) return routeCall(solve, readAs(solve, text, commands).options, context, isPrivate);
  return { name: 'guess', plan: () => guess(evidence, context) };
}

export function routeText(typed: string, context: Context, mayOpenForm: boolean): Route {
  const { files, readParent } = context.request;
  const text = withoutPrefix(typed);
  const message = splitMessage(text);
  const isPrivate = asksForPrivacy(message.talk);
  return new LateRoute(() => {
    if (message.holdsPuzzle || files.length > 0) return routePuzzle(text, message, isPrivate, context);
    if (withoutPrivacyWish(message.head).length > 0) return routeWords(text, message, isPrivate, context);
    return routeCall(
      commandNamed(mayOpenForm || readParent ? 'solve' : 'help', context),
      {},
      context,
      isPrivate,
    );
  }, isPrivate);
}
