import { at } from '../base/at.js';
import { Refusal } from '../base/refusal.js';
import type { Answers } from '../language/answers/answers.js';
import { LAST } from '../language/numbers.js';
import { judgePlacement, type PlacementVerdict, validPlacement } from '../puzzle/coach/placement.js';
import { formatInput } from '../puzzle/format.js';
import type { Source } from '../puzzle/input/decode.js';
import { ruleNotes } from '../puzzle/input/parse.js';
import type { JobContext } from '../puzzle/job-context.js';
import type { Marker, TunnelSystem } from '../puzzle/system.js';
import { pickDataSet, type View, viewOf } from '../puzzle/view.js';
import type { ShownDataSet } from './disproof.js';
import { checkFacts, type FactsCheck, pairFact } from './facts.js';
import { checkOutput, type OutputCheck } from './output.js';
import { readOutput } from './read-output.js';
import { parseSubmission, type SubmissionOptions } from './submission.js';

export interface CheckRequest extends SubmissionOptions {
  readonly sources: readonly Source[];
  /** The data set that the sender names for a placement or a single answer. */
  readonly dataSet?: number;
  /** The data set that the sender last saw, and so probably means. */
  readonly shownDataSet?: number;
}

export interface PlacementCheck {
  readonly kind: 'placement';
  readonly verdict: PlacementVerdict;
  readonly shown: ShownDataSet;
}

type Check = (OutputCheck | PlacementCheck | FactsCheck) & {
  readonly dataSet?: number;
  readonly notes?: readonly string[];
};

export type CheckResult = Check & {
  /** The data set that the reply is about. */
  readonly dataSet: number;
  /** Missing if no data set is shown. */
  readonly view?: View;
  /** The data sets alone, without the text around them. */
  readonly input: string;
  readonly notes: readonly string[];
};

/** What an answer is checked against. */
interface CheckTarget {
  readonly systems: readonly TunnelSystem[];
  /** The data set that the sender names. */
  readonly named?: number;
  /** The named data set, or else the one that the sender last saw. */
  readonly likely?: number;
}

const MAX_PAIRS = 100;

function resolveDataSet(dataSet: number | undefined, systems: readonly TunnelSystem[]): number | undefined {
  if (dataSet === LAST) return systems.length;
  if (dataSet !== undefined) pickDataSet(systems, dataSet);
  return dataSet;
}

function checkPlacement(
  named: readonly Marker[],
  { systems, likely = 1 }: CheckTarget,
  context: JobContext,
): Check {
  const system = at(systems, likely - 1);
  const markers = validPlacement(named, system);
  const solution = at(context.solve([system]), 0);
  const verdict = judgePlacement(system, solution, markers);
  const route = verdict.kind === 'unsafe' ? verdict.route : undefined;
  return { kind: 'placement', verdict, shown: { dataSet: likely, system, solution, markers, route } };
}

function checkAnswers(answers: Answers, target: CheckTarget, context: JobContext): Check {
  if (answers.markers && answers.pairs.length + answers.routes.length === 0) {
    if (!answers.hedge) return checkPlacement(answers.markers, target, context);
    throw new Refusal({
      problem: `With "${answers.hedge}" in it, I cannot tell which markers you mean.`,
      fix: 'Send all the markers that you want checked, as in "check E>D A>B".',
    });
  }
  const { systems, named, likely = 1 } = target;
  const input = { systems, solutions: context.solve(systems) };
  // If some pair names its own data set, the one named in the text belongs to that pair alone.
  const shared = answers.pairs.some((pair) => pair.dataSet) ? undefined : named;
  const pairs = answers.pairs.slice(0, MAX_PAIRS).map((pair) => {
    const dataSet = systems.length === 1 ? 1 : (resolveDataSet(pair.dataSet, systems) ?? shared);
    return pairFact(pair, dataSet, input);
  });
  const drawn = pairs.find(({ verdict }) => verdict === 'wrong') ?? pairs[0];
  return checkFacts(input, drawn?.dataSet ?? drawn?.rightFor[0] ?? likely, pairs, answers);
}

function checkOutputText(text: string, { systems, named, likely }: CheckTarget, context: JobContext): Check {
  const output = readOutput(text);
  const input = { systems, solutions: context.solve(systems) };
  if (output.length !== 1 || systems.length === 1 || likely === undefined)
    return checkOutput(input, output, 'smallest');
  // "Wrong answer" would be false if the sender meant another data set than the one last shown.
  const answer = output[0]?.answer;
  const fact = answer && named === undefined ? pairFact(answer, likely, input) : undefined;
  if (fact?.verdict === 'wrong' && fact.rightFor.length > 0) return checkFacts(input, likely, [fact]);
  const alone = { systems: [at(systems, likely - 1)], solutions: [at(input.solutions, likely - 1)] };
  const note = `You gave one answer, so I checked data set ${likely} alone, of ${systems.length}.`;
  return { ...checkOutput(alone, output, 'smallest'), dataSet: likely, notes: [note] };
}

/** Finds the input and the answer in what someone sent to the chat, and judges the answer. */
export function check(request: CheckRequest, context: JobContext): CheckResult {
  const submission = parseSubmission(request.sources, request);
  const { systems } = submission;
  context.record(systems);
  // With only one data set, "test 3" is the name of one of the sender's files.
  const inText = systems.length > 1 ? submission.dataSet : undefined;
  const named = resolveDataSet(request.dataSet ?? inText, systems);
  const target = { systems, named, likely: named ?? request.shownDataSet };
  const result =
    submission.kind === 'output'
      ? checkOutputText(submission.text, target, context)
      : checkAnswers(submission.answers, target, context);
  // The reply gives the example's answer, and a host may be asking that same system in a quiz.
  if (result.kind === 'output') context.record(result.cause?.example?.systems ?? []);
  // For a misprint, no data set needs explaining.
  const shown = result.kind === 'output' && result.misprint ? undefined : result.shown;
  return {
    ...result,
    dataSet: result.dataSet ?? shown?.dataSet ?? 1,
    view: shown && viewOf(shown.system, shown.markers, shown.route),
    input: formatInput(systems),
    notes: [...(result.notes ?? []), ...submission.notes, ...ruleNotes(systems)],
  };
}
