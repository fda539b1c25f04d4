import {
  type Action,
  type Command,
  defineCommand,
  type SafeContext,
  type WorkStep,
} from '../../src/chat/command.js';
import { guessOptions } from '../../src/chat/interpret/ranking.js';
import { actionId, drawingOf, line, type Reply } from '../../src/chat/reply.js';
import { HOW_TO_PLAY, LEARN, PRACTISE, PRACTISE_BUTTON, ruleLine } from '../primer.js';
import { ROUND_OPTIONS } from '../quiz/options.js';
import { howToPlay } from './how-to-play.js';
import { LESSON, LESSON_DRAWING, lessonReply } from './lesson-reply.js';
import { PRACTICE_ACTIONS } from './practice.js';

function begin(context: SafeContext): WorkStep {
  return {
    audience: 'private',
    async work(): Promise<Reply> {
      // Those who asked for the rules come here too, and the first lesson has no marker in it.
      const first = await lessonReply(1, undefined, context);
      const opening = [ruleLine(), line('The lessons go through it step by step.')];
      return { ...first, paragraphs: [...opening, ...first.paragraphs] };
    },
  };
}

/** Its buttons are only ever on a lesson, which is private, so it may replace their message. */
const lesson: Action = ([number, tried], context) => ({
  audience: 'in place',
  work: () => lessonReply(Number(number), tried ? Number(tried) : undefined, context),
});

const lessonDrawing: Action = ([number, tried], context) => ({
  audience: 'private',
  work: async () => drawingOf(await lessonReply(Number(number), tried ? Number(tried) : undefined, context)),
});

export const learn: Command = defineCommand({
  name: 'learn',
  description: 'Learn the puzzle in six tiny private lessons',
  example: 'learn',
  aliases: ['rules', 'the rules', 'how do i play', 'how to play', 'lessons', 'tutorial', 'teach me'],
  options: {},
  actions: {
    [LEARN]: (_values, context) => begin(context),
    [LESSON]: lesson,
    [LESSON_DRAWING]: lessonDrawing,
    [HOW_TO_PLAY]: howToPlay,
    ...PRACTICE_ACTIONS,
  },
  shortcuts({ words }) {
    const { difficulty } = guessOptions(words, ROUND_OPTIONS);
    const label = `${PRACTISE_BUTTON.label}${difficulty ? ` (${difficulty})` : ''}`;
    const intent = { kind: 'action', action: actionId(PRACTISE, difficulty ?? '') } as const;
    return [{ topic: 'practise', label, intent, since: 0, actsWhenTyped: true }];
  },
  showLabel: 'Learn the rules',
  show: (_args, context) => begin(context),
});
