import { type Context, replyAside, type Step } from '../../src/chat/command.js';
import { aside } from '../../src/chat/reply.js';
import { readAttempt } from '../../src/quiz/rules/grading.js';
import { holdsNumber, readGuess } from '../../src/quiz/rules/read-guess.js';
import { readWish } from '../../src/quiz/rules/read-wish.js';
import { type Round, scoreboardOf } from '../../src/quiz/rules/round.js';
import { Refusal } from '../../src/refusal.js';
import { PRACTISE_BUTTON } from '../primer.js';
import { takeTyped } from './actions.js';

const NAMES_A_TUNNEL = /\b[a-z]{1,2}\s*(-?>|→)|\b[a-z] to [a-z]\b/i;
/** A form takes `be` for the marker B>E, but in a message it is as likely a word. */
const TWO_LETTER_WORD = /^\W*(ah|am|an|be|do|eh|go|ha|he|hi|hm|if|in|me|no|of|oh|ok|on)\W*$/i;

function isRead(read: () => unknown): boolean {
  try {
    read();
    return true;
  } catch (error) {
    if (error instanceof Refusal) return false;
    throw error;
  }
}

function isMeantFor(round: Round, text: string): boolean {
  if (readWish(text) || holdsNumber(text) || NAMES_A_TUNNEL.test(text)) return true;
  return !TWO_LETTER_WORD.test(text) && isRead(() => readAttempt(round, text));
}

/** Someone alone with the bot may play by message. It goes to their newest open round, and other talk is left alone. */
export async function claimAnswer(text: string, context: Context): Promise<Step | undefined> {
  const { origin } = context.request;
  if (!origin.isDirect) return undefined;
  const round = await context.store.rounds.newestOpen(scoreboardOf(origin), origin);
  if (round) return isMeantFor(round, text) ? takeTyped(round.id, text, context) : undefined;
  if (!isRead(() => readGuess(text)) && !NAMES_A_TUNNEL.test(text)) return undefined;
  return replyAside({
    ...aside(
      "That looks like an answer, but no round is open here. For a team's round, press Answer on its post.",
    ),
    buttons: [[PRACTISE_BUTTON]],
  });
}
