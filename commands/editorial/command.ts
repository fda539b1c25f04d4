import { at } from '../../src/base/at.js';
import { type Command, defineCommand, type SafeContext } from '../../src/chat/command.js';
import {
  actionId,
  bold,
  button,
  drawingOf,
  line,
  primary,
  type Reply,
  textDrawing,
} from '../../src/chat/reply.js';
import { parse } from '../../src/puzzle/input/parse.js';
import { solve } from '../../src/puzzle/solver/solve.js';
import { STEPS } from './steps.js';

const STEP = 'editorial';
const STEP_DRAWING = 'editorial-drawing';

/** A step, counted from 1. Its buttons hold all the state that there is. */
async function stepReply([counted = '1']: readonly string[], { workers }: SafeContext): Promise<Reply> {
  const number = Number(counted);
  const step = at(STEPS, number - 1);
  const system = at(parse(step.input).systems, 0);
  const solution = solve(system);
  const markers = step.showsMarkers ? solution.markers : undefined;
  const view = await workers.run('view', { system, markers }, { bytes: 0 });
  const back = number > 1 ? [button('Back', STEP, number - 1)] : [];
  const next = number < STEPS.length ? [primary(button('Next step', STEP, number + 1))] : [];
  return {
    paragraphs: [
      line(bold(`Editorial, step ${number} of ${STEPS.length}: ${step.title}`)),
      ...step.idea,
      textDrawing(view.drawing ?? '', actionId(STEP_DRAWING, number)),
      ...step.example(system, solution),
    ],
    buttons: [[...back, ...next]],
    scene: view.scene,
    isReplacedOnTap: true,
  };
}

export const editorial: Command = defineCommand({
  name: 'editorial',
  description: 'Learn how to program the solution, privately and one step at a time',
  example: 'editorial',
  aliases: ['algorithm'],
  options: {},
  actions: {
    // These buttons are only ever on a step, which is private, so they may replace their message.
    [STEP]: { audience: 'in place', show: stepReply },
    [STEP_DRAWING]: {
      audience: 'private',
      async show(values, context) {
        const { paragraphs } = await stepReply(values, context);
        return drawingOf({ paragraphs: paragraphs.filter((paragraph) => 'action' in paragraph) });
      },
    },
  },
  showLabel: 'Read the editorial',
  audience: 'private',
  show: (_args, context) => stepReply([], context),
});
