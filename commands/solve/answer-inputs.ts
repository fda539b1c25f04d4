import { destinationOf } from '../../src/base/destination.js';
import { Refusal } from '../../src/base/refusal.js';
import { printable } from '../../src/base/words.js';
import type { SafeContext } from '../../src/chat/command.js';
import { recallPuzzle, rememberPuzzle } from '../../src/chat/memory/earlier-puzzle.js';
import type { PuzzleInput } from '../../src/chat/puzzles/puzzle-input.js';
import { runJob } from '../../src/chat/puzzles/run-job.js';
import { expired, failureReply, withRetry } from '../../src/chat/refusals.js';
import { code, line, type Reply } from '../../src/chat/reply.js';
import { answerReply } from './answer-reply.js';

export interface Asking {
  readonly dataSet: number;
  readonly withExplanation: boolean;
}

export interface FirstAsking extends Asking {
  readonly isPrivate: boolean;
}

function whyUnsaved(err: unknown, { log }: SafeContext): string {
  if (err instanceof Refusal)
    return `This answer has no buttons, since I did not keep its input. ${err.message}`;
  log.warn({ err }, 'Could not save an input');
  return 'The database is out of reach, so this answer has no buttons.';
}

async function answerInput(
  { fileName, read, notes = [], solutions: known }: PuzzleInput,
  asking: FirstAsking,
  context: SafeContext,
): Promise<Reply> {
  const { isPrivate, ...order } = asking;
  const source = await read();
  const solved = await runJob('answer', { source, solutions: known, ...order }, [source], context);
  const { text, solutions } = solved;
  const { origin } = context.request;
  const quizDestination = isPrivate && !origin.isDirect ? destinationOf(origin) : undefined;
  const unsaved: string[] = [];
  const id = await context.store.inputs
    .save(origin, 'answer', { text, solutions, fileName, quizVenue: quizDestination })
    .catch((err: unknown) => void unsaved.push(whyUnsaved(err, context)));
  await rememberPuzzle(id ? { id, dataSet: order.dataSet, isPrivate } : undefined, context);
  return answerReply({
    answered: { ...solved, notes: [...notes, ...solved.notes, ...unsaved] },
    dataSet: order.dataSet,
    fileName,
    id,
    isRevisit: false,
    offersQuiz: !!quizDestination,
  });
}

/** One reply for each input, so that a bad file does not cost the others their answers. */
export async function* answerEach(
  inputs: readonly PuzzleInput[],
  asking: FirstAsking,
  context: SafeContext,
): AsyncGenerator<Reply> {
  for (const input of inputs) {
    yield await answerInput(input, asking, context).catch(async (error: unknown) => {
      if (inputs.length === 1 && !input.solutions) await rememberPuzzle(undefined, context);
      if (inputs.length === 1 || !(error instanceof Refusal)) throw error;
      const reply = failureReply(error, context);
      const command = asking.withExplanation ? 'explain' : 'solve';
      const options = { private: String(asking.isPrivate) };
      if (input.fileName === undefined)
        return withRetry(reply, command, { ...options, input: String(await input.read()) }, context);
      const paragraphs = [line('In ', code(printable(input.fileName, 60)), ':'), ...reply.paragraphs];
      return withRetry({ ...reply, paragraphs }, command, options, context);
    });
  }
}

export async function answerSaved(id: string, asking: Asking, context: SafeContext): Promise<Reply> {
  const saved = await context.store.inputs.find(context.request.origin, 'answer', id);
  if (!saved) throw expired();
  const { text, solutions, fileName, quizVenue: quizDestination } = saved;
  const answered = await runJob('answer', { source: text, solutions, ...asking }, [text], context);
  const last = await recallPuzzle(context);
  if (last?.id === id)
    await rememberPuzzle({ id, dataSet: asking.dataSet, isPrivate: last.isPrivate }, context);
  return answerReply({
    answered,
    dataSet: asking.dataSet,
    fileName,
    id,
    isRevisit: true,
    offersQuiz: !!quizDestination,
  });
}
