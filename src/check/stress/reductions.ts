// Ways to make a system a little smaller. A result may break the contest rules, or be no smaller.
import { at } from '../../base/at.js';
import {
  innerPlaces,
  LEAST_TIMES,
  relabel,
  retime,
  type Sketch,
  type SketchedTunnel,
  sketchOf,
} from '../../puzzle/generator/sketch.js';
import { survey, upwardOrder } from '../../puzzle/graph.js';
import { LAIR, surfaceOf, type Tunnel, type TunnelSystem } from '../../puzzle/system.js';

export type Reduction = (system: TunnelSystem) => TunnelSystem[];

/** Keeps what lies on a route between two places, and the quickest of tunnels that have become parallel. */
function between(tunnels: readonly SketchedTunnel[], lair: number, surface: number): Sketch {
  const reachableFrom = (start: number, near: 'from' | 'to', far: 'from' | 'to'): Set<number> => {
    const places = new Set([start]);
    for (const place of places)
      for (const tunnel of tunnels) if (tunnel[near] === place) places.add(tunnel[far]);
    return places;
  };
  const below = reachableFrom(surface, 'to', 'from');
  const inner = [...reachableFrom(lair, 'from', 'to')].filter(
    (place) => below.has(place) && place !== lair && place !== surface,
  );
  const quickestFirst = tunnels.toSorted((a, b) => a.time - b.time);
  const kept = tunnels.filter(
    (tunnel) =>
      tunnel.from !== tunnel.to &&
      tunnel === quickestFirst.find(({ from, to }) => from === tunnel.from && to === tunnel.to),
  );
  return relabel({ tunnels: kept }, [lair, ...inner.sort((a, b) => a - b), surface]);
}

/** Most bugs depend on the ties and some on the times, so each new shape is tried once with each preserved. */
const withEitherTimes = (sketch: Sketch): TunnelSystem[] => [retime(sketch, LEAST_TIMES), sketch];

const fewerPlaces: Reduction = (system) => {
  const { tunnels } = sketchOf(system);
  const surface = surfaceOf(system);
  const whole = (changed: readonly SketchedTunnel[]): Sketch => between(changed, LAIR, surface);
  const cuts = innerPlaces(system).flatMap((place) => {
    const exits = tunnels.filter(({ from }) => from === place);
    const others = tunnels.filter(({ from }) => from !== place);
    const bypass = (tunnel: SketchedTunnel): SketchedTunnel[] =>
      tunnel.to === place
        ? exits.map(({ to, time, isSlow }) => ({
            from: tunnel.from,
            to,
            time: tunnel.time + time,
            isSlow: tunnel.isSlow || isSlow,
          }))
        : [tunnel];
    return [
      between(tunnels, place, surface),
      between(tunnels, LAIR, place),
      whole(others),
      whole(others.flatMap(bypass)),
    ];
  });
  const merge = (gone: number, kept: number): Sketch => {
    const rename = (place: number): number => (place === gone ? kept : place);
    const merged = tunnels.map((tunnel) => ({ ...tunnel, from: rename(tunnel.from), to: rename(tunnel.to) }));
    return between(merged, rename(LAIR), rename(surface));
  };
  const merges = tunnels.flatMap(({ from, to }) => [merge(from, to), merge(to, from)]);
  return [...cuts, ...merges].flatMap(withEitherTimes);
};

const fewerTunnels: Reduction = (system) => {
  const { tunnels } = sketchOf(system);
  return tunnels
    .map((_, index) => between(tunnels.toSpliced(index, 1), LAIR, surfaceOf(system)))
    .flatMap(withEitherTimes);
};

function withTimes(system: TunnelSystem, timeOf: (tunnel: Tunnel) => number): TunnelSystem {
  return { ...system, tunnels: system.tunnels.map((tunnel) => ({ ...tunnel, time: timeOf(tunnel) })) };
}

const allTimesSmaller: Reduction = (system) => [
  retime(sketchOf(system), LEAST_TIMES),
  ...[500, 100, 30, 10, 4, 2].map((divisor) => withTimes(system, ({ time }) => Math.ceil(time / divisor))),
];

/** Amounts to subtract from a time: all but 1, then half as much, and so on. */
function stepsDown(time: number): number[] {
  return time > 1 ? [time - 1, ...stepsDown(Math.ceil(time / 2))] : [];
}

/** Shortens one tunnel, or keeps the ties by shortening all that cross one level or leave one place. */
const someTimesSmaller: Reduction = (system) => {
  const { timeLeft, exits } = survey(system);
  const levels = [...new Set(timeLeft)].map((level) =>
    system.tunnels.filter(({ from, to }) => at(timeLeft, from) > level && at(timeLeft, to) <= level),
  );
  const groups = [...levels, ...exits, ...system.tunnels.map((tunnel) => [tunnel])];
  return groups
    .filter((group) => group.length > 0)
    .flatMap((group) =>
      stepsDown(Math.min(...group.map(({ time }) => time))).map((step) =>
        withTimes(system, (tunnel) => tunnel.time - (group.includes(tunnel) ? step : 0)),
      ),
    );
};

/** Letters that rise with the tunnels are the easiest to follow. */
const labelsInUpwardOrder: Reduction = (system) => {
  const { places, tunnels } = relabel(system, upwardOrder(system));
  return [
    { places, tunnels: tunnels.toSorted((a, b) => a.to - b.to) },
    { places, tunnels },
  ];
};

/** Those that remove the most come first. */
export const REDUCTIONS: readonly Reduction[] = [
  allTimesSmaller,
  fewerPlaces,
  fewerTunnels,
  someTimesSmaller,
  labelsInUpwardOrder,
];
