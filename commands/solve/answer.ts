// What `solve` and `explain` share: answering a new puzzle, an earlier one, or a saved one.
import { destinationOf } from '../../src/base/destination.js';
import { Refusal } from '../../src/base/refusal.js';
import { printable } from '../../src/base/words.js';
import type { SafeContext } from '../../src/chat/command.js';
import { findEarlierPuzzle, recallPuzzle, rememberPuzzle } from '../../src/chat/puzzles/earlier-puzzle.js';
import type { PuzzleInput } from '../../src/chat/puzzles/puzzle-input.js';
import { withRetry } from '../../src/chat/puzzles/retry.js';
import { runJob } from '../../src/chat/puzzles/run-job.js';
import { expired, failureReply } from '../../src/chat/refusals.js';
import { code, line, type Reply } from '../../src/chat/reply.js';
import { LAST } from '../../src/language/numbers.js';
import { answerReply } from './answer-reply.js';

export interface SolveOptions {
  /** By default the first, or for an earlier puzzle the one that was last shown. */
  readonly dataSet?: number;
  readonly withExplanation?: boolean;
}

function whyUnsaved(err: unknown, { log }: SafeContext): string {
  if (err instanceof Refusal)
    return `This answer has no buttons, since I did not keep its input. ${err.message}`;
  log.warn({ err }, 'Could not save an input');
  return 'The database is out of reach, so this answer has no buttons.';
}

export async function solveOne(
  { fileName, read, notes = [], solutions: known }: PuzzleInput,
  { dataSet = 1, withExplanation = false }: SolveOptions,
  context: SafeContext,
): Promise<Reply> {
  const { origin } = context.request;
  const isPrivate = !!context.isPrivate;
  const source = await read();
  const solved = await runJob('answer', { source, solutions: known, dataSet, withExplanation }, context);
  const { text, solutions } = solved;
  const quizVenue = isPrivate && !origin.isDirect ? destinationOf(origin) : undefined;
  const allNotes = [...notes, ...solved.notes];
  const remember = (id: string): Promise<void> =>
    rememberPuzzle({ id, dataSet, dataSets: solutions.length, isPrivate }, context);
  const id = await context.store.inputs
    .save({ ...origin, isPrivate }, 'answer', { text, solutions, fileName, quizVenue }, remember)
    .catch((err: unknown) => void allNotes.push(whyUnsaved(err, context)));
  if (!id) await rememberPuzzle(undefined, context);
  const page = { dataSet, fileName, id, isPrivate, offersQuiz: !!quizVenue };
  return answerReply({ ...solved, notes: allNotes }, page);
}

/** One reply for each input, so that the other files are answered even if one is bad. */
export async function* solveEach(
  inputs: readonly PuzzleInput[],
  options: SolveOptions,
  context: SafeContext,
): AsyncGenerator<Reply> {
  for (const input of inputs) {
    yield await solveOne(input, options, context).catch(async (error: unknown) => {
      if (inputs.length === 1 || !(error instanceof Refusal)) throw error;
      const reply = failureReply(error, context);
      const command = options.withExplanation ? 'explain' : 'solve';
      if (input.fileName === undefined)
        return withRetry(reply, { command, options: { input: String(await input.read()) } }, context);
      const paragraphs = [line('In ', code(printable(input.fileName, 60)), ':'), ...reply.paragraphs];
      return withRetry({ ...reply, paragraphs }, { command, options: {} }, context);
    });
  }
}

export async function* solveEarlier(options: SolveOptions, context: SafeContext): AsyncGenerator<Reply> {
  const { inputs, dataSet: shown = 1 } = await findEarlierPuzzle(context);
  const wanted = options.dataSet ?? shown;
  if (wanted === 0) throw new Refusal({ problem: 'That was the first data set.' });
  const count = inputs[0]?.solutions?.length;
  if (shown === count && wanted === shown + 1)
    throw new Refusal({
      problem: `There is no data set ${wanted}: your last puzzle ends with number ${shown}.`,
    });
  yield* solveEach(inputs, { ...options, dataSet: wanted === LAST ? (count ?? shown) : wanted }, context);
}

export async function solveSaved(
  id: string,
  { dataSet, withExplanation }: Required<SolveOptions>,
  context: SafeContext,
): Promise<Reply> {
  const saved = await context.store.inputs.find(context.request.origin, 'answer', id, context.reserve);
  if (!saved) throw expired();
  const { text, solutions, fileName, quizVenue } = saved;
  const solved = await runJob('answer', { source: text, solutions, dataSet, withExplanation }, context);
  const last = await recallPuzzle(context);
  if (last?.id === id)
    await rememberPuzzle({ id, dataSet, dataSets: last.dataSets, isPrivate: last.isPrivate }, context);
  // The Why button replies privately, so every explanation is treated as private.
  const isPrivate = !!quizVenue || withExplanation;
  const page = { dataSet, fileName, id, isPrivate, offersQuiz: !!quizVenue, isPageChange: true };
  return answerReply(solved, page);
}
