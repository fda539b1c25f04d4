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
  button,
  code,
  FORM_TEXT_LIMIT,
  line,
  primary,
  type Reply,
} from '../../src/chat/reply.js';
import { describeExplanation } from '../../src/puzzle/coach/explain.js';
import { describeAnswer, formatOutput, formatPlacement } from '../../src/puzzle/format.js';
import { MAX_MESSAGE_LENGTH } from '../../src/puzzle/input/find-start.js';
import type { SolveResult } from '../../src/puzzle/solve-input.js';

export const SHOW = 'show';
export const OPEN_GO_TO_FORM = 'goto';
export const QUIZ_TEAM = 'quiz-team';
export const EDIT = 'edit';

export const editAction = (id: string, dataSet: number, isPrivate: boolean): string =>
  actionId(EDIT, id, dataSet, isPrivate ? 'private' : 'public');

const ANSWERS_SHOWN = 20;
const LATE_WIZARD = 'to show the route of a wizard who is then late:';

interface AnswerPage {
  readonly dataSet: number;
  readonly fileName?: string;
  /** Of the saved input; missing when it could not be saved. */
  readonly id?: string;
  /** The same input was answered before, in the message whose button led here. */
  readonly isPageChange?: boolean;
  readonly isPrivate: boolean;
  readonly offersQuiz: boolean;
}

function buttonsFor(id: string, result: SolveResult, page: AnswerPage): Button[][] {
  const { dataSet, isPrivate, offersQuiz } = page;
  const total = result.solutions.length;
  const pageKind = result.explanation ? WHY : SHOW;
  const why = result.explanation ? [] : [primary(button('Why', WHY, id, dataSet))];
  const paging: Button[] = [
    { ...button('Previous', SHOW, id, dataSet - 1, pageKind), isDisabled: dataSet === 1 },
    { ...button('Next', SHOW, id, dataSet + 1, pageKind), isDisabled: dataSet === total },
  ];
  if (total > 2) paging.push(button('Go to', OPEN_GO_TO_FORM, id, total, pageKind));
  // For a long input, Edit opens only this data set. If that is small enough to draw, it fits in the form.
  const { length } = result.text;
  const fitsForm = length <= FORM_TEXT_LIMIT || (length <= MAX_MESSAGE_LENGTH && result.view.scene);
  const others: Button[] = fitsForm ? [{ label: 'Edit', action: editAction(id, dataSet, isPrivate) }] : [];
  if (offersQuiz && result.view.scene) others.push(button('Quiz the team', QUIZ_TEAM, id, dataSet));
  const rows = total > 1 ? [[...why, ...paging], others] : [[...why, ...others]];
  return rows.filter((row) => row.length > 0);
}

/** The answers in contest format, then one data set's markers and drawing, explained if that was asked for. */
export function answerReply(result: SolveResult, page: AnswerPage): Reply {
  const { dataSet, fileName, id, isPageChange } = page;
  const { solutions, view, leftOut, explanation, notes } = result;
  const solution = at(solutions, dataSet - 1);
  const unshown = solutions.length - ANSWERS_SHOWN;
  const hasOutputFile = !explanation && (fileName !== undefined || unshown > 0);
  const forFile = fileName === undefined ? [] : [' for ', code(printable(fileName, 60))];
  const overview = [
    line(bold('Answers'), ...forFile),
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
      ...(leftOut && view.drawing
        ? [line(`Drawn without the marker ${formatPlacement([leftOut])}, ${LATE_WIZARD}`)]
        : []),
      ...drawingParagraphs(view),
      ...(explanation ? describeExplanation(explanation).map((sentence) => line(sentence)) : []),
      ...noteParagraphs(notes),
    ],
    buttons: id ? buttonsFor(id, result, page) : [],
    files: hasOutputFile
      ? [{ name: 'markers.out', content: formatOutput(solutions), isAlreadyUploaded: isPageChange }]
      : [],
    scene: view.scene,
    pictureTitle: `${explanation ? 'Why data set' : 'Data set'} ${dataSet} of ${solutions.length}: ${describeAnswer(solution)}`,
  };
}
