import { type Command, defineCommand, type SafeContext } from '../../src/chat/command.js';
import { guessOptions } from '../../src/chat/interpret/ranking.js';
import { actionId, drawingOf, line, type Reply } from '../../src/chat/reply.js';
import { HOW_TO_PLAY, LEARN, PRACTISE, PRACTISE_BUTTON, ruleLine } from '../primer.js';
import { ROUND_OPTIONS } from '../quiz/options.js';
import { howToPlay } from './how-to-play.js';
import { LESSON, LESSON_DRAWING, lessonReply } from './lesson-reply.js';
import { PRACTICE_ACTIONS } from './practice.js';

/** Those who asked for the rules come here too, and the first lesson has no marker in it. */
async function firstLesson(_input: unknown, context: SafeContext): Promise<Reply> {
  const first = await lessonReply([], context);
  return {
    ...first,
    paragraphs: [ruleLine(), line('The lessons go through it step by step.'), ...first.paragraphs],
  };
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
