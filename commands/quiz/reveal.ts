import { SECOND } from '../../src/base/clock.js';
import { formatNumber } from '../../src/base/words.js';
import type { Action, Context } from '../../src/chat/command.js';
import { markerParagraphs } from '../../src/chat/puzzles/puzzle-paragraphs.js';
import {
  actionId,
  type Button,
  bold,
  button,
  drawingOf,
  type Line,
  line,
  type Paragraph,
  primary,
  type Reply,
  textDrawing,
} from '../../src/chat/reply.js';
import { policyOf } from '../../src/game/policies.js';
import type { Results } from '../../src/game/rounds/display.js';
import { commonestAnswers } from '../../src/game/rounds/grading.js';
import type { Entry, Round } from '../../src/game/rounds/round.js';
import { formatInput } from '../../src/puzzle/format.js';
import { describeSolution } from './modes.js';
import { heading, hostButton, NEXT_ROUND, titleOf } from './question.js';
import { howDidIDo, REVIEW, requireRevealed, reviewButton } from './review.js';
import { roundAction } from './round-action.js';
import { scoreLines } from './scores.js';

const EXPLAIN_ROUND = 'reasons';
const MARKED_DRAWING = 'marked-drawing';

const ANSWERS_SHOWN = 5;

const answerOf = ({ puzzle }: Round): string => describeSolution(puzzle.solution);
const whyButtons = (round: Round): Button[] => [reviewButton(round), button('Why', EXPLAIN_ROUND, round.id)];

/** It is kept short, so that it takes one line on a phone. */
function revealTitle(round: Round): string {
  return round.matchLength > 1 ? `Round ${round.number} of ${round.matchLength}` : titleOf(round);
}

const markedDrawing = ({ id, puzzle }: Round): Paragraph =>
  textDrawing(puzzle.markedDrawing, actionId(MARKED_DRAWING, id));

export const nextRoundLine = (round: Round): Line =>
  round.pausedAt === undefined
    ? line(`Round ${round.number + 1} starts in ${policyOf(round).roundGapMs / SECOND} seconds.`)
    : line(bold('Paused'), `: round ${round.number + 1} starts when the host resumes.`);

/** What every reveal has: the answer, then the given lines, the marked picture, and buttons for the rest. */
export function revealReply(round: Round, lines: readonly Line[], controls: readonly Button[]): Reply {
  const { system, solution } = round.puzzle;
  const title = revealTitle(round);
  return {
    paragraphs: [line(bold(`${title} revealed`), `: ${answerOf(round)}`), ...lines, markedDrawing(round)],
    buttons: [...(controls.length > 0 ? [controls] : []), whyButtons(round)],
    scene: { system, markers: solution.markers },
    summary: `${title} is revealed: ${answerOf(round)}.`,
  };
}

/** The last round of a match has none, since the podium follows it. */
function controlsAfter(round: Round): Button[] {
  const { id, number, matchLength, source, pausedAt } = round;
  if (matchLength === 1)
    return [primary(button(source === 'daily' ? 'Start a quiz' : 'Next round', NEXT_ROUND, id))];
  if (number === matchLength) return [];
  const label = pausedAt === undefined ? `Start round ${number + 1} now` : 'Resume';
  return [button(label, NEXT_ROUND, id), hostButton(round)];
}

export function roundResultReply(round: Round, results: Results, isMatchCancelled = false): Reply {
  if (round.state === 'cancelled') {
    const rest = round.number > 1 ? ' The match ends here, and its earlier rounds stand.' : '';
    return { paragraphs: [heading(round, ': cancelled'), line(`Nobody scores for this round.${rest}`)] };
  }
  if (isMatchCancelled) return revealReply(round, scoreLines(round, results), []);
  const next = round.number < round.matchLength ? [nextRoundLine(round)] : [];
  return revealReply(round, [...scoreLines(round, results), ...next], controlsAfter(round));
}

/** For a round whose post has long scrolled away, since an edit tells nobody. */
export function roundOverReply(round: Round, results: Results): Reply {
  const title = line(bold(`${revealTitle(round)} is over`), `: ${answerOf(round)}`);
  return { paragraphs: [title, ...scoreLines(round, results)], buttons: [whyButtons(round)] };
}

/** The commonest answers, without names. */
function answerCountLines(entries: readonly Entry[]): Line[] {
  const answers = commonestAnswers(entries);
  const others = answers.slice(ANSWERS_SHOWN).reduce((sum, { players }) => sum + players, 0);
  const lines = answers
    .slice(0, ANSWERS_SHOWN)
    .map(({ players, words, grade }) =>
      line(`${formatNumber(players)} said ${words}${grade === 'right' ? ' (right)' : ''}`),
    );
  return others > 0 ? [...lines, line(`${formatNumber(others)} said something else`)] : lines;
}

async function whyReply(round: Round, { game }: Context): Promise<Reply> {
  requireRevealed(round);
  const entries = await game.queries.entries.ofRound(round.id);
  const { system, solution, why } = round.puzzle;
  return {
    paragraphs: [
      line(bold(`Why ${answerOf(round)}`)),
      ...markerParagraphs(solution.markers),
      ...why.map((sentence) => line(sentence)),
      ...(policyOf(round).showsAnswerCounts ? answerCountLines(entries) : []),
    ],
    files: [{ name: 'markers.in', content: formatInput([system]) }],
  };
}

export const REVEAL_ACTIONS: Readonly<Record<string, Action>> = {
  [REVIEW]: howDidIDo,
  [EXPLAIN_ROUND]: roundAction('private', whyReply),
  [MARKED_DRAWING]: roundAction('ephemeral', async (round) => {
    requireRevealed(round);
    return drawingOf({ paragraphs: [markedDrawing(round)] });
  }),
};
