// A chat cuts a long message in two, so a paste that is refused may be one half of a puzzle.
import { Refusal } from '../../base/refusal.js';
import { MAX_MESSAGE_LENGTH } from '../../puzzle/input/find-start.js';
import { parse } from '../../puzzle/input/parse.js';
import type { LastRequest } from '../../store/inputs/last-puzzles.js';
import type { SafeContext } from '../command.js';
import { isFlagSet } from '../option-types.js';
import { failureReply, withRetry } from '../refusals.js';
import { ephemeral, type Reply, withNote } from '../reply.js';
import { withRecallTimeout } from './earlier-puzzle.js';

const JOINED = ephemeral(
  'The puzzle in your last message was unfinished, and this looks like the rest of it.',
);

function isReadable(text: string): boolean {
  try {
    return text.length <= MAX_MESSAGE_LENGTH && parse(text).systems.length > 0;
  } catch {
    return false;
  }
}

function join(first: LastRequest, second: LastRequest): LastRequest | undefined {
  const input = `${first.options.input}\n${second.options.input}`;
  // A private first half must not be shown in the reply to a public second one.
  if (isFlagSet(first.options.private) && !isFlagSet(second.options.private)) return undefined;
  // `solve` is only the default, so the half that names another command decides.
  const { command, options } = first.command === 'solve' ? second : first;
  return isReadable(input) ? { command, options: { ...options, input } } : undefined;
}

/** The reply for a command with a puzzle that failed. It has a button that opens the puzzle in a form. */
export async function refusedPasteReply(
  error: unknown,
  sent: LastRequest,
  context: SafeContext,
): Promise<Reply> {
  const { store, request } = context;
  let reply = failureReply(error, context);
  if (error instanceof Refusal && error.details.position && sent.options.input) {
    const first = await withRecallTimeout(store.lastPuzzles.recallRefused(request.origin));
    const joined = first && join(first, sent);
    if (joined) return withRetry(JOINED, joined.command, joined.options, context, 'Join the two');
    await withRecallTimeout(store.lastPuzzles.rememberRefused(request.origin, sent));
    if (error.details.unfinished)
      reply = withNote(reply, 'If it was cut off, send the rest as your next message.');
  }
  return withRetry(reply, sent.command, sent.options, context);
}
