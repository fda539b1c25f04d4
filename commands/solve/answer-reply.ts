import { at } from '../../src/base/at.js';
import { countOf, formatNumber, printable } from '../../src/base/words.js';
import { WHY } from '../../src/chat/puzzles/earlier-puzzle.js';
import {
  drawingParagraphs,
  markerParagraphs,
  noteParagraphs,
} from '../../src/chat/puzzles/puzzle-paragraphs.js';
import {
  actionId,
  type Button,
  block,
  bold,
  code,
  FORM_TEXT_LIMIT,
  type Line,
  line,
  type Reply,
} from '../../src/chat/reply.js';
import { describeExplanation } from '../../src/puzzle/coach/explain.js';
import { describeAnswer, formatOutput, formatPlacement } from '../../src/puzzle/format.js';
import { MAX_MESSAGE_LENGTH } from '../../src/puzzle/input/find-start.js';
import type { SolveResult } from '../../src/puzzle/solve-input.js';
import type { Marker } from '../../src/puzzle/system.js';

export const SHOW = 'show';
export const ASK_DATA_SET = 'goto';
export const QUIZ_TEAM = 'quiz-team';
export const EDIT = 'edit';

export const editAction = (id: string, dataSet: number, isPrivate: boolean): string =>
  actionId(EDIT, id, dataSet, isPrivate ? 'private' : 'public');

const ANSWERS_SHOWN = 20;

interface AnswerPage {
  readonly dataSet: number;
  readonly fileName?: string;
  /** Of the saved input; missing when it could not be saved. */
  readonly id?: string;
  /** The same input was answered before, in the message whose button led here. */
  readonly isRevisit?: boolean;
  readonly isPrivate: boolean;
  readonly offersQuiz: boolean;
}

function buttonsFor(id: string, answered: SolveResult, page: AnswerPage): Button[][] {
  const { dataSet, isPrivate, offersQuiz } = page;
  const total = answered.solutions.length;
  const view = answered.explanation ? WHY : SHOW;
  const why: Button[] = answered.explanation
    ? []
    : [{ label: 'Why', action: actionId(WHY, id, dataSet), isPrimary: true }];
  const steps: Button[] = [
    { label: 'Previous', action: actionId(SHOW, id, dataSet - 1, view), isDisabled: dataSet === 1 },
    { label: 'Next', action: actionId(SHOW, id, dataSet + 1, view), isDisabled: dataSet === total },
  ];
  const jump: Button[] =
    total > 2 ? [{ label: 'Go to', action: actionId(ASK_DATA_SET, id, total, view) }] : [];
  const quiz: Button[] =
    offersQuiz && answered.view.scene
      ? [{ label: 'Quiz the team', action: actionId(QUIZ_TEAM, id, dataSet) }]
      : [];
  // Of a long input, Edit opens one data set, and one that fits a picture fits a form.
  const { length } = answered.text;
  const fitsForm = length <= FORM_TEXT_LIMIT || (length <= MAX_MESSAGE_LENGTH && answered.view.scene);
  const edit: Button[] = fitsForm ? [{ label: 'Edit', action: editAction(id, dataSet, isPrivate) }] : [];
  const rows =
    total > 1
      ? [
          [...why, ...steps, ...jump],
          [...edit, ...quiz],
        ]
      : [[...why, ...edit, ...quiz]];
  return rows.filter((row) => row.length > 0);
}

function lateWizardCaption(leftOut: Marker): Line {
  const marker = formatPlacement([leftOut]);
  return line(`Drawn without the marker ${marker}, to show the route of a wizard who is then late:`);
}

/** The answers in contest format, then one data set's markers and drawing, explained if that was asked for. */
export function answerReply(answered: SolveResult, page: AnswerPage): Reply {
  const { dataSet, fileName, id, isRevisit } = page;
  const { solutions, view, leftOut, explanation, notes } = answered;
  const solution = at(solutions, dataSet - 1);
  const unshown = solutions.length - ANSWERS_SHOWN;
  const hasOutputFile = !explanation && (fileName !== undefined || unshown > 0);
  const overview = [
    fileName === undefined
      ? line(bold('Answers'))
      : line(bold('Answers'), ' for ', code(printable(fileName, 60))),
    block(formatOutput(solutions.slice(0, ANSWERS_SHOWN)), 'answers.txt'),
    ...(unshown > 0 ? [line(`markers.out has these and ${countOf(unshown, 'more line')}.`)] : []),
  ];
  return {
    paragraphs: [
      ...(explanation ? [] : overview),
      line(
        bold(`Data set ${formatNumber(dataSet)} of ${formatNumber(solutions.length)}`),
        `: ${describeAnswer(solution)}.`,
      ),
      ...markerParagraphs(solution.markers),
      ...(leftOut && view.drawing ? [lateWizardCaption(leftOut)] : []),
      ...drawingParagraphs(view),
      ...(explanation ? describeExplanation(explanation).map((sentence) => line(sentence)) : []),
      ...noteParagraphs(notes),
    ],
    buttons: id ? buttonsFor(id, answered, page) : [],
    files: hasOutputFile
      ? [{ name: 'markers.out', content: formatOutput(solutions), isRepeat: isRevisit }]
      : [],
    scene: view.scene,
    pictureTitle: `${explanation ? 'Why data set' : 'Data set'} ${dataSet} of ${solutions.length}: ${describeAnswer(solution)}`,
  };
}
