import {
  actionId,
  type Button,
  block,
  bold,
  type Line,
  line,
  moment,
  type Reply,
} from '../../src/chat/reply.js';
import { labelOf, surfaceOf } from '../../src/puzzle/system.js';
import { describeGuess } from '../../src/quiz/rules/grading.js';
import { isSolo, type Mode, type Round } from '../../src/quiz/rules/round.js';
import { BASE_POINTS } from '../../src/quiz/rules/scoring.js';
import { countOf } from '../../src/words.js';

export const ANSWER_FIELD = 'answer';

export const ASK_ANSWER = 'ask';
export const ANSWER = 'answer';
export const HINT = 'hint';
export const REVEAL = 'reveal';
export const CANCEL = 'cancel';
export const NEXT_ROUND = 'next';

const TASKS: Readonly<Record<Mode, string>> = {
  answer: 'Give the fastest time, and the fewest markers that make every wizard take it.',
  choice: 'Tap the fastest time with the fewest markers that make every wizard take it.',
  place: 'Name as few markers as will make every wizard take the fastest time.',
};

export function heading(round: Round, outcome = ''): Line {
  const { source, number, matchLength, hostName, puzzle } = round;
  const kind = source === 'daily' ? 'Daily puzzle' : isSolo(round) ? 'Practice' : 'Quiz';
  const title = matchLength > 1 ? `${kind}, round ${number} of ${matchLength}` : kind;
  const host = hostName && !isSolo(round) ? `, ${source === 'own' ? 'set' : 'hosted'} by ${hostName}` : '';
  return line(bold(`${title}${outcome}`), ` (${puzzle.difficulty}${host})`);
}

export function answerButton(id: string, label = 'Answer'): Button {
  const shortcut = { action: actionId(ANSWER, id), field: ANSWER_FIELD };
  return { label, action: actionId(ASK_ANSWER, id), isPrimary: true, shortcut };
}

export function roundButtons({ id, mode, puzzle }: Round): Button[][] {
  const controls = [
    { label: 'Hint', action: actionId(HINT, id) },
    { label: 'Reveal', action: actionId(REVEAL, id) },
    { label: 'Cancel', action: actionId(CANCEL, id) },
  ];
  if (mode !== 'choice') return [[answerButton(id), ...controls]];
  const all = puzzle.choices.flat();
  const options = puzzle.choices.map((row) =>
    row.map((choice) => ({
      label: describeGuess(choice),
      action: actionId(ANSWER, id, all.indexOf(choice)),
    })),
  );
  return [...options, controls];
}

/** Nothing here reads the solution. */
export function questionReply(round: Round, answers: number): Reply {
  const { system, bareDrawing, difficulty } = round.puzzle;
  return {
    paragraphs: [
      heading(round),
      line(`Wizards climb from A to ${labelOf(surfaceOf(system))}. ${TASKS[round.mode]}`),
      block(bareDrawing, 'drawing.txt'),
      line(
        `One answer each, for ${BASE_POINTS[difficulty]} points and more for speed. A hint halves your points.`,
      ),
      line(
        'Closes ',
        moment(round.deadline),
        '.',
        isSolo(round) ? '' : ` ${countOf(answers, 'answer')} so far.`,
      ),
    ],
    buttons: roundButtons(round),
    scene: { system },
  };
}
