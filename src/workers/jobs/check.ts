import { at } from '../../base/at.js';
import { Refusal } from '../../base/refusal.js';
import type { Answers } from '../../language/answers/answers.js';
import { LAST } from '../../language/numbers.js';
import { readOutput } from '../../puzzle/coach/read-output.js';
import type { Source } from '../../puzzle/input/decode.js';
import type { TunnelSystem } from '../../puzzle/system.js';
import { pickDataSet } from '../../puzzle/view.js';
import type { JobContext } from '../context.js';
import { type CheckedFacts, checkFacts, pairFact } from './facts.js';
import { type Stated, sortSubmission } from './submission.js';
import { type CheckedOutput, type CheckedPlacement, checkOutput, checkPlacement } from './verdicts.js';

export interface CheckOrder extends Stated {
  readonly sources: readonly Source[];
  /** The one that a placement, or a single answer, is said to be for. */
  readonly dataSet?: number;
  /** The one that the sender last saw, and so probably means. */
  readonly shownDataSet?: number;
}

type Result = (CheckedOutput | CheckedPlacement | CheckedFacts) & {
  /** The one that the reply is about. */
  readonly dataSet: number;
  readonly notes?: readonly string[];
};

export type Checked = Result & {
  /** The data sets alone, without what came around them. */
  readonly input: string;
  readonly notes: readonly string[];
};

/** The data set that is said to be meant, and the one that is only likely. */
interface Meant {
  readonly named?: number;
  readonly shown?: number;
}

const MOST_PAIRS = 100;

function numberOf(dataSet: number | undefined, systems: readonly TunnelSystem[]): number | undefined {
  if (dataSet === LAST) return systems.length;
  if (dataSet !== undefined) pickDataSet(systems, dataSet);
  return dataSet;
}

function checkAnswers(
  answers: Answers,
  systems: readonly TunnelSystem[],
  { named, shown }: Meant,
  context: JobContext,
): Result {
  if (answers.markers && answers.pairs.length + answers.routes.length === 0) {
    if (answers.hedge) {
      throw new Refusal({
        problem: `With "${answers.hedge}" in it, I cannot tell which markers you mean.`,
        fix: 'Send all the markers that you want checked, as in "check E>D A>B".',
      });
    }
    const dataSet = named ?? shown ?? 1;
    return { ...checkPlacement(at(systems, dataSet - 1), answers.markers, context), dataSet };
  }
  const solutions = context.solve(systems);
  // A data set that is named further on is another pair's, unless there is no other pair.
  const usual = systems.length === 1 ? 1 : answers.pairs.some((pair) => pair.dataSet) ? undefined : named;
  const pairs = answers.pairs.slice(0, MOST_PAIRS).map((pair) => {
    const own = systems.length === 1 ? 1 : numberOf(pair.dataSet, systems);
    return pairFact(pair, own ?? usual, solutions);
  });
  const drawn = pairs.find(({ verdict }) => verdict === 'wrong') ?? pairs[0];
  const dataSet = drawn?.dataSet ?? drawn?.answers[0] ?? named ?? shown ?? 1;
  return { ...checkFacts(answers, pairs, dataSet, { systems, solutions }, context), dataSet };
}

function checkPrinted(
  text: string,
  systems: readonly TunnelSystem[],
  { named, shown }: Meant,
  context: JobContext,
): Result {
  const output = readOutput(text);
  const solutions = context.solve(systems);
  const only = output.length === 1 && systems.length > 1 ? (named ?? shown) : undefined;
  if (only === undefined) {
    const checked = checkOutput(systems, solutions, output, context);
    return { ...checked, dataSet: checked.smallestWrong?.dataSet ?? 1 };
  }
  // "Wrong answer" would be false if the sender meant another data set than the one last shown.
  const answer = output[0]?.answer;
  const fact = answer && named === undefined ? pairFact(answer, only, solutions) : undefined;
  if (fact?.verdict === 'wrong' && fact.answers.length > 0) {
    const none = { pairs: [], routes: [], isWhole: true, isOffered: true };
    return { ...checkFacts(none, [fact], only, { systems, solutions }, context), dataSet: only };
  }
  const checked = checkOutput([at(systems, only - 1)], [at(solutions, only - 1)], output, context);
  return {
    ...checked,
    smallestWrong: checked.smallestWrong && { ...checked.smallestWrong, dataSet: only },
    dataSet: only,
    notes: [`You gave one answer, so I checked data set ${only} alone, of ${systems.length}.`],
  };
}

export function check(
  { sources, dataSet, shownDataSet, ...stated }: CheckOrder,
  context: JobContext,
): Checked {
  const submission = sortSubmission(sources, stated);
  const { systems, notes: rules } = context.read(submission.input);
  // With one data set, "test 3" is the name of one of the sender's files.
  const spoken = systems.length > 1 ? submission.dataSet : undefined;
  const meant = { named: numberOf(dataSet ?? spoken, systems), shown: shownDataSet };
  const result =
    submission.kind === 'output'
      ? checkPrinted(submission.text, systems, meant, context)
      : checkAnswers(submission.answers, systems, meant, context);
  return {
    ...result,
    input: submission.input,
    notes: [...(result.notes ?? []), ...submission.notes, ...rules],
  };
}
