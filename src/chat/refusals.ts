import { newId } from '../base/ids.js';
import { describePosition, pointAt, Refusal } from '../base/refusal.js';
import { DAYS_KEPT } from '../store/inputs/saved-inputs.js';
import type { SafeContext } from './command.js';
import { block, bold, code, ephemeral, line, type Reply } from './reply.js';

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
