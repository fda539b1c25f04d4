import { type Action, type Context, replyAside, type Step } from '../../src/chat/command.js';
import { aside } from '../../src/chat/reply.js';
import { readAttempt } from '../../src/quiz/rules/grading.js';
import { holdsNumber, readGuess } from '../../src/quiz/rules/read-guess.js';
import { readWish } from '../../src/quiz/rules/read-wish.js';
import { type Round, scoreboardOf } from '../../src/quiz/rules/round.js';
import { Refusal } from '../../src/refusal.js';
import { PRACTISE_BUTTON } from '../primer.js';
import { takeTyped } from './actions.js';
import { nextRound } from './host.js';
import { howDidIDo } from './review.js';

const NAMES_A_TUNNEL = /\b[a-z]{1,2}\s*(-?>|→)|\b[a-z] to [a-z]\b/i;

/** Words for the buttons of a reveal. They suit a solved puzzle too, so whichever came later has them. */
const FOLLOW_UPS: readonly (readonly [RegExp, Action])[] = [
  [/^\W*(next|another)( one| round| puzzle)?( please)?\W*$/i, nextRound],
  [/^\W*(why( not| is that)?|how did i do)\W*$/i, howDidIDo],
];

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
  return (
    readWish(text) !== undefined ||
    holdsNumber(text) ||
    NAMES_A_TUNNEL.test(text) ||
    isRead(() => readAttempt(round, text))
  );
}

async function hasSolvedSince(moment: number, { store, request }: Context): Promise<boolean> {
  return ((await store.lastPuzzles.recall(request.origin))?.at ?? 0) > moment;
}

async function followUpOnReveal(action: Action, context: Context): Promise<Step | undefined> {
  const { origin } = context.request;
  const last = await context.store.rounds.lastEnded(scoreboardOf(origin));
  if (last?.round.destination.channel !== origin.channel || last.round.source === 'duel') return undefined;
  return (await hasSolvedSince(last.endedAt, context)) ? undefined : action([last.round.id], context, {});
}

/** Someone alone with the bot may play by message. It goes to their newest open round, and other talk is left alone. */
export async function claimMessage(text: string, context: Context): Promise<Step | undefined> {
  const { origin } = context.request;
  const [, followUp] = FOLLOW_UPS.find(([words]) => words.test(text)) ?? [];
  const open = origin.isDirect && (await context.store.rounds.newestOpen(scoreboardOf(origin), origin));
  if (open) {
    const isForPuzzle = followUp && (await hasSolvedSince(open.openedAt, context));
    return !isForPuzzle && isMeantFor(open, text) ? takeTyped(open.id, text, context) : undefined;
  }
  if (followUp) return followUpOnReveal(followUp, context);
  if (!isRead(() => readGuess(text)) && !NAMES_A_TUNNEL.test(text)) return undefined;
  const where = "To answer a team's round, press its button, so that nobody else sees.";
  if (!origin.isDirect) return replyAside(aside('That looks like an answer, and it is not saved. ', where));
  return replyAside({
    ...aside('That looks like an answer, but no round is open here. ', where),
    buttons: [[PRACTISE_BUTTON]],
  });
}
