import { type Stated, sortSubmission } from '../../puzzle/coach/submission.js';
import type { Source } from '../../puzzle/input/decode.js';
import type { JobContext } from '../context.js';
import { pickDataSet } from '../view.js';
import { type CheckedOutput, type CheckedPlacement, checkOutput, checkPlacement } from './verdicts.js';

export interface CheckOrder extends Stated {
  readonly sources: readonly Source[];
}

export type Checked = (CheckedOutput | CheckedPlacement) & {
  /** The data sets alone, without what came around them. */
  readonly input: string;
  /** The one that the reply is about. */
  readonly dataSet: number;
  readonly notes: readonly string[];
};

export function check({ sources, ...stated }: CheckOrder, context: JobContext): Checked {
  const { input, text, kind, dataSet: only, notes: reading } = sortSubmission(sources, stated);
  const { systems, notes: rules } = context.read(input);
  const notes = [...reading, ...rules];
  const dataSet = only ?? stated.dataSet ?? 1;
  if (kind === 'placement')
    return { ...checkPlacement(pickDataSet(systems, dataSet), text, context), input, dataSet, notes };
  if (only === undefined) {
    const checked = checkOutput(systems, text, context);
    return { ...checked, input, dataSet: checked.smallestWrong?.dataSet ?? 1, notes };
  }
  const checked = checkOutput([pickDataSet(systems, only)], text, context);
  const smallestWrong = checked.smallestWrong && { ...checked.smallestWrong, dataSet };
  const alone = `You gave one answer, so I checked data set ${dataSet} alone, of ${systems.length}.`;
  return { ...checked, smallestWrong, input, dataSet, notes: [alone, ...notes] };
}
