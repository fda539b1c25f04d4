import { SECOND } from '../../src/base/clock.js';
import { countOf } from '../../src/base/words.js';
import {
  actionId,
  type Button,
  bold,
  button,
  type Line,
  line,
  moment,
  type Paragraph,
  type Reply,
  textDrawing,
} from '../../src/chat/reply.js';
import { policyOf } from '../../src/game/policies.js';
import type { Question } from '../../src/game/rounds/grading.js';
import { closeTime, isSolo, kindOf, type Round, type RoundKind } from '../../src/game/rounds/round.js';
import { BASE_POINTS } from '../../src/game/rounds/scoring.js';
import { howToPlayButton, ruleLine } from '../primer.js';
import { MODE_TABLE } from './modes.js';

export const HINT = 'hint';
export const HOST = 'host';
export const NEXT_ROUND = 'next';
export const UNMARKED_DRAWING = 'drawing';

export const NO_CHOICE = 'No wizard has a choice in this puzzle, so it pays no points.';

const TITLES: Readonly<Record<RoundKind, string>> = {
  quiz: 'Quiz',
  practice: 'Practice',
  daily: 'Daily puzzle',
  duel: 'Duel',
};

export function titleOf(round: Round): string {
  const { number, matchLength, dailyNumber } = round;
  const title = dailyNumber ? `Daily #${dailyNumber}` : TITLES[kindOf(round)];
  return matchLength > 1 ? `${title}, round ${number} of ${matchLength}` : title;
}

export function heading(round: Round, outcome = ''): Line {
  const { source, hostName, puzzle } = round;
  const host = hostName && !isSolo(round) ? `, ${source === 'own' ? 'set' : 'hosted'} by ${hostName}` : '';
  return line(bold(`${titleOf(round)}${outcome}`), ` (${puzzle.difficulty}${host})`);
}

/** The task, the rule and the bare drawing. Nothing here reads the solution. */
export function taskParagraphs(
  { mode, puzzle }: Question,
  drawingAction: string,
  hasRule = true,
): Paragraph[] {
  return [
    line(bold(MODE_TABLE[mode].task)),
    ...(hasRule ? [ruleLine(puzzle.system)] : []),
    textDrawing(puzzle.bareDrawing, drawingAction),
  ];
}

/** Only the first round of a match gives the rule. Anyone who joins later can press How to play. */
export const puzzleParagraphs = (round: Round): Paragraph[] =>
  taskParagraphs(round, actionId(UNMARKED_DRAWING, round.id), round.number === 1);

/** The ways to answer, and How to play. `more` may have up to three buttons. */
export function playButtons(round: Round, more: readonly Button[] = []): Button[][] {
  return MODE_TABLE[round.mode].buttons(round, [howToPlayButton(round.mode, round.id), ...more]);
}

export const hintButton = ({ id }: Round): Button => button('Hint', HINT, id);
export const hostButton = ({ id }: Round): Button => button('Host', HOST, id);

function closingNotice(round: Round): Line[] {
  if (closeTime(round) === round.deadline) return [];
  // In choice mode, tapping an option would use up the player's answer.
  const safeButton = round.mode === 'choice' ? 'How to play' : 'Answer';
  return [
    line(
      bold(`Closes in ${policyOf(round).closeNoticeMs / SECOND} seconds`),
      `: everyone has answered. Not you? Press ${safeButton} to keep it open.`,
    ),
  ];
}

function pointsLine(round: Round): Line {
  if (round.paysNothing) return line(`One answer each. ${NO_CHOICE}`);
  const bonus = policyOf(round).points === 'with speed bonus' ? ' and more for speed' : '';
  return line(
    `One answer each, for ${BASE_POINTS[round.puzzle.difficulty]} points${bonus}. A hint halves your points.`,
  );
}

export function questionReply(round: Round, answers: number): Reply {
  const mayCloseEarly = round.number > 1 && !isSolo(round) && round.earlyCloseAt === undefined;
  return {
    paragraphs: [
      heading(round),
      ...closingNotice(round),
      ...puzzleParagraphs(round),
      pointsLine(round),
      line(
        'Closes ',
        moment(closeTime(round)),
        mayCloseEarly ? ', or soon after everyone has answered.' : '.',
        isSolo(round) ? ' You can send your answer as a message.' : ` ${countOf(answers, 'answer')} so far.`,
      ),
    ],
    buttons: playButtons(round, [hintButton(round), hostButton(round)]),
    scene: { system: round.puzzle.system },
  };
}
