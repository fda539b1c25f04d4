import { type Command, defineCommand } from '../src/chat/command.js';
import { PRIVATE_OPTION } from '../src/chat/puzzle-input.js';
import { bold, code, line, type Reply } from '../src/chat/reply.js';
import { runJob } from '../src/chat/run-job.js';
import { CLASSIC_MISTAKES } from '../src/puzzle/coach/mistakes.js';
import { CONTEST } from '../src/puzzle/contest-rules.js';
import { DIFFICULTIES } from '../src/puzzle/generator/difficulty.js';
import { LARGEST_SEED } from '../src/random.js';
import { countOf } from '../src/words.js';

export const generate: Command = defineCommand({
  name: 'generate',
  description: 'Make markers.in and markers.out that break wrong solutions',
  example: 'generate seed:7 difficulty:hard',
  options: {
    seed: {
      type: 'integer',
      description: 'The same seed gives the same files',
      least: 0,
      most: LARGEST_SEED,
    },
    difficulty: { type: 'choice', description: 'Default: a mix, with the edge cases', choices: DIFFICULTIES },
    count: {
      type: 'integer',
      description: 'How many data sets (default 16)',
      least: 1,
      most: CONTEST.dataSets,
    },
    ...PRIVATE_OPTION,
  },
  plan: (args, context) => ({
    audience: args.private ? 'private' : 'public',
    async work(): Promise<Reply> {
      const { seed = context.newSeed(), count, difficulty } = args;
      const { input, output, difficulties, defeated } = await runJob(
        'generate',
        { seed, count, difficulty },
        [],
        context,
      );
      const mix = DIFFICULTIES.filter((level) => difficulties.includes(level)).map(
        (level) => `${difficulties.filter((measured) => measured === level).length} ${level}`,
      );
      return {
        paragraphs: [
          line(
            bold(countOf(difficulties.length, 'data set')),
            ' from ',
            code(`seed:${seed}`),
            `: ${mix.join(', ')}.`,
          ),
          line(`They defeat ${defeated.length} of the ${CLASSIC_MISTAKES.length} known mistakes.`),
          line(
            'Run your program on markers.in, then send it and your output to ',
            code('/markers check'),
            '.',
          ),
        ],
        files: [
          { name: 'markers.in', content: input },
          { name: 'markers.out', content: output },
        ],
      };
    },
  }),
});
