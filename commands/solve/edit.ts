// The Edit button opens a saved puzzle in a form. The reply to that form begins with what changed.
import { Refusal } from '../../src/base/refusal.js';
import type { Action, ReadContext } from '../../src/chat/command.js';
import { loadInput } from '../../src/chat/puzzles/earlier-puzzle.js';
import { withRetry } from '../../src/chat/puzzles/retry.js';
import { runJob } from '../../src/chat/puzzles/run-job.js';
import { expired, failureReply } from '../../src/chat/refusals.js';
import { actionId, FORM_TEXT_LIMIT, line } from '../../src/chat/reply.js';
import { formatInput } from '../../src/puzzle/format.js';
import { MAX_MESSAGE_LENGTH } from '../../src/puzzle/input/find-start.js';
import { parse } from '../../src/puzzle/input/parse.js';
import { solveOne } from './answer.js';
import { EDIT } from './answer-reply.js';

const EDITED = 'edited';

/** What the form holds: the whole input if it fits, and otherwise the data set that was shown. */
async function findOriginal([id = '', shown]: readonly string[], context: ReadContext): Promise<string> {
  const saved = (await loadInput(id, context))?.text;
  if (saved === undefined) throw expired();
  // This is the main thread, which leaves a longer text to a worker.
  if (saved.length <= MAX_MESSAGE_LENGTH) {
    const { systems } = parse(saved);
    const dataSet = Number(shown);
    const [whole, one] = [formatInput(systems), formatInput(systems.slice(dataSet - 1, dataSet))];
    if (whole.length <= FORM_TEXT_LIMIT) return whole;
    if (one.length <= FORM_TEXT_LIMIT) return one;
  }
  throw new Refusal({
    problem: 'That puzzle is too long for a form.',
    fix: 'Change your file, and send it again.',
  });
}

const edit: Action = {
  async form(values, context) {
    const text = await findOriginal(values, context);
    const label = 'Change the input';
    return {
      action: actionId(EDITED, ...values),
      title: 'Edit the puzzle',
      fields: [{ name: 'input', label, value: text, isLong: true, isRequired: true }],
    };
  },
};

const edited: Action = {
  audience: ([, , audience]) => (audience === 'private' ? 'private' : 'public'),
  async run(values, context, { input = '' }) {
    try {
      const original = await findOriginal(values, context);
      const compared = await runJob('compare', { before: original, after: input }, context);
      const reply = await solveOne({ read: async () => input }, { dataSet: compared.dataSet }, context);
      return { ...reply, paragraphs: [...compared.sentences.map((it) => line(it)), ...reply.paragraphs] };
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      return withRetry(failureReply(error, context), { command: 'solve', options: { input } }, context);
    }
  },
};

export const EDIT_ACTIONS = { [EDIT]: edit, [EDITED]: edited };
