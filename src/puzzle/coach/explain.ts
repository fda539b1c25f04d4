import { countOf } from '../../base/words.js';
import { formatPlacement, formatRoute } from '../format.js';
import { survey } from '../graph.js';
import { type BestPlacements, bestPlacements } from '../solver/best-placements.js';
import type { Marker, Solution, TunnelSystem } from '../system.js';
import { fastestRoute, type Route, slowestRoute } from '../walk.js';

const MAX_PLACEMENTS_COUNTED = 100;
const MAX_PLACEMENTS_SHOWN = 5;

export interface Explanation {
  readonly fastest: Route;
  /** For each marker, a slower route that opens up if that one alone is taken away. */
  readonly reasons: readonly { readonly marker: Marker; readonly route: Route }[];
  readonly best: BestPlacements;
}

export function explain(system: TunnelSystem, solution: Solution, milliseconds: number): Explanation {
  const surveyed = survey(system);
  const reasons = solution.markers.map((marker) => {
    const others = solution.markers.filter((other) => other !== marker);
    return { marker, route: slowestRoute(system, others, surveyed) };
  });
  const best: BestPlacements = solution.proven
    ? bestPlacements(system, MAX_PLACEMENTS_COUNTED, { milliseconds })
    : { placements: [], end: 'budget' };
  return { fastest: fastestRoute(system, solution.markers), reasons, best };
}

function describePlacements({ placements, end }: BestPlacements): string {
  if (placements.length === 0) return 'The best placements could not be counted within the time budget.';
  if (placements[0]?.length === 0) return 'So the only best placement is to mark nothing.';
  const amount = { complete: 'exactly', cap: 'more than', budget: 'at least' }[end];
  const shown = placements.slice(0, MAX_PLACEMENTS_SHOWN).map(formatPlacement);
  const intro = shown.length < placements.length ? 'such as' : 'namely';
  const verb = placements.length === 1 ? 'is' : 'are';
  return `There ${verb} ${amount} ${countOf(placements.length, 'best placement')}, ${intro}: ${shown.join('; ')}.`;
}

export function describeExplanation({ fastest, reasons, best }: Explanation): string[] {
  return [
    `A fastest route: ${formatRoute(fastest)}.`,
    ...reasons.map(
      ({ marker, route }) =>
        `Without ${formatPlacement([marker])}, a wizard could take ${formatRoute(route)}.`,
    ),
    describePlacements(best),
  ];
}
