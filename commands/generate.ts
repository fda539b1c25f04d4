import { MAX_SEED } from '../src/base/random.js';
import { Refusal } from '../src/base/refusal.js';
import { countOf } from '../src/base/words.js';
import { type Command, type Context, defineCommand } from '../src/chat/command.js';
import { PRIVATE_OPTION } from '../src/chat/puzzles/puzzle-input.js';
import { runJob } from '../src/chat/puzzles/run-job.js';
import { bold, button, code, line, type Reply } from '../src/chat/reply.js';
import { list } from '../src/language/vocabulary.js';
import { CAUSES } from '../src/puzzle/coach/causes.js';
import { CONTEST } from '../src/puzzle/contest-rules.js';
import { DIFFICULTIES } from '../src/puzzle/generator/difficulty.js';
import type { GenerateRequest } from '../src/puzzle/generator/test-files.js';

const THOROUGH = 'thorough';

async function filesReply(spec: GenerateRequest, context: Context): Promise<Reply> {
  const audience = context.isPrivate ? 'private' : 'public';
  const { input, output, difficulties, defeated } = await runJob('generate', spec, context);
  const mix = DIFFICULTIES.filter((level) => difficulties.includes(level)).map(
    (level) => `${difficulties.filter((measured) => measured === level).length} ${level}`,
  );
  const tally = `${defeated} of the ${CAUSES.length} known mistakes`;
  const options = code(`seed:${spec.seed}${spec.isThorough ? ' thorough' : ''}`);
  return {
    paragraphs: [
      line(bold(countOf(difficulties.length, 'data set')), ' from ', options, `: ${mix.join(', ')}.`),
      spec.isThorough
        ? line(`They press on every limit of the statement, and defeat ${tally}.`)
        : line(
            `They defeat ${tally}. A `,
            code('thorough'),
            ' file defeats them all, and presses on every limit.',
          ),
      line('Run your program on markers.in, then send it and your output to ', code('/markers check'), '.'),
    ],
    files: [
      { name: 'markers.in', content: input },
      { name: 'markers.out', content: output },
    ],
    buttons: spec.isThorough ? undefined : [[button('Make a thorough file', THOROUGH, spec.seed, audience)]],
  };
}

async function packageReply(seed: number, context: Context): Promise<Reply> {
  return {
    paragraphs: [
      line(bold('A problem package'), ' for DOMjudge and Kattis, from ', code(`seed:${seed}`), '.'),
      line('It holds solutions, so keep it from the contestants.'),
    ],
    files: [{ name: 'markers.zip', content: await runJob('zippedPackage', { seed }, context) }],
  };
}

export const generate: Command = defineCommand({
  name: 'generate',
  description: 'Make markers.in and markers.out that break wrong solutions',
  example: 'generate seed:7 difficulty:hard',
  aliases: list(`gen, test data, tests, random input, testcases, test case, test cases, test file, test files,
    practice file, test input`),
  options: {
    seed: { type: 'integer', description: 'The same seed gives the same files', min: 0, max: MAX_SEED },
    difficulty: { type: 'choice', description: 'Default: a mix, with the edge cases', choices: DIFFICULTIES },
    count: {
      type: 'integer',
      description: 'How many data sets (default 16)',
      aliases: list(`data sets, datasets, sets, test cases, testcases, cases, tests, inputs, puzzles,
        of them, of those`),
      min: 1,
      max: CONTEST.dataSets,
    },
    thorough: { type: 'flag', description: 'Press on every limit, and defeat every known mistake' },
    package: {
      type: 'flag',
      description: 'Send a problem package for DOMjudge and Kattis, in private',
      aliases: ['problem package', 'domjudge', 'kattis'],
    },
    ...PRIVATE_OPTION,
  },
  label: (args) => (args.package ? 'Send me a problem package' : 'Generate test files'),
  actions: {
    [THOROUGH]: {
      audience: ([, audience]) => (audience === 'private' ? 'private' : 'public'),
      run: ([seed], context) => filesReply({ seed: Number(seed), isThorough: true }, context),
    },
  },
  // A package holds solutions.
  audience: (args) => (args.package ? 'private' : 'public'),
  run({ seed, count, difficulty, thorough, package: isPackage }, context) {
    const spec = { seed: seed ?? context.newSeed(), count, difficulty, isThorough: thorough };
    if (!isPackage) return filesReply(spec, context);
    if (count || difficulty || thorough)
      throw new Refusal({ problem: 'A package chooses its own files.', fix: 'Give it no option but seed.' });
    return packageReply(spec.seed, context);
  },
});
