import type { Context, Step } from '../../src/chat/command.js';
import { type EarlierPuzzle, earlierPuzzle, recallPuzzle } from '../../src/chat/earlier-puzzle.js';
import { isIdle, wordsOf } from '../../src/chat/typed-words.js';
import { Refusal } from '../../src/refusal.js';
import { answerEach } from './answer-inputs.js';

interface FollowUp {
  readonly withExplanation: boolean;
  readonly isPrivate?: boolean;
  /** Given the one that was last shown. */
  dataSet(shown: number): number;
}

const TURN =
  /^(?:(next)|(prev|previous|back)|(?:data ?)?set (\d{1,5})|draw|drawing|picture)(?: data)?(?: (?:data)?set)?$/;

export function answerEarlier(earlier: EarlierPuzzle, followUp: FollowUp, context: Context): Step {
  const isPrivate = earlier.isPrivate || (followUp.isPrivate ?? false);
  return {
    audience: isPrivate ? 'private' : 'public',
    async *work() {
      const { inputs, dataSet: shown = 1 } = await earlier.find();
      const dataSet = followUp.dataSet(shown);
      if (dataSet === 0) throw new Refusal({ problem: 'That was the first data set.' });
      yield* answerEach(inputs, { dataSet, withExplanation: followUp.withExplanation, isPrivate }, context);
    },
  };
}

/** `next`, `previous`, `set 2` and `draw it again` turn the pages of the asker's last puzzle. */
export async function claimTurn(text: string, context: Context): Promise<Step | undefined> {
  const said = wordsOf(text).flatMap((word) => (isIdle(word) ? [] : word.plain));
  const [turn, next, previous, number] = TURN.exec(said.join(' ')) ?? [];
  const last = turn && (await recallPuzzle(context));
  const earlier =
    last && earlierPuzzle(last, { ...context, request: { ...context.request, readParent: undefined } });
  if (!earlier) return undefined;
  const dataSet = (shown: number): number =>
    next ? shown + 1 : previous ? shown - 1 : Number(number ?? shown);
  return answerEarlier(earlier, { withExplanation: false, dataSet }, context);
}
