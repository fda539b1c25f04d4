import { at } from '../../base/at.js';
import { Refusal } from '../../base/refusal.js';
import type { Answers } from '../../language/answers/answers.js';
import { disprove } from '../../puzzle/coach/disproof.js';
import { isWrong, judgeOutput } from '../../puzzle/coach/judge-output.js';
import type { Answer } from '../../puzzle/coach/mistakes.js';
import { tunnelsThrough } from '../../puzzle/coach/placement.js';
import { LAIR, type Solution, surfaceOf, type TunnelSystem } from '../../puzzle/system.js';
import { pickDataSet, type View, viewOf } from '../../puzzle/view.js';
import type { JobContext } from '../context.js';
import { type CheckedPlacement, checkPlacement } from './verdicts.js';

export interface PairFact {
  readonly pair: Answer;
  /** The one that it was said of. Missing where there are several, and the words name none. */
  readonly dataSet?: number;
  /** For that data set, or else the best that it gets from any. */
  readonly verdict: 'right' | 'wrong' | 'not proved';
  /** The data sets that it is the answer to. */
  readonly answers: readonly number[];
}

export interface RouteFact {
  readonly places: readonly string[];
  readonly time: number;
  /** It runs from the lair to the surface. */
  readonly isWhole: boolean;
}

/** What is true of the answers in a sentence. All but the pairs are about the one data set that is drawn. */
export interface CheckedFacts {
  readonly kind: 'facts';
  readonly dataSets: number;
  readonly pairs: readonly PairFact[];
  readonly routes: readonly RouteFact[];
  readonly placement?: CheckedPlacement;
  readonly solution: Solution;
  readonly disproof?: string;
  readonly view: View;
}

const MOST_FACTS = 16;

function verdictOn(answer: Answer, solution: Solution): PairFact['verdict'] {
  const line = at(judgeOutput([solution], [{ text: '', answer }]).lines, 0);
  return isWrong(line) ? 'wrong' : solution.proven ? 'right' : 'not proved';
}

export function pairFact(
  { time, count }: Answer,
  dataSet: number | undefined,
  solutions: readonly Solution[],
): PairFact {
  const pair = { time, count };
  const verdicts = solutions.map((solution) => verdictOn(pair, solution));
  const answers = verdicts.flatMap((verdict, index) => (verdict === 'right' ? index + 1 : []));
  const best = (['right', 'not proved'] as const).find((verdict) => verdicts.includes(verdict)) ?? 'wrong';
  return { pair, dataSet, answers, verdict: dataSet === undefined ? best : at(verdicts, dataSet - 1) };
}

/** In "from A to D I get 7 2", the two places are no marker. */
function placementBeside(
  { markers }: Answers,
  system: TunnelSystem,
  context: JobContext,
): CheckedPlacement | undefined {
  try {
    return markers?.length ? checkPlacement(system, markers, context) : undefined;
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}

/** `pairs` are the facts about the answers' pairs, and `dataSet` is the one to draw. */
export function checkFacts(
  answers: Answers,
  pairs: readonly PairFact[],
  dataSet: number,
  {
    systems,
    solutions,
  }: { readonly systems: readonly TunnelSystem[]; readonly solutions: readonly Solution[] },
  context: JobContext,
): CheckedFacts {
  const system = pickDataSet(systems, dataSet);
  const solution = at(solutions, dataSet - 1);
  const walks = answers.routes.slice(0, MOST_FACTS).map((places) => {
    const tunnels = tunnelsThrough(places, system);
    const isWhole = tunnels[0]?.from === LAIR && tunnels.at(-1)?.to === surfaceOf(system);
    return { places, tunnels, isWhole, time: tunnels.reduce((sum, { time }) => sum + time, 0) };
  });
  const distinct = [...new Map(pairs.map((fact) => [JSON.stringify(fact), fact])).values()];
  const wrong = distinct.find((fact) => fact.verdict === 'wrong' && fact.dataSet === dataSet);
  const disproof = wrong && disprove(system, solution, wrong.pair);
  return {
    kind: 'facts',
    dataSets: systems.length,
    pairs: distinct.slice(0, MOST_FACTS),
    routes: walks.map(({ places, time, isWhole }) => ({ places, time, isWhole })),
    placement: placementBeside(answers, system, context),
    solution,
    disproof: disproof?.words,
    view: viewOf(system, (disproof ?? solution).markers, disproof?.route),
  };
}
