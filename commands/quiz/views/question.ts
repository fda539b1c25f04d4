import { countOf } from '../../../src/base/words.js';
import {
  actionId,
  type Button,
  bold,
  type Line,
  line,
  moment,
  type Paragraph,
  type Reply,
  textDrawing,
} from '../../../src/chat/reply.js';
import { policyOf } from '../../../src/game/policies/index.js';
import type { Task } from '../../../src/game/rounds/grading.js';
import { isSolo, kindOf, type Round, type RoundKind } from '../../../src/game/rounds/round.js';
import { BASE_POINTS } from '../../../src/game/rounds/scoring.js';
import { howToPlayButton, ruleLine } from '../../primer.js';
import { MODE_TABLE } from './modes.js';

export const HINT = 'hint';
export const REVEAL = 'reveal';
export const CANCEL = 'cancel';
export const NEXT_ROUND = 'next';
export const BARE_DRAWING = 'drawing';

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
export function taskParagraphs({ mode, puzzle }: Task, drawingAction: string, hasRule = true): Paragraph[] {
  return [
    line(bold(MODE_TABLE[mode].task)),
    ...(hasRule ? [ruleLine(puzzle.system)] : []),
    textDrawing(puzzle.bareDrawing, drawingAction),
  ];
}

/** Only the first round of a match gives the rule. How to play has it for anyone who joins later. */
export const puzzleParagraphs = (round: Round): Paragraph[] =>
  taskParagraphs(round, actionId(BARE_DRAWING, round.id), round.number === 1);

/** The ways to answer, and How to play. Its row has room for three `more`. */
export function playButtons(round: Round, more: readonly Button[] = []): Button[][] {
  return MODE_TABLE[round.mode].buttons(round, [howToPlayButton(round.mode), ...more]);
}

export const hintButton = ({ id }: Round): Button => ({ label: 'Hint', action: actionId(HINT, id) });

function pointsLine(round: Round): Line {
  if (round.paysNothing) return line(`One answer each. ${NO_CHOICE}`);
  const bonus = policyOf(round).points === 'with speed bonus' ? ' and more for speed' : '';
  return line(
    `One answer each, for ${BASE_POINTS[round.puzzle.difficulty]} points${bonus}. A hint halves your points.`,
  );
}

export function questionReply(round: Round, answers: number): Reply {
  const { id, puzzle } = round;
  return {
    paragraphs: [
      heading(round),
      ...puzzleParagraphs(round),
      pointsLine(round),
      line(
        'Closes ',
        moment(round.deadline),
        round.number > 1 && !isSolo(round) ? ", or once last round's players have all answered." : '.',
        isSolo(round) ? ' You can send your answer as a message.' : ` ${countOf(answers, 'answer')} so far.`,
      ),
    ],
    buttons: playButtons(round, [
      hintButton(round),
      { label: 'Reveal', action: actionId(REVEAL, id) },
      { label: 'Cancel', action: actionId(CANCEL, id) },
    ]),
    scene: { system: puzzle.system },
  };
}
