import { at } from '../../base/at.js';
import type { Random } from '../../base/random.js';
import { countEntrances } from '../graph.js';
import { LAIR, surfaceOf, type TunnelSystem } from '../system.js';
import { CROSSING, Ordering } from './ordering.js';

const SWEEPS = 5;
const FIRST_NOISE = 3 * CROSSING;
/** Only breaks ties. */
const QUIET_NOISE = 0.5;
const QUIET_SWEEPS = 1;

/** Both orders of a random depth-first walk, which keeps each branch together. */
function walkDepthFirst(system: TunnelSystem, random: Random): Ordering {
  const exits: number[][] = Array.from({ length: system.places }, () => []);
  for (const [tunnel, { from }] of system.tunnels.entries()) at(exits, from).push(tunnel);
  const seen = new Set<number>();
  const downward: number[] = [];
  const rightward: number[] = [];

  function visit(place: number): void {
    if (seen.has(place)) return;
    seen.add(place);
    for (const tunnel of random.shuffled(at(exits, place))) {
      rightward.push(tunnel);
      visit(at(system.tunnels, tunnel).to);
    }
    downward.push(place);
  }

  // The first place to be finished is the highest, and the last is the lowest.
  visit(surfaceOf(system));
  for (const [place, entrances] of countEntrances(system).entries())
    if (entrances === 0 && place !== LAIR) visit(place);
  visit(LAIR);
  return new Ordering(system, downward.reverse(), rightward);
}

/** One try at orders with few crossings, by annealing: each tunnel and place moves in turn, with less noise in each sweep. */
export function reduceCrossings(system: TunnelSystem, random: Random): Ordering {
  const ordering = walkDepthFirst(system, random);
  const { places, tunnels } = system;
  for (let sweep = 0; sweep < SWEEPS + QUIET_SWEEPS; sweep++) {
    const noise = sweep < SWEEPS ? FIRST_NOISE * (1 - sweep / SWEEPS) : QUIET_NOISE;
    for (let tunnel = 0; tunnel < tunnels.length; tunnel++) ordering.shiftTunnel(tunnel, noise, random);
    for (let place = 0; place < places; place++) ordering.shiftPlace(place, noise, random);
  }
  return ordering;
}
