// Models of programs that get the time right, and count the markers wrongly.
import { at } from '../../../base/at.js';
import { reachable, type Survey } from '../../graph.js';
import { LAIR, surfaceOf, type TunnelSystem } from '../../system.js';
import { fastestRoute } from '../../walk.js';
import { fastExits, hasSlowExit, type Solver, withRightTime } from './model.js';

type PlaceTest = (surveyed: Survey, place: number) => boolean;
type PlaceFinder = (surveyed: Survey, system: TunnelSystem) => readonly number[];

/** The shape of most wrong programs: one number per place, made from those that its fast tunnels lead to. */
export function countDownward(countAt: (above: number[], hasSlowTunnel: boolean) => number): Solver {
  return withRightTime((surveyed, system) => {
    const counts = new Array<number>(system.places).fill(0);
    for (const place of surveyed.upward.toReversed()) {
      const above = fastExits(surveyed, place).map(({ to }) => at(counts, to));
      if (above.length > 0) counts[place] = countAt(above, hasSlowExit(surveyed, place));
    }
    return at(counts, LAIR);
  });
}

export function countPlaces(among: PlaceFinder, isCounted: PlaceTest): Solver {
  return withRightTime(
    (surveyed, system) => among(surveyed, system).filter((place) => isCounted(surveyed, place)).length,
  );
}

export const everywhere: PlaceFinder = ({ upward }) => upward;

export const onFastestRoutes: PlaceFinder = (surveyed) => [
  ...reachable((place) => fastExits(surveyed, place)),
];

export const onFirstRoute: PlaceFinder = (_, system) => fastestRoute(system).tunnels.map(({ from }) => from);

/** Dijkstra's search from the lair enters each place from the one that it settled first. */
export const onDijkstrasRoute: PlaceFinder = (surveyed, system) => {
  const { timeLeft } = surveyed;
  const settled = onFastestRoutes(surveyed, system).toSorted(
    (a, b) => at(timeLeft, b) - at(timeLeft, a) || a - b,
  );
  const route = [surfaceOf(system)];
  for (const place of route) {
    const below = settled.find((from) => fastExits(surveyed, from).some(({ to }) => to === place));
    if (below !== undefined) route.push(below);
  }
  return route.slice(1);
};

/**
 * Marks every place, then removes each marker that is not needed, in the given order. A `fixed`
 * marker points along the first fast tunnel, and a `free` one along any.
 */
export function removeGreedily(
  order: (surveyed: Survey) => readonly number[],
  markers: 'fixed' | 'free',
): Solver {
  return withRightTime((surveyed, system) => {
    const marked = new Set(surveyed.upward);
    const downward = surveyed.upward.toReversed().map((place) => ({
      place,
      above: fastExits(surveyed, place).map(({ to }) => to),
      hasSlowTunnel: hasSlowExit(surveyed, place),
    }));
    const isLairSafe = (): boolean => {
      const safe = new Set([surfaceOf(system)]);
      const isSafe = (place: number): boolean => safe.has(place);
      for (const { place, above, hasSlowTunnel } of downward) {
        const choices = markers === 'fixed' ? above.slice(0, 1) : above;
        if (marked.has(place) ? choices.some(isSafe) : !hasSlowTunnel && above.every(isSafe)) safe.add(place);
      }
      return safe.has(LAIR);
    };
    for (const place of order(surveyed)) {
      marked.delete(place);
      if (!isLairSafe()) marked.add(place);
    }
    return marked.size;
  });
}

/** Keeps one best set of markers for each place. Where marking it ties with not, `prefers` decides. */
export function uniteBestSets(prefers: 'marking' | 'leaving'): Solver {
  return withRightTime((surveyed, system) => {
    const best = Array.from({ length: system.places }, () => new Set<number>());
    for (const place of surveyed.upward.toReversed()) {
      const above = fastExits(surveyed, place).map(({ to }) => [...at(best, to)]);
      const marking = above.map((markers) => new Set([place, ...markers]));
      const leaving = hasSlowExit(surveyed, place) ? [] : [new Set(above.flat())];
      const choices = prefers === 'marking' ? [...marking, ...leaving] : [...leaving, ...marking];
      best[place] = choices.sort((a, b) => a.size - b.size)[0] ?? new Set();
    }
    return at(best, LAIR).size;
  });
}
