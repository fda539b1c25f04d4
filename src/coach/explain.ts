import { survey } from '../puzzle/graph.js';
import type { Marker, Solution, TunnelSystem } from '../puzzle/system.js';
import { fastestRoute, type Route, slowestRoute } from '../puzzle/walk.js';
import { type BestPlacements, bestPlacements } from '../solver/best-placements.js';

export const PLACEMENT_CAP = 100;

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
    ? bestPlacements(system, PLACEMENT_CAP, { milliseconds })
    : { placements: [], end: 'budget' };
  return { fastest: fastestRoute(system), reasons, best };
}
