import { Refusal } from '../../src/base/refusal.js';
import { type Command, defineCommand, type ReadContext, type SafeContext } from '../../src/chat/command.js';
import { commandForm } from '../../src/chat/command-form.js';
import {
  type EarlierPuzzle,
  findEarlierPuzzle,
  hasEarlierPuzzle,
  rememberUnsolved,
} from '../../src/chat/puzzles/earlier-puzzle.js';
import {
  asksForSample,
  classifyFiles,
  DATA_SET_OPTION,
  PRIVATE_OPTION,
  PUZZLE_OPTIONS,
  type PuzzleInput,
  SAMPLE_INPUT,
} from '../../src/chat/puzzles/puzzle-input.js';
import { runJob } from '../../src/chat/puzzles/run-job.js';
import type { Reply } from '../../src/chat/reply.js';
import type { CheckRequest } from '../../src/check/check.js';
import { looksLikeOutput } from '../../src/check/read-output.js';
import type { Source } from '../../src/puzzle/input/decode.js';
import { verdictReply } from './verdict-reply.js';

/** After a follow-up, the earlier puzzle stays the sender's last one. */
export async function checkReply(
  request: CheckRequest,
  notes: readonly string[],
  context: SafeContext,
): Promise<Reply> {
  const checked = await runJob('check', request, context);
  if (request.shownDataSet === undefined) await rememberUnsolved('check', checked, context);
  return verdictReply(checked, notes);
}

const readAll = (inputs: readonly PuzzleInput[]): Promise<Source[]> =>
  Promise.all(inputs.map(({ read }) => read()));

const textsOf = (args: { input?: string; output?: string; placement?: string }): string[] =>
  [args.input, args.output, args.placement].filter((text) => text !== undefined);

/** A single file may be an input or an output, and who sees the reply is decided before it is downloaded. */
const mayLackInput = ({ request, hasPastedPuzzle }: ReadContext): boolean =>
  !hasPastedPuzzle && classifyFiles(request.files).texts.length < 2;

/** The puzzle to check against, where the sender gave none. */
async function findPuzzle(
  typed: readonly string[],
  context: SafeContext,
): Promise<EarlierPuzzle | undefined> {
  if (!context.lastPuzzle && typed.some(asksForSample)) return { inputs: [SAMPLE_INPUT] };
  return hasEarlierPuzzle(context) ? findEarlierPuzzle(context) : undefined;
}

export const check: Command = defineCommand({
  name: 'check',
  description: 'Judge your output or your placement, and name the likely mistake',
  example: 'check placement:E>D (with a file)',
  aliases: ['verify', 'double check'],
  options: {
    ...PUZZLE_OPTIONS,
    output: {
      type: 'text',
      description: "Your program's output, pasted",
      field: { label: 'Your output', example: '8 1\n10 3', isLong: true },
    },
    output_file: { type: 'file', description: "Your program's output, as a file" },
    placement: {
      type: 'text',
      description: 'Your markers, as in E>D A>B, or none',
      field: { label: 'Or your placement', example: 'E>D, A>B' },
    },
    ...DATA_SET_OPTION,
    ...PRIVATE_OPTION,
  },
  label: () => 'Check an answer',
  audience: 'public',
  suggestions({ lastPuzzle, request }, { text, answers }) {
    if (!lastPuzzle && !request.readParent) return [];
    const label = `Check it against ${lastPuzzle ? 'my last puzzle' : 'that message'}`;
    const intent = { kind: 'command', name: 'check', options: { input: text.trim() } } as const;
    // A verdict shows the answer too.
    const isHarmless = !!lastPuzzle && !lastPuzzle.isAnswerHidden && answers.isOffered;
    return [{ topic: 'answer', label, intent, since: lastPuzzle?.at, isHarmless }];
  },
  usesLastPuzzle: (args, context) => mayLackInput(context) && !textsOf(args).some(asksForSample),
  form: (args, { request }) =>
    textsOf(args).length + request.files.length > 0 || request.readParent
      ? undefined
      : commandForm(check, args),
  async show(args, context) {
    const files = classifyFiles(context.request.files);
    const typed = textsOf(args);
    const hasOwnAnswer = typed.length + files.texts.length > 0;
    if (!hasOwnAnswer && files.refusal) throw files.refusal;
    if (files.texts.length > 2 || (args.output && args.placement)) {
      throw new Refusal({
        problem: 'I check one answer at a time.',
        fix: 'Send one input, with one output or one placement.',
      });
    }
    const uploaded = await readAll(files.texts);
    const lacksInput = mayLackInput(context) && uploaded.every(looksLikeOutput);
    const earlier = lacksInput ? await findPuzzle(typed, context) : undefined;
    const inputs = earlier?.inputs ?? [];
    // An output that came with the earlier puzzle is judged only if the sender gives no answer now.
    const borrowed = (await readAll(inputs)).filter((source) => !hasOwnAnswer || !looksLikeOutput(source));
    const request: CheckRequest = {
      sources: [...borrowed, ...typed, ...uploaded],
      kind: args.output ? 'output' : args.placement ? 'placement' : undefined,
      dataSet: args.set,
      shownDataSet: earlier?.dataSet,
      isInputBorrowed: earlier !== undefined && hasOwnAnswer,
      whenLacking: files.refusal?.details,
    };
    return checkReply(request, [...inputs.flatMap(({ notes = [] }) => notes), ...files.notes], context);
  },
});
