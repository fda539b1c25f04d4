// A puzzle that is refused is saved, so that its sender can correct it in a form.
import { Refusal } from '../../base/refusal.js';
import { MAX_MESSAGE_LENGTH } from '../../puzzle/input/find-start.js';
import { parse } from '../../puzzle/input/parse.js';
import type { LastRequest } from '../../store/inputs/last-puzzles.js';
import type { SafeContext } from '../command.js';
import { isFlagSet } from '../options.js';
import { failureReply } from '../refusals.js';
import { actionId, block, ephemeral, FORM_TEXT_LIMIT, line, type Reply, withNote } from '../reply.js';
import { saveDraft, withRecallTimeout } from './earlier-puzzle.js';

export const RETRY = 'retry';

const JOINED = ephemeral(
  'The puzzle in your last message was unfinished, and this looks like the rest of it.',
);

/** Adds a button that reopens the command's form with what was typed. */
export async function withRetry(
  reply: Reply,
  sent: LastRequest,
  context: SafeContext,
  label = 'Edit and retry',
): Promise<Reply> {
  const typed = sent.options.input ?? '';
  const id = await saveDraft(sent, context);
  const buttons = id ? [[{ label, action: actionId(RETRY, id) }]] : [];
  if (typed.length > FORM_TEXT_LIMIT) {
    const files = [{ name: 'markers.in', content: typed }];
    return { ...withNote(reply, 'Your text is too long for a form, so it is attached.'), files, buttons };
  }
  const unsaved = typed && !id ? [line('You sent:'), block(typed, 'markers.in')] : [];
  return { ...reply, paragraphs: [...reply.paragraphs, ...unsaved], buttons };
}

function isReadable(text: string): boolean {
  try {
    return text.length <= MAX_MESSAGE_LENGTH && parse(text).systems.length > 0;
  } catch {
    return false;
  }
}

/** A chat cuts a long message in two, so a refused paste may be one half of a puzzle. */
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
    if (joined) return withRetry(JOINED, joined, context, 'Join the two');
    await withRecallTimeout(store.lastPuzzles.rememberRefused(request.origin, sent));
    if (error.details.unfinished)
      reply = withNote(reply, 'If it was cut off, send the rest as your next message.');
  }
  return withRetry(reply, sent, context);
}
