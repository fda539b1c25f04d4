import { type Action, type Command, defineCommand } from '../src/chat/command.js';
import { openCommandForm } from '../src/chat/command-form.js';
import { DATA_SET_OPTION, inputsOf, PRIVATE_OPTION, PUZZLE_OPTIONS } from '../src/chat/puzzle-input.js';
import { answerEach, answerSaved } from './solve/answer-inputs.js';
import { WHY } from './solve/answer-reply.js';

const why: Action = ([id = '', dataSet], context) => ({
  audience: 'private',
  work: () => answerSaved(id, { dataSet: Number(dataSet), withExplanation: true }, context),
});

export const explain: Command = defineCommand({
  name: 'explain',
  description: 'Show why each marker is needed, and the other best placements',
  example: 'explain set:2 (with a file)',
  options: { ...PUZZLE_OPTIONS, ...DATA_SET_OPTION, ...PRIVATE_OPTION },
  actions: { [WHY]: why },
  plan(args, context) {
    const inputs = inputsOf(args.input, context);
    if (inputs.length === 0) return openCommandForm(explain, args);
    const asking = { dataSet: args.set ?? 1, withExplanation: true, isPrivate: args.private ?? false };
    return { audience: args.private ? 'private' : 'public', work: () => answerEach(inputs, asking, context) };
  },
});
