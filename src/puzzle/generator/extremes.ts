// Systems at the limits of the statement, each built so that its answer depends on the limit.
import { at } from '../../base/at.js';
import type { Random } from '../../base/random.js';
import { CONTEST } from '../contest-rules.js';
import { LAIR, type Tunnel, type TunnelSystem } from '../system.js';
import { innerPlaces, relabel, SMALLEST_SYSTEM, shuffleLabels } from './sketch.js';

const { places: PLACES, time: MAX_TIME, routeTunnels: STEPS, exits: EXITS } = CONTEST;
const TOP = PLACES - 1;

const tunnel = (from: number, to: number, time: number): Tunnel => ({ from, to, time });
const range = (first: number, count: number): number[] => Array.from({ length: count }, (_, n) => first + n);
const chain = (first: number, tunnels: number, time: number): Tunnel[] =>
  range(first, tunnels).map((place) => tunnel(place, place + 1, time));

/** The worst order for passes over the labels that work out from the lair. */
function reverseLabels(system: TunnelSystem): TunnelSystem {
  return relabel(system, [LAIR, ...innerPlaces(system).reverse(), system.places - 1]);
}

/**
 * The greatest time and the most markers, 3,500 and 7, with a detour at each step that loses just 1.
 * Its labels rise, which is the worst order for passes that work back from the surface.
 */
function greatestTime(random: Random): TunnelSystem {
  const tunnels = range(0, STEPS).flatMap((step) => {
    const [bottom, side, top] = [2 * step, 2 * step + 1, 2 * step + 2];
    const part = random.between(1, MAX_TIME);
    return [
      ...random.shuffled([tunnel(bottom, top, MAX_TIME), tunnel(bottom, side, part)]),
      tunnel(side, top, MAX_TIME + 1 - part),
    ];
  });
  return { places: 2 * STEPS + 1, tunnels };
}

/** The slowest route of all, 16 tunnels and 8,000, beside a direct one. */
function longestDetour(random: Random): TunnelSystem {
  return {
    places: PLACES,
    tunnels: [...chain(LAIR, TOP, MAX_TIME), tunnel(LAIR, TOP, random.between(1, MAX_TIME))],
  };
}

/** Thousands of routes of up to 16 tunnels, all tied, so that no marker is needed. */
function mostRoutes(random: Random): TunnelSystem {
  const step = random.between(100, Math.floor(MAX_TIME / 3));
  const skip = (from: number, places: number): Tunnel => tunnel(from, from + places, places * step);
  const tunnels = [
    ...chain(LAIR, TOP, step),
    ...range(0, TOP - 1).map((from) => skip(from, 2)),
    ...[0, 3, 10, 13].map((from) => skip(from, 3)),
  ];
  return shuffleLabels({ places: PLACES, tunnels }, random);
}

/** The only slow tunnel is at the far end of a long fastest route. */
function slowTunnelAtTheEnd(random: Random): TunnelSystem {
  const step = random.between(1, 30);
  const tunnels = [
    ...chain(LAIR, TOP, step),
    tunnel(LAIR, TOP, TOP * step),
    tunnel(TOP - 2, TOP, 2 * step + 1),
  ];
  return reverseLabels({ places: PLACES, tunnels });
}

/** One marker will do, but only if it sends wizards along 15 tunnels instead of 2. */
function longWayIsBest(random: Random): TunnelSystem {
  const step = random.between(1, 30);
  const [short, long] = [1, 2];
  const rest = (TOP - long) * step;
  const tunnels = [
    tunnel(LAIR, short, step),
    tunnel(LAIR, long, step),
    tunnel(LAIR, TOP, rest + step + 1),
    tunnel(short, TOP, rest),
    tunnel(short, long, 1),
    ...chain(long, TOP - long, step),
  ];
  return reverseLabels({ places: PLACES, tunnels });
}

/** Three places of six tunnels. The sixth is the only fast one, then the only best one, then the only slow one. */
function sixthTunnels(random: Random): TunnelSystem {
  const step = random.between(2, 99);
  const [hub, bottleneck, surface] = [1, EXITS + 1, 2 * EXITS + 1];
  const lower = range(hub + 1, EXITS - 1);
  const upper = range(bottleneck + 1, EXITS - 1);
  const tunnels = [
    ...lower.map((to) => tunnel(LAIR, to, 2 * step + 1)),
    tunnel(LAIR, hub, step),
    ...lower.map((to) => tunnel(hub, to, step)),
    tunnel(hub, bottleneck, 2 * step),
    ...lower.flatMap((from) => [tunnel(from, bottleneck, step), tunnel(from, surface, 3 * step + 1)]),
    ...upper.map((to) => tunnel(bottleneck, to, step)),
    tunnel(bottleneck, surface, 2 * step + 1),
    ...upper.map((from) => tunnel(from, surface, step)),
  ];
  return { places: surface + 1, tunnels };
}

/**
 * 17 places and 35 tunnels, of which 16 enter the surface. Every fastest route ends with the last
 * tunnel of the file, from the last inner place, which must be marked.
 */
function largest(random: Random): TunnelSystem {
  const step = random.between(2, 99);
  const [unvisited, last] = [TOP - 2, TOP - 1];
  const lower = range(1, EXITS - 1);
  const upper = range(EXITS, unvisited - EXITS);
  const tunnels = [
    ...lower.map((to) => tunnel(LAIR, to, step)),
    ...upper.map((to, index) => tunnel(at(lower, index % lower.length), to, step)),
    ...upper.slice(0, lower.length).map((from) => tunnel(from, last, step)),
    ...[LAIR, ...lower, ...upper].map((from) => tunnel(from, TOP, 4 * step + random.between(1, 2))),
    tunnel(unvisited, TOP, step),
    tunnel(last, unvisited, 1),
    tunnel(last, TOP, step),
  ];
  return { places: PLACES, tunnels };
}

export function extremes(random: Random): TunnelSystem[] {
  return [
    SMALLEST_SYSTEM,
    greatestTime(random),
    longestDetour(random),
    mostRoutes(random),
    slowTunnelAtTheEnd(random),
    longWayIsBest(random),
    sixthTunnels(random),
    largest(random),
  ];
}
