import { at } from '../../base/at.js';
import type { Random } from '../../base/random.js';
import { CONTEST } from '../contest-rules.js';
import { isFast, survey, upwardOrder } from '../graph.js';
import { LAIR, surfaceOf, type Tunnel, type TunnelSystem } from '../system.js';

export interface SketchedTunnel extends Tunnel {
  readonly isSlow: boolean;
}

/**
 * A system that remembers which tunnels are meant to be slow. The count of markers depends on
 * nothing else, so its shape can be changed freely and its times can then be worked out again, with the same ties.
 */
export interface Sketch extends TunnelSystem {
  readonly tunnels: readonly SketchedTunnel[];
}

export interface Timing {
  /** How much longer a place takes than the slowest of those that its fast tunnels lead to. */
  rise(): number;
  /** How much a slow tunnel loses. */
  delay(): number;
}

export const LEAST_TIMES: Timing = { rise: () => 1, delay: () => 1 };

export const SMALLEST_SYSTEM: TunnelSystem = { places: 2, tunnels: [{ from: LAIR, to: 1, time: 1 }] };

export function sketchOf(system: TunnelSystem): Sketch {
  const surveyed = survey(system);
  return {
    places: system.places,
    tunnels: system.tunnels.map((tunnel) => ({ ...tunnel, isSlow: !isFast(surveyed, tunnel) })),
  };
}

export function retime(sketch: Sketch, { rise, delay }: Timing): TunnelSystem {
  const timeLeft = new Array<number>(sketch.places).fill(0);
  const fast = new Set<Tunnel>();
  for (const place of upwardOrder(sketch).reverse()) {
    const exits = sketch.tunnels.filter(({ from }) => from === place);
    const meantFast = exits.filter(({ isSlow }) => !isSlow);
    const fastExits = meantFast.length > 0 ? meantFast : exits.slice(0, 1);
    for (const tunnel of fastExits) fast.add(tunnel);
    if (exits.length > 0) timeLeft[place] = Math.max(...fastExits.map(({ to }) => at(timeLeft, to))) + rise();
  }
  const tunnels = sketch.tunnels.map((tunnel) => {
    const { from, to } = tunnel;
    const tie = at(timeLeft, from) - at(timeLeft, to);
    return { from, to, time: fast.has(tunnel) ? tie : Math.min(CONTEST.time, Math.max(1, tie + delay())) };
  });
  return { places: sketch.places, tunnels };
}

/** Keeps the places in `order`, and gives them its labels: the first becomes the lair, the last the surface. */
export function relabel<Kind extends Tunnel>(
  { tunnels }: { readonly tunnels: readonly Kind[] },
  order: readonly number[],
): { places: number; tunnels: Kind[] } {
  // A spread is several times slower here, because the tunnels come in more than one shape.
  const renamed = tunnels.map((tunnel) =>
    Object.assign({}, tunnel, { from: order.indexOf(tunnel.from), to: order.indexOf(tunnel.to) }),
  );
  return { places: order.length, tunnels: renamed.filter(({ from, to }) => from !== -1 && to !== -1) };
}

export function innerPlaces({ places }: TunnelSystem): number[] {
  return Array.from({ length: places - 2 }, (_, index) => index + 1);
}

export function shuffleLabels(system: TunnelSystem, random: Random): TunnelSystem {
  return relabel(system, [LAIR, ...random.shuffled(innerPlaces(system)), surfaceOf(system)]);
}
