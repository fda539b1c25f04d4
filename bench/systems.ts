import { buildSystem } from '../src/puzzle/generator/build.js';
import type { Tunnel, TunnelSystem } from '../src/puzzle/system.js';
import { Random } from '../src/random.js';

export interface Layers {
  readonly width: number;
  readonly depth: number;
  /** Fast tunnels from each place to the layer above. */
  readonly forks: number;
  /** The share of places with a slow tunnel as well. */
  readonly slowShare: number;
}

/** Layers in which every route ties. The wider they are, the harder the search. */
export function layeredSystem({ width, depth, forks, slowShare }: Layers, seed: number): TunnelSystem {
  const random = new Random(seed);
  const surface = width * depth + 1;
  const layer = (level: number): number[] =>
    level === depth ? [surface] : Array.from({ length: width }, (_, index) => 1 + level * width + index);
  const tunnels: Tunnel[] = layer(0).map((to) => ({ from: 0, to, time: 10 }));
  for (let level = 0; level < depth; level++) {
    for (const from of layer(level)) {
      for (const to of random.shuffled(layer(level + 1)).slice(0, forks))
        tunnels.push({ from, to, time: 10 });
      if (level < depth - 1 && random.chance(slowShare))
        tunnels.push({ from, to: surface, time: 10 * (depth - level) + 1 });
    }
  }
  return { places: surface + 1, tunnels };
}

/** Systems of the contest's size, from 6 places to 17. */
export function contestSystems(count: number, seed: number): TunnelSystem[] {
  const random = new Random(seed);
  return Array.from({ length: count }, (_, index) => {
    const places = 6 + (index % 12);
    return buildSystem(
      { places, tunnels: 2 * places, depth: Math.min(7, Math.ceil(places / 2)), slowShare: 0.4 },
      random,
    );
  });
}

/** A rare shape whose search takes seconds and then outgrows the default memory budget, on any machine. */
export const unprovable = (): TunnelSystem =>
  layeredSystem({ width: 35, depth: 20, forks: 4, slowShare: 0.04 }, 47);
