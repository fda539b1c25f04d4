import { Refusal } from '../../src/base/refusal.js';
import { countOf } from '../../src/base/words.js';
import { type Action, type Command, type Context, defineCommand } from '../../src/chat/command.js';
import { commandForm } from '../../src/chat/command-form.js';
import { type Arguments, type Options, readArguments } from '../../src/chat/options.js';
import { DATA_SET_OPTION, inputsOf, PUZZLE_OPTIONS } from '../../src/chat/puzzles/puzzle-input.js';
import { noteParagraphs } from '../../src/chat/puzzles/puzzle-paragraphs.js';
import { runJob } from '../../src/chat/puzzles/run-job.js';
import { expired, inviteReply } from '../../src/chat/refusals.js';
import type { Reply } from '../../src/chat/reply.js';
import { withSuggestions } from '../../src/chat/suggestions.js';
import type { OwnPuzzles } from '../../src/game/rounds/jobs.js';
import type { Source } from '../../src/puzzle/input/decode.js';
import { PRACTISE_BUTTON } from '../primer.js';
import { QUIZ_TEAM } from '../solve/answer-reply.js';
import { ROUND_ACTIONS } from './actions.js';
import { HOST_ACTIONS } from './host.js';
import { MATCH_ACTIONS } from './match.js';
import { ROUND_OPTIONS } from './options.js';
import { REVEAL_ACTIONS } from './reveal.js';
import { askIfMatchRunning, asValues, host, hostGenerated, START_ANYWAY } from './start.js';
import { quizSuggestions } from './suggestions.js';

const MAX_ROUNDS = 20;

function readPuzzles(source: Source, first: number, count: number, context: Context): Promise<OwnPuzzles> {
  const uses = (dataSet: number): boolean => dataSet >= first && dataSet < first + count;
  return runJob('ownPuzzles', { source, firstDataSet: first, count }, context, uses);
}

const quizTeam: Action = {
  async run([id = '', dataSet], context) {
    const { request } = context;
    if (request.inviteLink) return inviteReply(request.inviteLink);
    const saved = await context.store.inputs.find(request.origin, 'answer', id, context.reserve);
    const destination = saved?.quizVenue;
    if (!destination) throw expired();
    // The answer may have come by direct message, but it is the team's locks and scoreboard that apply.
    const inTeam = {
      ...context,
      request: { ...request, origin: { ...request.origin, ...destination, isDirect: false } },
    };
    const { puzzles } = await readPuzzles(saved.text, Number(dataSet), 1, inTeam);
    const reply = await host({ idempotencyKey: `saved:${id}:${dataSet}`, source: 'own', puzzles }, inTeam);
    return { ...reply, isReceipt: reply.isReceipt && destination.channel === request.origin.channel };
  },
};

const OPTIONS = {
  ...ROUND_OPTIONS,
  rounds: {
    type: 'integer',
    description: 'How many rounds the match has (default 1)',
    aliases: ['questions', 'puzzles', 'problems'],
    min: 1,
    max: MAX_ROUNDS,
  },
  ...PUZZLE_OPTIONS,
  ...DATA_SET_OPTION,
  form: { type: 'flag', description: 'Open a form to paste or upload your own puzzle' },
} as const satisfies Options;

async function start(args: Arguments<typeof OPTIONS>, context: Context): Promise<Reply> {
  const { difficulty, rounds = 1, set = 1, mode, seconds } = args;
  const [input] = inputsOf(args.input, context);
  if (!input) return hostGenerated({ mode, seconds, difficulty, rounds }, context);
  const { puzzles, dataSets, notes } = await readPuzzles(await input.read(), set, rounds, context);
  const reply = await host({ mode, seconds, source: 'own', puzzles }, context);
  const unused = `The quiz uses ${rounds} of your ${countOf(dataSets, 'data set')}, from number ${set}.`;
  const allNotes = [...(rounds < dataSets ? [unused] : []), ...(input.notes ?? []), ...notes];
  if (allNotes.length === 0) return reply;
  const said = reply.isReceipt ? [] : reply.paragraphs;
  const noted = { paragraphs: [...said, ...noteParagraphs(allNotes)], isEphemeral: true };
  const rest = { set: set + rounds, rounds: Math.min(dataSets - set - rounds + 1, MAX_ROUNDS) };
  if (rest.rounds === 0) return noted;
  const label = rest.rounds > 1 ? `Play the next ${rest.rounds} as a match` : `Play data set ${rest.set} too`;
  const options = asValues({ input: args.input, mode, seconds, ...rest });
  return withSuggestions(noted, [{ label, intent: { kind: 'command', name: quiz.name, options } }], context);
}

export const quiz: Command = defineCommand({
  name: 'quiz',
  description: 'Post a puzzle for the team to answer, or practise alone in a direct message',
  example: 'quiz difficulty:easy rounds:3 seconds:90',
  aliases: ['play', 'test me', 'test us', 'drill me', 'drill us'],
  needsBot: true,
  privateAlternative: PRACTISE_BUTTON,
  options: OPTIONS,
  actions: {
    ...ROUND_ACTIONS,
    ...HOST_ACTIONS,
    ...REVEAL_ACTIONS,
    ...MATCH_ACTIONS,
    [QUIZ_TEAM]: quizTeam,
    [START_ANYWAY]: { run: (_values, context, fields) => start(readArguments(OPTIONS, fields), context) },
  },
  suggestions: quizSuggestions,
  label: ({ difficulty }) =>
    `Start ${difficulty === 'easy' ? 'an' : 'a'} ${difficulty ? `${difficulty} ` : ''}quiz`,
  form: (args, context) =>
    args.form && inputsOf(args.input, context).length === 0 ? commandForm(quiz, args) : undefined,
  async run(args, context) {
    if (inputsOf(args.input, context).length > 1)
      throw new Refusal({ problem: 'A quiz takes one input.', fix: 'Put all its data sets in one.' });
    return (await askIfMatchRunning(args, context)) ?? start(args, context);
  },
});
