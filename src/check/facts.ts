// Answers in a sentence may be anyone's, so they get facts rather than "Accepted" or "Wrong answer".
import { at } from '../base/at.js';
import { Refusal } from '../base/refusal.js';
import type { Answers } from '../language/answers/answers.js';
import {
  judgePlacement,
  type PlacementVerdict,
  tunnelsThrough,
  validPlacement,
} from '../puzzle/coach/placement.js';
import { type Answer, LAIR, type Marker, surfaceOf, type TunnelSystem } from '../puzzle/system.js';
import { type ShownDataSet, type SolvedInput, showDataSet } from './disproof.js';
import { judgeAnswer } from './verdicts.js';

export interface PairFact {
  readonly pair: Answer;
  /** The data set that the pair was given for. Missing if there are several, and the sender names none. */
  readonly dataSet?: number;
  /** The verdict for that data set. Without one, it is the best verdict that any data set gives. */
  readonly verdict: 'right' | 'wrong' | 'not proved';
  /** The data sets for which the pair is right. */
  readonly rightFor: readonly number[];
}

export interface RouteFact {
  readonly places: readonly string[];
  readonly time: number;
  /** It runs from the lair to the surface. */
  readonly isWhole: boolean;
}

export interface PlacementFact {
  readonly markers: readonly Marker[];
  readonly verdict: PlacementVerdict;
}

/** The routes and the placement are about the data set that is shown. */
export interface FactsCheck {
  readonly kind: 'facts';
  readonly dataSets: number;
  readonly pairs: readonly PairFact[];
  readonly routes: readonly RouteFact[];
  readonly placement?: PlacementFact;
  readonly shown: ShownDataSet;
}

const MAX_FACTS = 16;

export function pairFact({ time, count }: Answer, dataSet: number | undefined, input: SolvedInput): PairFact {
  const pair = { time, count };
  const verdicts = input.solutions
    .map((solution) => judgeAnswer(pair, solution))
    .map((verdict) => (verdict === 'right' || verdict === 'not proved' ? verdict : 'wrong'));
  const rightFor = verdicts.flatMap((verdict, index) => (verdict === 'right' ? index + 1 : []));
  const best = (['right', 'not proved'] as const).find((verdict) => verdicts.includes(verdict)) ?? 'wrong';
  return { pair, dataSet, rightFor, verdict: dataSet === undefined ? best : at(verdicts, dataSet - 1) };
}

function routeFact(places: readonly string[], system: TunnelSystem): RouteFact {
  const tunnels = tunnelsThrough(places, system);
  const isWhole = tunnels[0]?.from === LAIR && tunnels.at(-1)?.to === surfaceOf(system);
  return { places, isWhole, time: tunnels.reduce((sum, { time }) => sum + time, 0) };
}

/** Invalid markers are ignored, because in "from A to D I get 7 2" the two places are not a marker. */
function placementFact(
  named: readonly Marker[],
  { system, solution }: ShownDataSet,
): PlacementFact | undefined {
  try {
    const markers = validPlacement(named, system);
    return { markers, verdict: judgePlacement(system, solution, markers) };
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}

/** `dataSet` is the one to show. */
export function checkFacts(
  input: SolvedInput,
  dataSet: number,
  pairs: readonly PairFact[],
  { routes = [], markers = [] }: Partial<Answers> = {},
): FactsCheck {
  const distinct = [...new Map(pairs.map((fact) => [JSON.stringify(fact), fact])).values()];
  const wrong = distinct.find((fact) => fact.verdict === 'wrong' && fact.dataSet === dataSet);
  const shown = showDataSet(input, dataSet, wrong?.pair);
  return {
    kind: 'facts',
    dataSets: input.systems.length,
    pairs: distinct.slice(0, MAX_FACTS),
    routes: routes.slice(0, MAX_FACTS).map((places) => routeFact(places, shown.system)),
    placement: markers.length > 0 ? placementFact(markers, shown) : undefined,
    shown,
  };
}
