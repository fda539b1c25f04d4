import type { Context } from '../../src/chat/command.js';
import type { PuzzleInput } from '../../src/chat/puzzle-input.js';
import { expired, failureReply, withRetry } from '../../src/chat/refusals.js';
import { code, line, type Reply } from '../../src/chat/reply.js';
import { runJob } from '../../src/chat/run-job.js';
import { destinationOf } from '../../src/quiz/rules/round.js';
import { Refusal } from '../../src/refusal.js';
import { printable } from '../../src/words.js';
import { answerReply } from './answer-reply.js';

export interface Asking {
  readonly dataSet: number;
  readonly withExplanation: boolean;
}

export interface FirstAsking extends Asking {
  readonly isPrivate: boolean;
}

async function answerInput(
  { fileName, read, notes = [] }: PuzzleInput,
  asking: FirstAsking,
  context: Context,
): Promise<Reply> {
  const { isPrivate, ...order } = asking;
  const source = await read();
  const solved = await runJob('answer', { source, ...order }, [source], context);
  const answered = { ...solved, notes: [...notes, ...solved.notes] };
  const { text, solutions } = answered;
  const { origin } = context.request;
  const quizDestination = isPrivate && !origin.isDirect ? destinationOf(origin) : undefined;
  const id = await context.store.inputs
    .save(origin, 'answer', { text, solutions, fileName, quizVenue: quizDestination })
    .catch((err: unknown) => void context.log.warn({ err }, 'Could not save an input'));
  return answerReply({
    answered,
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
  context: Context,
): AsyncGenerator<Reply> {
  for (const input of inputs) {
    yield await answerInput(input, asking, context).catch(async (error: unknown) => {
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

export async function answerSaved(id: string, asking: Asking, context: Context): Promise<Reply> {
  const saved = await context.store.inputs.find(context.request.origin, 'answer', id);
  if (!saved) throw expired();
  const { text, solutions, fileName, quizVenue: quizDestination } = saved;
  const answered = await runJob('answer', { source: text, solutions, ...asking }, [text], context);
  return answerReply({
    answered,
    dataSet: asking.dataSet,
    fileName,
    id,
    isRevisit: true,
    offersQuiz: !!quizDestination,
  });
}
