import { type Action, type Command, defineCommand } from '../src/chat/command.js';
import { formUnlessPuzzle } from '../src/chat/command-form.js';
import { WHY } from '../src/chat/puzzles/earlier-puzzle.js';
import { inputsOf, SOLVE_OPTIONS } from '../src/chat/puzzles/puzzle-input.js';
import { suggest } from '../src/chat/suggestions.js';
import { solveEach, solveEarlier, solveSaved } from './solve/answer.js';

const why: Action = {
  audience: 'private',
  show: ([id = '', dataSet], context) =>
    solveSaved(id, { dataSet: Number(dataSet), withExplanation: true }, context),
};

export const explain: Command = defineCommand({
  name: 'explain',
  description: 'Show why each marker is needed, and the other best placements',
  example: 'explain set:2 (with a file)',
  options: SOLVE_OPTIONS,
  actions: { [WHY]: why },
  audience: 'public',
  label: ({ input }) => (input ? 'Explain the sample' : 'Explain a puzzle'),
  // The puzzle in the message replied to may not have been answered yet, so that takes a tap.
  suggestions: ({ lastPuzzle, request }) =>
    !lastPuzzle && request.readParent
      ? [{ ...suggest(explain, {}, 'Explain that puzzle'), topic: 'why' }]
      : [],
  usesLastPuzzle: ({ input }, context) => inputsOf(input, context).length === 0,
  form: (args, context) => formUnlessPuzzle(explain, args, context),
  show({ input, set }, context) {
    const inputs = inputsOf(input, context);
    const options = { dataSet: set, withExplanation: true };
    return inputs.length > 0 ? solveEach(inputs, options, context) : solveEarlier(options, context);
  },
});
