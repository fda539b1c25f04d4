// A message that comes with a puzzle or a file. It is answered at once, unless its talk gives a reason to ask first.
import { isNearMiss } from '../../base/spelling.js';
import { findOutput, REFERENCE_WORDS } from '../../language/answers/output.js';
import { isSmallTalk, list } from '../../language/vocabulary.js';
import { hasPhrase } from '../../language/words.js';
import { type Command, commandNamed, postsToTeam, type ReadContext, type Suggestion } from '../command.js';
import type { Message } from '../message.js';
import { ephemeral } from '../reply.js';
import { type ExactIntent, isPicture, type Values } from '../request.js';
import { suggest } from '../suggestions.js';
import { type Offer, offer } from './decision.js';
import { openingCommand, readAs } from './typed-command.js';

const ASKS_WHY = list('explain, explanation, why, step by step, walk me through, reasoning');
/** "Why does my code fail?" is about the sender's program, and the answers serve that better. */
const ABOUT_A_PROGRAM = list('code, program, solution, fail, fails, wrong, crash');
const QUESTION = ephemeral('I have not shown the answer yet. What shall I do with this puzzle?');

/** Each of these three shows the answer, so a wrong choice among them does no harm. */
function impliedCommand({ talk, answers }: Message): string {
  const first = talk.find(({ plain }) => !isSmallTalk(plain))?.plain ?? '';
  const misspelt = ['check', 'explain'].find((name) => isNearMiss(first, name));
  const asksWhy = hasPhrase(talk, ASKS_WHY) && !hasPhrase(talk, ABOUT_A_PROGRAM);
  // The "Example output" in a paste from the statement is not the sender's to be judged.
  const offersAnswer = findOutput(talk)
    ? !hasPhrase(talk, REFERENCE_WORDS)
    : answers.isOffered || answers.isWhole;
  return misspelt ?? (offersAnswer ? 'check' : asksWhy ? 'explain' : 'solve');
}

function answerButtons(command: Command, options: Values, isDirect: boolean): Suggestion[] {
  const verb = command.name.replace(/^./, (letter) => letter.toUpperCase());
  const here = suggest(command, options, `${verb} here`);
  return isDirect ? [here] : [here, suggest(command, { ...options, private: 'yes' }, `${verb} for me only`)];
}

export function interpretPuzzle(message: Message, context: ReadContext): ExactIntent | Offer {
  const { origin, files, isReplyToBot, mentionsGroup } = context.request;
  const takingPuzzles = context.commands.filter(({ options }) => options.input);
  const command =
    openingCommand(message, takingPuzzles, true) ?? commandNamed(impliedCommand(message), context);
  const { intent, isExact } = readAs(command, message);
  const { input, set } = intent.options;
  const puzzle = { ...(input !== undefined && { input }), ...(set !== undefined && { set }) };
  const quizButton = (options: Values): Suggestion =>
    suggest(commandNamed('quiz', context), options, origin.isDirect ? 'Quiz me' : 'Quiz the team');

  if (postsToTeam(command)) {
    if (isExact && !isReplyToBot && !mentionsGroup && !message.isQuestion) return intent;
    const solveButtons = answerButtons(commandNamed('solve', context), puzzle, origin.isDirect);
    return offer(QUESTION, [quizButton(intent.options), ...solveButtons]);
  }
  const hasPuzzle = message.holdsPuzzle || !files.every(isPicture);
  const isSeenByOthers = !message.isPrivate && !origin.isDirect;
  if (!(hasPuzzle && isSeenByOthers && message.isCautious)) return intent;
  return offer(QUESTION, [...answerButtons(command, intent.options, false), quizButton(puzzle)]);
}
