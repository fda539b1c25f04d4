import { type Action, type Command, type Context, defineCommand, type Step } from '../../src/chat/command.js';
import { line, type Reply } from '../../src/chat/reply.js';
import { HOW_TO_PLAY, LEARN, PRACTISE, PUZZLE_TOPICS, ruleLine } from '../primer.js';
import { howToPlay } from './how-to-play.js';
import { LESSON, lessonReply } from './lesson-reply.js';
import { DRILL, drill, practise } from './practice.js';

const ASKS_FOR_PRACTICE = /^\W*(let'?s |let me |i want to )?practi[cs]e( please)?\W*$/i;

function begin(context: Context): Step {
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

const IS_LOST =
  /\b(?:understand|get|explain|what['’]?s|what is)(?: \w+)? (?:the|this) (?:problem|game|task|point)\b|\bwhat(?:['’]?s)?(?: \w+)?(?: is| are| do| does)?(?: an?)? (?:markers?|wizards?|lair)\b/i;

export const learn: Command = defineCommand({
  name: 'learn',
  description: 'Learn the puzzle in six tiny private lessons',
  example: 'learn',
  topics: [...PUZZLE_TOPICS, 'beginner', 'game', 'goal'],
  aliases: [
    'rules',
    'explain the problem',
    'explain the game',
    'the rules',
    'what are the rules',
    'how do i play',
    'how do you play',
    'how to play',
    'how does this work',
    'how does it work',
    'what is a marker',
    'what are markers',
    'i am new',
    'im new',
    'lessons',
    'tutorial',
    'teach me',
  ],
  options: {},
  actions: {
    [LEARN]: (_values, context) => begin(context),
    [LESSON]: lesson,
    [HOW_TO_PLAY]: howToPlay,
    [PRACTISE]: practise,
    [DRILL]: drill,
  },
  claimText: async (text, context) => (ASKS_FOR_PRACTICE.test(text) ? practise([], context, {}) : undefined),
  recognises: (text) => IS_LOST.test(text),
  plan: (_args, context) => begin(context),
});
