import { Refusal } from '../src/base/refusal.js';
import { countOf, formatNumber } from '../src/base/words.js';
import { type Command, commandNamed, defineCommand, type SafeContext } from '../src/chat/command.js';
import { formUnlessPuzzle } from '../src/chat/command-form.js';
import { findEarlierPuzzle, rememberUnsolved } from '../src/chat/puzzles/earlier-puzzle.js';
import { inputsOf, type PuzzleInput, SOLVE_OPTIONS } from '../src/chat/puzzles/puzzle-input.js';
import { drawingParagraphs, noteParagraphs } from '../src/chat/puzzles/puzzle-paragraphs.js';
import { runJob } from '../src/chat/puzzles/run-job.js';
import { bold, FORM_TEXT_LIMIT, line, type Reply } from '../src/chat/reply.js';
import { puzzleSuggestions, suggest, withSuggestions } from '../src/chat/suggestions.js';
import type { DrawResult } from '../src/puzzle/draw-input.js';

function drawingReply(drawn: DrawResult, inputNotes: readonly string[]): Reply {
  const { dataSet, dataSets, places, tunnels, view, notes } = drawn;
  const size = `${countOf(places, 'place')}, ${countOf(tunnels, 'tunnel')}`;
  const which =
    dataSets > 1 ? `${countOf(dataSets, 'data set')}. Data set ${formatNumber(dataSet)} has ` : '';
  return {
    // A broken contest rule matters more than the drawing, so the notes come first.
    paragraphs: [
      line(bold('Valid'), `: ${which}${size}.`),
      ...noteParagraphs([...inputNotes, ...notes]),
      ...drawingParagraphs(view),
    ],
    scene: view.scene,
    pictureTitle: `Data set ${dataSet} of ${dataSets}, with no answer`,
  };
}

/** These buttons are the sender's alone, so that nobody else can spoil the puzzle. */
function withButtons(
  reply: Reply,
  { text, dataSet, dataSets }: DrawResult,
  fileName: string | undefined,
  context: SafeContext,
): Promise<Reply> {
  // A file is saved once for all the buttons, where an option is saved once for each.
  const isFile = fileName !== undefined || text.length > FORM_TEXT_LIMIT;
  const files = isFile
    ? [{ name: fileName ?? 'markers.in', size: text.length, read: async () => Buffer.from(text) }]
    : [];
  const options = { ...(!isFile && { input: text }), ...(dataSet > 1 && { set: String(dataSet) }) };
  const next = { ...options, set: String(dataSet + 1), private: String(!!context.isPrivate) };
  const buttons = [
    ...['solve', 'quiz'].flatMap((name) => puzzleSuggestions(commandNamed(name, context), options, context)),
    ...(dataSet < dataSets ? [suggest(draw, next, `Draw data set ${next.set}`)] : []),
  ];
  const request = { ...context.request, files, readParent: undefined };
  return withSuggestions(reply, buttons, { ...context, request });
}

async function drawOne(
  [input, another]: readonly PuzzleInput[],
  wanted: number,
  context: SafeContext,
): Promise<Reply> {
  if (!input || another) throw new Refusal({ problem: 'I draw one input at a time.', fix: 'Send it alone.' });
  const source = await input.read();
  const drawn = await runJob('draw', { source, dataSet: wanted }, context);
  await rememberUnsolved('draw', { ...drawn, input: drawn.text }, context);
  return withButtons(drawingReply(drawn, input.notes ?? []), drawn, input.fileName, context);
}

export async function drawEarlier(wanted: number | undefined, context: SafeContext): Promise<Reply> {
  const { inputs, dataSet = 1 } = await findEarlierPuzzle(context);
  return drawOne(inputs, wanted ?? dataSet, context);
}

export const draw: Command = defineCommand({
  name: 'draw',
  description: 'Say whether an input is valid, and draw it with no answer',
  example: 'draw 2 A 1 B 5 B 0 0',
  options: SOLVE_OPTIONS,
  audience: 'public',
  label: ({ input }) => (input ? 'Draw the sample' : 'Draw a puzzle'),
  usesLastPuzzle: ({ input }, context) => inputsOf(input, context).length === 0,
  form: (args, context) => formUnlessPuzzle(draw, args, context),
  show({ input, set }, context) {
    const inputs = inputsOf(input, context);
    return inputs.length > 0 ? drawOne(inputs, set ?? 1, context) : drawEarlier(set, context);
  },
});
