import type { Marker, Solution, TunnelSystem } from '../system.js';
import { type Route, slowestRoute } from '../walk.js';

export type PlacementVerdict =
  { readonly kind: 'best' | 'too many' | 'not proved' } | { readonly kind: 'unsafe'; readonly route: Route };

/** Judges by walking the placement, so any best one passes, whether or not it is the solver's. */
export function judgePlacement(
  system: TunnelSystem,
  solution: Solution,
  markers: readonly Marker[],
): PlacementVerdict {
  const route = slowestRoute(system, markers);
  if (route.time > solution.time) return { kind: 'unsafe', route };
  if (markers.length > solution.markers.length) return { kind: 'too many' };
  return {
    kind: markers.length === (solution.lowerBound ?? solution.markers.length) ? 'best' : 'not proved',
  };
}
