import { Refusal } from '../../src/base/refusal.js';
import { printable } from '../../src/base/words.js';
import { type Action, type Command, defineCommand, type SafeContext } from '../../src/chat/command.js';
import { formUnlessPuzzle } from '../../src/chat/command-form.js';
import { WHY } from '../../src/chat/puzzles/earlier-puzzle.js';
import { inputsOf, type PuzzleInput, SOLVE_OPTIONS } from '../../src/chat/puzzles/puzzle-input.js';
import { actionId, type Reply } from '../../src/chat/reply.js';
import { suggest } from '../../src/chat/suggestions.js';
import { looksLikeOutput } from '../../src/check/read-output.js';
import { checkReply } from '../check/command.js';
import { solveEach, solveEarlier, solveSaved } from './answer.js';
import { OPEN_GO_TO_FORM, SHOW } from './answer-reply.js';
import { EDIT_ACTIONS } from './edit.js';
import { FOLLOW_UP, followUp, followUpSuggestions } from './follow-up.js';

const showDataSet: Action = {
  audience: 'in place',
  run([id = '', chosen = '', view], context, fields) {
    const dataSet = (fields.set ?? chosen).trim();
    if (!/^\d{1,9}$/.test(dataSet))
      throw new Refusal({
        problem: `"${printable(dataSet)}" is not a data set's number.`,
        fix: 'Type digits only.',
      });
    return solveSaved(id, { dataSet: Number(dataSet), withExplanation: view === WHY }, context);
  },
};

const askDataSet: Action = {
  form: ([id = '', total = '', view = '']) => ({
    action: actionId(SHOW, id, '', view),
    title: 'Go to a data set',
    fields: [{ name: 'set', label: `Data set, from 1 to ${total}`, isRequired: true }],
  }),
};

/** An input sent together with an output is a request to check it, whatever the command said. */
async function* checkOrAnswer(
  pair: readonly PuzzleInput[],
  dataSet: number,
  context: SafeContext,
): AsyncGenerator<Reply> {
  // Each file is downloaded once, whichever way this goes.
  const inputs = pair.map((input) => {
    const reading = input.read();
    return { ...input, read: () => reading };
  });
  const sources = await Promise.all(inputs.map(({ read }) => read())).catch(() => []);
  if (sources.filter(looksLikeOutput).length !== 1) return yield* solveEach(inputs, { dataSet }, context);
  const notes = pair.flatMap((input) => input.notes ?? []);
  yield await checkReply({ sources }, notes, context);
}

export const solve: Command = defineCommand({
  name: 'solve',
  description: 'Find the fastest time and the fewest markers, and draw them',
  example: 'solve 2 A 1 B 5 B 0 0',
  aliases: ['check this out', 'check it out'],
  options: SOLVE_OPTIONS,
  actions: { [SHOW]: showDataSet, [OPEN_GO_TO_FORM]: askDataSet, [FOLLOW_UP]: followUp, ...EDIT_ACTIONS },
  audience: 'public',
  label: ({ input }) => (input ? 'Solve the sample' : 'Solve a puzzle'),
  suggestions: (context, message) => [
    ...followUpSuggestions(context, message),
    { ...suggest(solve, { input: 'sample' }, 'Solve the sample'), topic: 'sample', isHarmless: true },
  ],
  // `solve` alone opens the form. It does not reuse the last puzzle.
  form: (args, context) => formUnlessPuzzle(solve, args, context),
  show({ input, set: dataSet = 1 }, context) {
    const inputs = inputsOf(input, context);
    if (inputs.length === 0) return solveEarlier({ dataSet }, context);
    return inputs.length === 2
      ? checkOrAnswer(inputs, dataSet, context)
      : solveEach(inputs, { dataSet }, context);
  },
});
