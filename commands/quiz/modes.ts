import { Refusal } from '../../src/base/refusal.js';
import { printable } from '../../src/base/words.js';
import { type Button, bold, button, code, primary, type Span, type TextField } from '../../src/chat/reply.js';
import { describeTimeAndCount, type Question } from '../../src/game/rounds/grading.js';
import type { Puzzle } from '../../src/game/rounds/puzzle.js';
import type { Attempt, Mode, Round } from '../../src/game/rounds/round.js';
import { type Answers, readAnswers } from '../../src/language/answers/answers.js';
import { tokenize } from '../../src/language/lexer/tokenize.js';
import { QUESTION_WORDS } from '../../src/language/vocabulary.js';
import { isOneOf, wordsOf } from '../../src/language/words.js';
import { HOW_TO_NAME_MARKERS, validPlacement } from '../../src/puzzle/coach/placement.js';
import { formatPlacement } from '../../src/puzzle/format.js';
import { type Answer, isSameAnswer, type Solution } from '../../src/puzzle/system.js';

export const ASK_ANSWER = 'ask';
export const ANSWER = 'answer';
export const ANSWER_FIELD = 'answer';
export const CAN_RETRY = 'That did not use up your answer.';

/** All that differs from one mode to another. */
interface ModeEntry {
  readonly task: string;
  readonly howToType: string;
  /** No example here is a number or a marker, which could happen to be right. */
  readonly field: Pick<TextField, 'label' | 'example'>;
  /** The rows of a round's post, given its other buttons. */
  buttons(round: Round, others: readonly Button[]): Button[][];
  /**
   * The answers of this mode's kind in a text.
   * @throws {Refusal} for one that the puzzle does not allow. Its words never depend on the solution.
   */
  attempts(answers: Answers, puzzle: Puzzle): Attempt[];
  rightAnswer(solution: Solution): string;
  /** Completes "For this example you would ...". */
  example(solution: Solution): Span[];
}

export const describeSolution = ({ time, markers }: Solution): string =>
  describeTimeAndCount({ time, count: markers.length });

const TYPED_PAIR: ModeEntry = {
  task: 'Give two numbers: the fastest time, and the fewest markers that make every wizard that fast.',
  howToType: 'Type two whole numbers: the fastest time, a space, and the number of markers.',
  field: { label: 'Fastest time, then number of markers', example: 'Two numbers, with a space between' },
  buttons: ({ id }, others) => [[primary(button('Answer', ASK_ANSWER, id)), ...others]],
  attempts: ({ pairs }) => pairs.map(({ time, count }) => ({ time, count })),
  rightAnswer(solution) {
    const where = solution.markers.length > 0 ? ` (${formatPlacement(solution.markers)})` : '';
    return `The right answer: ${describeSolution(solution)}${where}.`;
  },
  example: ({ time, markers }) => [
    'press Answer and type the time, then the number of markers: ',
    code(`${time} ${markers.length}`),
  ],
};

export const MODE_TABLE: Readonly<Record<Mode, ModeEntry>> = {
  answer: TYPED_PAIR,
  choice: {
    ...TYPED_PAIR,
    task: 'Tap the fastest time, with the fewest markers that make every wizard that fast.',
    howToType: 'Tap one of the options, or type its two numbers.',
    buttons({ id, puzzle: { choices } }, others) {
      const buttonFor = (choice: Answer): Button =>
        button(describeTimeAndCount(choice), ANSWER, id, choices.flat().indexOf(choice));
      return [...choices.map((row) => row.map(buttonFor)), [...others]];
    },
    attempts: ({ pairs }, { choices }) =>
      pairs.map((pair) => {
        const choice = choices.flat().find((offered) => isSameAnswer(offered, pair));
        if (choice) return choice;
        throw new Refusal({
          problem: `"${describeTimeAndCount(pair)}" is not one of the options.`,
          fix: 'Pick one of those on the post.',
        });
      }),
    example: (solution) => ['tap ', bold(describeSolution(solution))],
  },
  place: {
    task: 'Mark as few tunnels as will make every wizard take the fastest time.',
    howToType: HOW_TO_NAME_MARKERS,
    field: {
      label: 'Your markers, as from>to, or none',
      example: 'One from>to for each marker, with spaces between',
    },
    buttons: TYPED_PAIR.buttons,
    attempts: ({ markers, routes }, { system }) =>
      markers && routes.length === 0 ? [validPlacement(markers, system)] : [],
    rightAnswer: ({ markers }) => `A right answer: ${formatPlacement(markers)}.`,
    example: ({ markers }) => [
      'press Answer, pick that tunnel and submit, or type ',
      code(formatPlacement(markers)),
    ],
  },
};

/**
 * Reads what a player has given as their answer. Talk around it is fine, but a player has only one answer.
 * @throws {Refusal} unless the text holds exactly one, and neither doubts it nor asks about it.
 */
export function readTypedAnswer(typed: string, { mode, puzzle }: Question): Attempt {
  const words = wordsOf(tokenize(typed));
  const answers = readAnswers(words);
  const [attempt, another] = MODE_TABLE[mode].attempts(answers, puzzle);
  if (attempt && !another && !answers.hedge && !isOneOf(words[0], QUESTION_WORDS)) return attempt;
  throw new Refusal({
    problem: `"${printable(typed)}" is not an answer that I can be sure of.`,
    fix: MODE_TABLE[mode].howToType,
  });
}
