import { at } from '../base/at.js';
import { countOf } from '../base/words.js';
import { formatPlacement, formatRoute } from '../puzzle/format.js';
import type { Answer, Marker, Solution, TunnelSystem } from '../puzzle/system.js';
import { fastestRoute, type Route, slowestRoute } from '../puzzle/walk.js';

export interface SolvedInput {
  readonly systems: readonly TunnelSystem[];
  readonly solutions: readonly Solution[];
}

/** The data set that a check is about, with the markers and the route to draw on it. */
export interface ShownDataSet {
  readonly dataSet: number;
  readonly system: TunnelSystem;
  readonly solution: Solution;
  readonly markers: readonly Marker[];
  readonly route?: Route;
  /** Why the given answer cannot be right. */
  readonly disproof?: string;
}

/** More markers than this are hard to read in a sentence, and the drawing has them all. */
const MAX_LISTED = 10;

const listMarkers = (markers: readonly Marker[]): string =>
  markers.length > MAX_LISTED ? `the ${markers.length} in the drawing` : formatPlacement(markers);

const describeRoute = (route: Route): string =>
  route.tunnels.length > 2 * MAX_LISTED ? `a route of time ${route.time}` : formatRoute(route);

/** The solver's search is the proof. As an example, this shows a slow route that part of a best placement leaves open. */
function disproveTooFew(shown: ShownDataSet, count: number): ShownDataSet {
  const { time, markers: best } = shown.solution;
  const markers = best.slice(0, count);
  const route = slowestRoute(shown.system, markers);
  const late = `a wizard could take ${describeRoute(route)}, where the fastest time is ${time}`;
  const enough = `${countOf(best.length, 'marker')} will do${best.length > MAX_LISTED ? '' : `: ${listMarkers(best)}`}`;
  const disproof =
    count === 0
      ? `With no marker, ${late}. ${enough}.`
      : `No placement of ${countOf(count, 'marker')} is safe: the solver rules out every one. With ${listMarkers(markers)}, for one, ${late}. ${enough}.`;
  return { ...shown, disproof, markers, route };
}

/** Shows a data set with its solution or, if a wrong answer is given, with the reason why it is wrong. */
export function showDataSet(input: SolvedInput, dataSet: number, wrong?: Answer): ShownDataSet {
  const system = at(input.systems, dataSet - 1);
  const solution = at(input.solutions, dataSet - 1);
  const { time, markers } = solution;
  const shown = { dataSet, system, solution, markers };
  if (!wrong) return shown;
  if (wrong.time !== time) {
    const route = fastestRoute(system, markers);
    const claim =
      wrong.time < time ? `No route is as quick as ${wrong.time}` : `${wrong.time} is not the least time`;
    return { ...shown, route, disproof: `${claim}: a fastest route is ${describeRoute(route)}.` };
  }
  if (wrong.count > markers.length) {
    const placement = markers.length === 0 ? 'no marker at all' : `just ${listMarkers(markers)}`;
    const claim = `${countOf(wrong.count, 'marker')} cannot be the fewest`;
    return { ...shown, disproof: `${claim}: with ${placement}, every wizard takes ${time}.` };
  }
  if (wrong.count < 0) return { ...shown, disproof: 'A count cannot be negative.' };
  return disproveTooFew(shown, wrong.count);
}
