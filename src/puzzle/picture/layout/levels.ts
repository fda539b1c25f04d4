import { at } from '../../../base/at.js';
import { survey } from '../../graph.js';
import { LAIR, surfaceOf, type Tunnel, type TunnelSystem } from '../../system.js';

const MAX_DEPTH_UPWARD = 3;

export interface Levels {
  /** For each place, from 0 at the lair to 1 at the surface. */
  readonly progress: readonly number[];
  /** The tunnels in the longest chain. */
  readonly depth: number;
  /** The frame is wider than it is high, so a deep system runs from left to right instead. */
  readonly isUpward: boolean;
}

/** The lair and the surface keep the two ends of the picture, whatever lies before or beyond them. */
export function runsForward(system: TunnelSystem, { from, to }: Tunnel): boolean {
  return to !== LAIR && from !== surfaceOf(system);
}

/** Spaces places evenly along their longest chains of tunnels, and gives crowded levels more room. */
export function levelsOf(system: TunnelSystem): Levels {
  const surface = surfaceOf(system);
  const tunnels = system.tunnels.filter((tunnel) => runsForward(system, tunnel));
  const { exits, upward } = survey({ places: system.places, tunnels });
  const rising = upward.flatMap((place) => at(exits, place));
  const below = exits.map((_, place): number => (place === LAIR ? 0 : 1));
  const above = exits.map((_, place): number => (place === surface ? 0 : 1));
  for (const { from, to } of rising) below[to] = Math.max(at(below, to), at(below, from) + 1);
  for (const { from, to } of rising.reverse()) above[from] = Math.max(at(above, from), at(above, to) + 1);
  const chains = below.map((count, place) => count + at(above, place));
  const levels = below.map((count, place) => count / at(chains, place));
  const rankOf = (level: number): number =>
    levels.reduce((sum, other) => sum + Math.sign(level - other), 0) / (system.places - 1) / 2 + 0.5;
  const depth = Math.max(...chains);
  return {
    depth,
    progress: levels.map((level) => (level + rankOf(level)) / 2),
    isUpward: depth <= MAX_DEPTH_UPWARD,
  };
}
