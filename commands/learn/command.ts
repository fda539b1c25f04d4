import { at } from '../../src/base/at.js';
import { countOf } from '../../src/base/words.js';
import { type Command, defineCommand, type SafeContext } from '../../src/chat/command.js';
import { guessOptions } from '../../src/chat/interpret/ranking.js';
import {
  actionId,
  type Button,
  bold,
  button,
  drawingOf,
  type Line,
  line,
  primary,
  type Reply,
  textDrawing,
} from '../../src/chat/reply.js';
import { judgePlacement } from '../../src/puzzle/coach/placement.js';
import { formatRoute } from '../../src/puzzle/format.js';
import type { Scene } from '../../src/puzzle/picture/scene.js';
import type { Marker } from '../../src/puzzle/system.js';
import { slowestRoute } from '../../src/puzzle/walk.js';
import { HOW_TO_PLAY, LEARN, PRACTISE, PRACTISE_BUTTON, ruleLine } from '../primer.js';
import { ROUND_OPTIONS } from '../quiz/options.js';
import { howToPlay } from './how-to-play.js';
import { LESSONS, type Lesson } from './lessons.js';
import { PRACTICE_ACTIONS } from './practice.js';

const LESSON = 'lesson';
const LESSON_DRAWING = 'lesson-drawing';

interface TryResult {
  readonly isRight: boolean;
  readonly verdict: Line;
  readonly scene: Scene;
}

const ENDING = line(
  bold('That is the whole puzzle.'),
  ' A round asks for both numbers: the fastest time, and the fewest markers. Try one on your own?',
);

function tryLabel({ system, asksForTime }: Lesson, markers: readonly Marker[]): string {
  if (asksForTime) return String(slowestRoute(system, markers).time);
  return markers.map(({ from, to }) => `${from} to ${to}`).join(', ') || 'None';
}

function judgeTime({ system, solution }: Lesson, markers: readonly Marker[]): TryResult {
  const route = slowestRoute(system, markers);
  const isRight = route.time === solution.time;
  const verdict = isRight
    ? line(bold('Right'), `: the fastest way is ${formatRoute(route)}.`)
    : line(bold('Not yet'), `: a wizard who takes ${formatRoute(route)} is late. There is a faster way.`);
  return { isRight, verdict, scene: { system, route } };
}

function judgeMarkers({ system, solution }: Lesson, markers: readonly Marker[]): TryResult {
  const judged = judgePlacement(system, solution, markers);
  const count = countOf(markers.length, 'marker');
  const scene = { system, markers };
  if (judged.kind === 'unsafe') {
    const late = `: a wizard could still take ${formatRoute(judged.route)}, and the fastest time is ${solution.time}.`;
    return { isRight: false, verdict: line(bold('Not yet'), late), scene: { ...scene, route: judged.route } };
  }
  const safe = `: with ${count}, every wizard takes ${solution.time}`;
  return judged.kind === 'best'
    ? { isRight: true, verdict: line(bold('Right'), `${safe}.`), scene }
    : { isRight: false, verdict: line(bold('Close'), `${safe}, but fewer will do.`), scene };
}

function nextButtons(number: number): Button[] {
  if (number < LESSONS.length) return [primary(button('Next lesson', LESSON, number + 1))];
  return [primary(PRACTISE_BUTTON), button('Learn again', LEARN)];
}

/** A lesson, counted from 1, before or after a try. Its buttons hold all the state that there is. */
async function lessonReply(
  [counted = '1', tried = '']: readonly string[],
  { workers }: SafeContext,
): Promise<Reply> {
  const number = Number(counted);
  const lesson = at(LESSONS, number - 1);
  const markers = tried ? lesson.tries[Number(tried)] : undefined;
  const result = markers && (lesson.asksForTime ? judgeTime : judgeMarkers)(lesson, markers);
  const view = await workers.run('view', result?.scene ?? { system: lesson.system }, { bytes: 0 });
  const closing = result?.isRight
    ? [line(lesson.idea), ...(number === LESSONS.length ? [ENDING] : [])]
    : [line(result ? 'Try again:' : 'Pick one:')];
  const tries = lesson.tries.map((offered, index) =>
    button(tryLabel(lesson, offered), LESSON, number, index),
  );
  return {
    paragraphs: [
      line(bold(`Lesson ${number} of ${LESSONS.length}: ${lesson.title}`)),
      result?.verdict ?? line(lesson.question),
      textDrawing(view.drawing ?? '', actionId(LESSON_DRAWING, number, tried)),
      ...closing,
    ],
    buttons: [result?.isRight ? nextButtons(number) : tries],
    scene: view.scene,
    isReplacedOnTap: true,
  };
}

/** Those who asked for the rules come here too, and the first lesson has no marker in it. */
async function firstLesson(_input: unknown, context: SafeContext): Promise<Reply> {
  const first = await lessonReply([], context);
  const intro = [ruleLine(), line('The lessons go through it step by step.')];
  return { ...first, paragraphs: [...intro, ...first.paragraphs] };
}

export const learn: Command = defineCommand({
  name: 'learn',
  description: 'Learn the puzzle in six tiny private lessons',
  example: 'learn',
  aliases: ['rules', 'the rules', 'how do i play', 'how to play', 'lessons', 'tutorial', 'teach me'],
  options: {},
  actions: {
    [LEARN]: { audience: 'private', show: firstLesson },
    // These buttons are only ever on a lesson, which is private, so they may replace their message.
    [LESSON]: { audience: 'in place', show: lessonReply },
    [LESSON_DRAWING]: {
      audience: 'private',
      show: (values, context) => lessonReply(values, context).then(drawingOf),
    },
    [HOW_TO_PLAY]: howToPlay,
    ...PRACTICE_ACTIONS,
  },
  suggestions(_context, { wordsAbove }) {
    const { difficulty } = guessOptions(wordsAbove, ROUND_OPTIONS);
    const label = `${PRACTISE_BUTTON.label}${difficulty ? ` (${difficulty})` : ''}`;
    const intent = { kind: 'action', action: actionId(PRACTISE, difficulty ?? '') } as const;
    return [{ topic: 'practise', label, intent, actsWhenTyped: true }];
  },
  showLabel: 'Learn the rules',
  audience: 'private',
  show: firstLesson,
});
