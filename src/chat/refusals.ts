import { newId } from '../base/ids.js';
import { describePosition, pointAt, Refusal } from '../base/refusal.js';
import { DAYS_KEPT } from '../store/inputs/saved-inputs.js';
import type { SafeContext } from './command.js';
import {
  actionId,
  block,
  bold,
  code,
  ephemeral,
  FORM_TEXT_LIMIT,
  line,
  type Reply,
  withNote,
} from './reply.js';
import type { Values } from './request.js';

export const RETRY = 'retry';

export function expired(): Refusal {
  return new Refusal({
    problem: `That button has expired: I keep an input for ${DAYS_KEPT} days unless it is erased, and only for those who were shown it.`,
    fix: 'Send the input again.',
  });
}

/** For what takes the bot's own token, where only the asker has installed it. */
export function inviteReply(link: string): Reply {
  return ephemeral(
    'That needs me to be in the server. Someone who manages it can ',
    { link, label: 'invite me' },
    '.',
  );
}

/** Words for the asker about any failure. One that is our fault is logged, under a reference that they can quote. */
export function failureReply(error: unknown, { log }: Pick<SafeContext, 'log'>): Reply {
  if (!(error instanceof Refusal)) {
    const reference = newId().slice(0, 8);
    log.error({ err: error, reference }, 'A request failed');
    const words = 'Something went wrong on my side. Try again in a minute; if it lasts, the log has it as ';
    return { ...ephemeral(words, code(reference), '.'), isTemporary: true };
  }
  const { problem, fix, position, isTemporary } = error.details;
  const paragraphs = position
    ? [line(bold(describePosition(position)), `: ${problem}`), block(pointAt(position), 'line.txt')]
    : [line(problem)];
  return {
    paragraphs: fix ? [...paragraphs, line(fix)] : paragraphs,
    isEphemeral: true,
    isRefusal: true,
    isTemporary,
  };
}

/** Adds a button that reopens the command's form holding what was typed. */
export async function withRetry(
  reply: Reply,
  command: string,
  options: Values,
  context: SafeContext,
  label = 'Edit and retry',
): Promise<Reply> {
  const typed = options.input ?? '';
  const kept =
    typed.length > FORM_TEXT_LIMIT
      ? {
          ...withNote(reply, 'Your text is too long for a form, so it is attached.'),
          files: [{ name: 'markers.in', content: typed }],
        }
      : reply;
  try {
    const sender = { ...context.request.origin, isPrivate: context.isPrivate };
    const id = await context.store.inputs.save(sender, 'draft', { command, options });
    return { ...kept, buttons: [[{ label, action: actionId(RETRY, id) }]] };
  } catch (err) {
    context.log.warn({ err }, 'Could not save a draft');
    return typed && kept === reply
      ? { ...reply, paragraphs: [...reply.paragraphs, line('You sent:'), block(typed, 'markers.in')] }
      : kept;
  }
}
