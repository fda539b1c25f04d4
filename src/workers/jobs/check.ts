import { outputNotes } from '../../puzzle/coach/read-output.js';
import { type Submission, sortSubmission } from '../../puzzle/coach/submission.js';
import type { Source } from '../../puzzle/input/decode.js';
import type { JobContext } from '../context.js';
import { pickDataSet } from '../view.js';
import { type CheckedOutput, type CheckedPlacement, checkOutput, checkPlacement } from './verdicts.js';

export interface CheckOrder {
  readonly sources: readonly Source[];
  /** The data set that a placement is for. */
  readonly dataSet: number;
  /** Where the asker has said which it is. */
  readonly kind?: Submission['kind'];
}

export type Checked = (CheckedOutput | CheckedPlacement) & { readonly notes: readonly string[] };

export function check({ sources, dataSet, kind }: CheckOrder, context: JobContext): Checked {
  const { input, attempt, kind: apparentKind } = sortSubmission(sources);
  const { systems, notes } = context.read(input);
  if ((kind ?? apparentKind) === 'placement')
    return { ...checkPlacement(pickDataSet(systems, dataSet), attempt, context), notes };
  return { ...checkOutput(systems, attempt, context), notes: [...notes, ...outputNotes(attempt)] };
}
