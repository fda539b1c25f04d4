import type { Action, Context } from '../../src/chat/command.js';
import {
  actionId,
  type Button,
  bold,
  button,
  drawingOf,
  line,
  type Reply,
  say,
  withNote,
} from '../../src/chat/reply.js';
import { describeTimeAndCount } from '../../src/game/rounds/grading.js';
import type { Puzzle } from '../../src/game/rounds/puzzle.js';
import { DIFFICULTIES, type Difficulty } from '../../src/puzzle/generator/difficulty.js';
import { howToPlayButton, PRACTISE } from '../primer.js';
import { taskParagraphs } from '../quiz/question.js';
import { reviewReply } from '../quiz/review.js';
import { hostGenerated } from '../quiz/start.js';

const DRILL = 'drill';
const ANOTHER_DRILL = 'another-drill';
const DRILL_DRAWING = 'drill-drawing';

/** A first puzzle takes longer than a round usually allows. */
const PRACTICE_SECONDS = 900;

/** Buttons that were posted before there was a choice name none, and were easy. */
const difficultyNamed = (name: string | undefined): Difficulty =>
  DIFFICULTIES.find((it) => it === name) ?? 'easy';

const difficultyButtons = (name: string): Button[] =>
  DIFFICULTIES.map((level) => button(level.charAt(0).toUpperCase() + level.slice(1), name, level));

function puzzleOf(seed: number, difficulty: Difficulty, { workers }: Context): Promise<Puzzle> {
  return workers.run('generatedPuzzle', { seed, difficulty }, { bytes: 0 });
}

/** Practice that needs no post and no database: its buttons carry the puzzle's seed. */
async function drillQuestion(
  difficulty: Difficulty,
  context: Context,
  seed = context.newSeed(),
): Promise<Reply> {
  const puzzle = await puzzleOf(seed, difficulty, context);
  const options = puzzle.choices.map((row) =>
    row.map((choice) =>
      button(describeTimeAndCount(choice), DRILL, seed, choice.time, choice.count, difficulty),
    ),
  );
  return {
    paragraphs: [
      line(bold('Practice'), ` (${difficulty}; only you see this; no clock and no points)`),
      ...taskParagraphs({ puzzle, mode: 'choice' }, actionId(DRILL_DRAWING, seed, difficulty)),
    ],
    buttons: [...options, [howToPlayButton('choice')]],
    scene: { system: puzzle.system },
    isReplacedOnTap: true,
  };
}

async function drillReview([seed, time, count, level]: readonly string[], context: Context): Promise<Reply> {
  const puzzle = await puzzleOf(Number(seed), difficultyNamed(level), context);
  const given = { time: Number(time), count: Number(count) };
  const review = withNote(await reviewReply({ puzzle, mode: 'choice' }, given, context), 'Another?');
  return { ...review, buttons: [difficultyButtons(ANOTHER_DRILL)], isReplacedOnTap: true };
}

/** A real round where the player is alone with the bot. Anywhere else it would be posted for all to see. */
const practise: Action = {
  audience: 'private',
  run([level], context) {
    if (!level) return { ...say(bold('Practice'), ': how hard?'), buttons: [difficultyButtons(PRACTISE)] };
    const { origin, inviteLink } = context.request;
    const difficulty = difficultyNamed(level);
    if (!origin.isDirect || inviteLink) return drillQuestion(difficulty, context);
    return hostGenerated({ difficulty, seconds: PRACTICE_SECONDS }, context);
  },
};

export const PRACTICE_ACTIONS: Readonly<Record<string, Action>> = {
  [PRACTISE]: practise,
  [DRILL]: {
    audience: 'in place',
    run: (values, context) =>
      values.length > 0 ? drillReview(values, context) : drillQuestion('easy', context),
  },
  [ANOTHER_DRILL]: {
    audience: 'in place',
    run: ([level], context) => drillQuestion(difficultyNamed(level), context),
  },
  [DRILL_DRAWING]: {
    audience: 'private',
    run: ([seed, level], context) =>
      drillQuestion(difficultyNamed(level), context, Number(seed)).then(drawingOf),
  },
};
