import { Refusal } from '../../src/base/refusal.js';
import { countOf } from '../../src/base/words.js';
import type { Action, SafeContext } from '../../src/chat/command.js';
import { drawingParagraphs } from '../../src/chat/puzzles/puzzle-paragraphs.js';
import { type Button, bold, button, type Line, line, type Reply } from '../../src/chat/reply.js';
import { policyOf } from '../../src/game/policies.js';
import { describeAttempt, gradeOf, type Question } from '../../src/game/rounds/grading.js';
import { type Attempt, type Entry, type Grade, isLive, type Round } from '../../src/game/rounds/round.js';
import { MAX_OWN_PUZZLE_POINTS } from '../../src/game/rounds/scoring.js';
import { LEARN_BUTTON } from '../primer.js';
import { MODE_TABLE } from './modes.js';
import { NO_CHOICE } from './question.js';

export const REVIEW = 'review';

const SUMMARY = 'How you did';
const VERDICTS: Readonly<Record<Grade, string>> = {
  right: 'Right!',
  'right time': 'Partly right.',
  wrong: 'Not right.',
};

export const reviewButton = ({ id }: Round): Button => button('How did I do?', REVIEW, id);

export function requireRevealed(round: Round): void {
  if (round.state !== 'closed')
    throw new Refusal({ problem: `That round ${isLive(round) ? 'is not revealed yet' : 'was cancelled'}.` });
}

const rightAnswerLine = ({ mode, puzzle }: Question): Line =>
  line(MODE_TABLE[mode].rightAnswer(puzzle.solution));

/** Sets an answer beside the right one. */
export async function reviewReply(task: Question, given: Attempt, { workers }: SafeContext): Promise<Reply> {
  const { system, solution } = task.puzzle;
  const order = { system, solution, attempt: given };
  const { sentences, view } = await workers.run('review', order, { bytes: 0 });
  return {
    paragraphs: [
      line(bold(VERDICTS[gradeOf(task.puzzle, given)]), ` You said: ${describeAttempt(given)}.`),
      rightAnswerLine(task),
      ...sentences.map((sentence) => line(sentence)),
      ...drawingParagraphs(view),
    ],
    scene: view.scene,
    summary: SUMMARY,
  };
}

function pointsLines(round: Round, { points, caveat, tookHint }: Entry): Line[] {
  if (policyOf(round).points === 'none') return [];
  if (round.paysNothing) return [line(NO_CHOICE)];
  const earned = `You earned ${countOf(points, 'point')}`;
  if (caveat === 'capped')
    return [line(`${earned}: hosts' own puzzles pay at most ${MAX_OWN_PUZZLE_POINTS} a day.`)];
  if (caveat === 'repeat') return [line('No points: this puzzle has paid you in this team before.')];
  if (points === 0) return [line('No points this time.')];
  const alone = caveat === 'practice' ? ' Nobody else answered, so they count as solo practice.' : '';
  return [line(`${earned}${tookHint ? ', halved for the hint' : ''}.`, alone)];
}

export const howDidIDo: Action = {
  audience: 'private',
  async show([id = ''], context) {
    const { origin } = context.request;
    const round = await context.game.rounds.find(id, origin);
    const entry = await context.game.queries.entries.find(id, origin.user);
    if (!(entry && policyOf(round).allowsEarlyReview && round.state === 'open')) requireRevealed(round);
    const buttons = entry?.grade === 'right' ? [] : [[LEARN_BUTTON]];
    if (!entry) {
      const why = round.puzzle.why.map((sentence) => line(sentence));
      const paragraphs = [line('You did not answer this round.'), rightAnswerLine(round), ...why];
      return { paragraphs, buttons, summary: SUMMARY };
    }
    const reply = await reviewReply(round, entry.given, context);
    return { ...reply, paragraphs: [...reply.paragraphs, ...pointsLines(round, entry)], buttons };
  },
};
