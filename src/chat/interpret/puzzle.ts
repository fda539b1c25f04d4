// A message that comes with a puzzle or a file. It is answered at once, unless its words suggest that no answer is wanted yet.
import { isNearMiss } from '../../base/spelling.js';
import { hasAnswer } from '../../language/answers/answers.js';
import { findOutput, REFERENCE_WORDS } from '../../language/answers/output.js';
import { ASKS_FOR_A_VERDICT } from '../../language/answers/signs.js';
import { isSmallTalk, list } from '../../language/vocabulary.js';
import { hasPhrase } from '../../language/words.js';
import { type Command, commandNamed, postsToTeam, type ReadContext } from '../command.js';
import type { Message } from '../message.js';
import { classifyFiles } from '../puzzles/puzzle-input.js';
import { ephemeral, line } from '../reply.js';
import type { ExactIntent } from '../request.js';
import { puzzleSuggestions, suggest } from '../suggestions.js';
import { type Offer, offer } from './decision.js';
import { STRONG, scoreTopics } from './ranking.js';
import { openingCommand, parseAsCommand } from './text-command.js';

/** "Why does my code fail?" is about the sender's program, and the answers serve that better. */
const ABOUT_A_PROGRAM = list('code, program, solution, fail, fails, wrong, crash');
const ASKS_FOR_A_DRAWING =
  list(`draw, drawing, picture, pic, diagram, sketch, render, plot, visualise, visualize,
  look like, looks like, valid, validate, parse, parses, legal, well formed, well-formed, format, formatted, constraints, rules,
  on my own, by myself`);
const ASKS_FOR_THE_ANSWER = list('solve, answer, answers, output, solution, marker, markers, fastest');

const ABOUT_THE_INPUT = list('input, file, typed');
const ASKS_IF_VALID = [
  ...ASKS_FOR_A_VERDICT,
  ...list('accept, accepted, mistake, mistakes, error, errors, typo, typos'),
];

function wantsOnlyDrawing({ allWords }: Message): boolean {
  const asksIfValid =
    hasPhrase(allWords, ABOUT_THE_INPUT) &&
    hasPhrase(allWords, ASKS_IF_VALID) &&
    !hasPhrase(allWords, ABOUT_A_PROGRAM);
  return (
    (asksIfValid || hasPhrase(allWords, ASKS_FOR_A_DRAWING)) && !hasPhrase(allWords, ASKS_FOR_THE_ANSWER)
  );
}

function containsAnswer({ allWords, answers }: Message): boolean {
  const hasOutput = findOutput(allWords)?.lines.some(([first]) => !first?.mayBeDate);
  // Do not judge an "Example output" that was copied from the statement.
  return hasOutput ? !hasPhrase(allWords, REFERENCE_WORDS) : answers.isOffered;
}

/** For a message that does not open with a command. */
function impliedCommand(message: Message, hasSeveralFiles: boolean): string {
  const { allWords, isPastedPage } = message;
  const first = allWords.find(({ plain }) => !isSmallTalk(plain))?.plain ?? '';
  const misspelt = ['check', 'explain', 'draw'].find((name) => isNearMiss(first, name));
  if (misspelt || isPastedPage) return misspelt ?? 'solve';
  if (containsAnswer(message)) return 'check';
  // One of several files may be an output, which `solve` checks.
  if (!hasSeveralFiles && wantsOnlyDrawing(message)) return 'draw';
  const asksWhy = (scoreTopics(allWords, [], false).get('why') ?? 0) >= STRONG;
  return asksWhy && !hasPhrase(allWords, ABOUT_A_PROGRAM) ? 'explain' : 'solve';
}

function chooseCommand(message: Message, context: ReadContext): Command {
  const takingPuzzles = context.commands.filter(({ options }) => options.input);
  const opening = openingCommand(message, takingPuzzles, true);
  const implied = commandNamed(impliedCommand(message, context.request.files.length > 1), context);
  // "Check that this input is valid" has no answer to check.
  const checksInput =
    opening?.name === 'check' &&
    implied.name === 'draw' &&
    message.holdsPuzzle &&
    !hasAnswer(message.answers);
  return checksInput && context.request.files.length === 0 ? implied : (opening ?? implied);
}

export function interpretPuzzle(message: Message, context: ReadContext): ExactIntent | Offer {
  const { files, isReplyToBot, mentionsGroup } = context.request;
  const command = chooseCommand(message, context);
  const { intent, isExact } = parseAsCommand(command, message);
  const inputs = Number(message.holdsPuzzle) + classifyFiles(files).texts.length;
  const scores = scoreTopics(isExact || message.isPastedPage ? [] : message.allWords, [], false);
  const isAbout = (...topics: string[]): boolean =>
    topics.some((topic) => (scores.get(topic) ?? 0) >= STRONG);
  const asksForMethod = command.name !== 'check' && isAbout('editorial', 'hint');
  const isForLater = command.name === 'solve' && isAbout('quiz', 'duel', 'learn');
  const alsoAsksWhy = command.name === 'draw' && isAbout('why');
  const mayShowAnswer = !(message.mayNotWantAnswer || asksForMethod || isForLater);
  const mayRun = postsToTeam(command)
    ? isExact && !isReplyToBot && !mentionsGroup && !message.isQuestion
    : inputs === 0 || (command.name === 'draw' ? !alsoAsksWhy : mayShowAnswer);
  // An unknown option is refused before anything runs, and a button must not carry one.
  if (mayRun || Object.keys(intent.options).some((name) => !command.options[name])) return intent;

  const editorialLabel = isAbout('hint') ? 'Get a nudge' : 'Read the editorial';
  const buttons = [
    ...(asksForMethod ? [suggest(commandNamed('editorial', context), {}, editorialLabel)] : []),
    ...puzzleSuggestions(alsoAsksWhy ? commandNamed('explain', context) : command, intent.options, context),
  ];
  // A file may be an output, which cannot be drawn.
  if (inputs !== 1 || (command.name === 'check' && !message.holdsPuzzle))
    return offer(ephemeral('I have not shown the answer yet. What shall I do?'), buttons);
  const { input, set } = intent.options;
  const options = {
    ...(input && { input }),
    ...(set && { set }),
    ...(message.isPrivate && { private: 'yes' }),
  };
  const shown = { kind: 'command', name: 'draw', options } as const;
  return {
    kind: 'offer',
    audience: 'ephemeral',
    shown,
    buttons,
    notes: command.name === 'check' ? [line('A check shows the right answer too.')] : [],
    preloaded: { hasPastedPuzzle: message.holdsPuzzle },
  };
}
