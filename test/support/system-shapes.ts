import { Random } from '../../src/base/random.js';
import { CONTEST } from '../../src/puzzle/contest-rules.js';
import { buildSystem } from '../../src/puzzle/generator/build.js';
import type { Tunnel, TunnelSystem } from '../../src/puzzle/system.js';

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

/** Grown upward, each place from neighbouring open tunnels, so that it can be drawn with no crossing. */
export function flatSystem(places: number, seed: number): TunnelSystem {
  const random = new Random(seed);
  const inner = random.shuffled(Array.from({ length: places - 2 }, (_, index) => index + 1));
  const tunnels: Tunnel[] = [];
  const open = new Array<number>(random.between(2, 3)).fill(0);
  const dig = (starts: readonly number[], to: number): void => {
    for (const from of new Set(starts)) tunnels.push({ from, to, time: random.between(1, 9) });
  };
  for (const place of inner) {
    const exits = new Array<number>(random.between(1, 3)).fill(place);
    dig(open.splice(random.between(0, open.length - 1), random.between(1, 3), ...exits), place);
  }
  dig(open, places - 1);
  return { places, tunnels };
}

/** The contest's 17 places and 35 tunnels, joined at random and with times of three digits: the hardest to draw. */
export function denseSystem(seed: number): TunnelSystem {
  const random = new Random(seed);
  const surface = CONTEST.places - 1;
  const tunnels: Tunnel[] = [];
  const dig = (from: number, to: number): void => {
    const exits = tunnels.filter((tunnel) => tunnel.from === from);
    if (from < to && exits.length < CONTEST.exits && exits.every((tunnel) => tunnel.to !== to))
      tunnels.push({ from, to, time: random.between(100, CONTEST.time) });
  };
  for (let place = 0; place < surface; place++) dig(place, random.between(place + 1, surface));
  for (let place = 1; place < surface; place++)
    while (tunnels.every(({ to }) => to !== place)) dig(random.between(0, place - 1), place);
  while (tunnels.length < CONTEST.tunnels) dig(random.between(0, surface), random.between(0, surface));
  return { places: CONTEST.places, tunnels };
}
