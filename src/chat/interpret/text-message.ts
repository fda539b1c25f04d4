// A message with no puzzle in it. It acts only if it is exact. Anything else goes to guess.ts, which cannot act.
import { NEGATIONS } from '../../language/vocabulary.js';
import { hasPhrase } from '../../language/words.js';
import { looksLikeProgram, programRefusal } from '../../puzzle/input/program.js';
import { commandNamed, type ReadContext, takesPerson } from '../command.js';
import type { Message } from '../message.js';
import { lastPuzzleIfRelevant, recallPuzzle, withRecallTimeout } from '../puzzles/earlier-puzzle.js';
import { looksLikeBrokenPuzzle } from '../puzzles/puzzle-input.js';
import type { ExactIntent } from '../request.js';
import type { Offer } from './decision.js';
import { findShortcut } from './grammar.js';
import { guess, offerCommand } from './guess.js';
import { openingCommand, parseAsCommand } from './text-command.js';

function isBrokenPuzzle({ text, wordsAbove, answers }: Message): boolean {
  const puzzleLike = wordsAbove.filter(({ plain }) => /^(?:\d+|[a-z]\d*)$/.test(plain));
  return looksLikeBrokenPuzzle(text) && !answers.isOffered && 3 * puzzleLike.length > 2 * wordsAbove.length;
}

export async function interpretWords(message: Message, context: ReadContext): Promise<ExactIntent | Offer> {
  const { commands, request, store } = context;
  if (looksLikeProgram(message.text)) throw programRefusal();
  // A question never changes anything, and nor does a reply to one of the bot's posts.
  // Without its privacy words, "don't post a quiz" is "a quiz", which must not start one.
  const mayAct =
    !message.isQuestion &&
    !request.isReplyToBot &&
    !(message.isPrivate && hasPhrase(message.wordsAbove, NEGATIONS));

  const command = openingCommand(message, commands);
  if (command && !request.mentionsGroup && (takesPerson(command) || !request.mentioned?.length)) {
    const { intent, isExact } = parseAsCommand(command, message);
    // Explaining or checking a puzzle changes nothing, so "explain?" and "check 8 1?" are answered too.
    const onlyAnswers = command.options.input && !command.needsBot;
    if (isExact) return mayAct || onlyAnswers ? intent : offerCommand(command, intent.options, context);
  }

  const [last, lastRequest] = await Promise.all([
    recallPuzzle(context),
    withRecallTimeout(store.lastPuzzles.recallRequest(request.origin)),
  ]);
  const withLast = { ...context, lastPuzzle: lastPuzzleIfRelevant(last, request) };
  const lists = await Promise.all(
    commands.map((it) => withRecallTimeout(it.suggestions?.(withLast, message))),
  );
  const suggestions = lists.flatMap((list) => list ?? []).sort((a, b) => (b.since ?? 0) - (a.since ?? 0));

  const topic = message.answers.isWhole ? 'answer' : findShortcut(message.commandWords);
  const typed =
    topic === undefined ? undefined : suggestions.find((suggestion) => suggestion.topic === topic);
  if (typed?.actsWhenTyped && mayAct) return typed.intent;
  // `solve` has the error that says what is wrong with it.
  if (isBrokenPuzzle(message)) return parseAsCommand(commandNamed('solve', context), message).intent;
  return guess(message, suggestions, lastRequest, withLast);
}
