import { survey } from '../graph.js';
import { labelOf, type Marker, type Solution, type TunnelSystem } from '../system.js';
import { slowestRoute } from '../walk.js';
import type { FastGraph } from './fast-graph.js';

/** The answer when the budget runs out, from the needs proved so far: a safe placement and a lower bound. */
export function estimate(system: TunnelSystem, graph: FastGraph, provedNeeds: readonly number[]): Solution {
  const { time, size, placeAt, firstTunnel, target: targets, mustMark } = graph;
  const bounds = [...provedNeeds];
  const leastNeedyTarget = (rank: number): number =>
    targets
      .subarray(firstTunnel[rank], firstTunnel[rank + 1])
      .reduce((best, target) => (bounds[target]! < bounds[best]! ? target : best));
  for (let rank = bounds.length; rank < size; rank++)
    bounds.push(bounds[leastNeedyTarget(rank)]! + mustMark[rank]!);

  // Mark one whole route, then take away every marker that can be spared.
  let markers: Marker[] = [];
  for (let rank = size - 1; rank > 0; rank = leastNeedyTarget(rank)) {
    markers.push({ from: labelOf(placeAt[rank]!), to: labelOf(placeAt[leastNeedyTarget(rank)]!) });
  }
  const surveyed = survey(system);
  for (const marker of markers) {
    const others = markers.filter((other) => other !== marker);
    if (slowestRoute(system, others, surveyed).time === time) markers = others;
  }
  // Even where the bounds meet this stays unproved, so that a proved answer always has the search's own markers.
  return { time, markers, proven: false, lowerBound: Math.min(bounds.at(-1)!, markers.length - 1) };
}
