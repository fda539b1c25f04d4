import { at } from '../puzzle/at.js';
import { isFast, survey } from '../puzzle/graph.js';
import { LAIR, labelOf, type Marker, type Solution, type TunnelSystem } from '../puzzle/system.js';
import { fastestRoute, slowestRoute } from '../puzzle/walk.js';

/** The answer when the search runs out: a safe placement with no idle marker, and a lower bound. */
export function estimate(system: TunnelSystem): Solution {
  const surveyed = survey(system);
  const { time, tunnels } = fastestRoute(system);
  let markers: Marker[] = tunnels.map(({ from, to }) => ({ from: labelOf(from), to: labelOf(to) }));
  for (const marker of markers) {
    const others = markers.filter((other) => other !== marker);
    if (slowestRoute(system, others, surveyed).time === time) markers = others;
  }
  const forced = new Array<number>(system.places).fill(0);
  for (const place of surveyed.upward.toReversed()) {
    const exits = at(surveyed.exits, place);
    const fast = exits.filter((tunnel) => isFast(surveyed, tunnel));
    if (fast.length === 0) continue;
    forced[place] = Math.min(...fast.map(({ to }) => at(forced, to))) + (fast.length < exits.length ? 1 : 0);
  }
  const lowerBound = at(forced, LAIR);
  return { time, markers, proven: false, lowerBound };
}
