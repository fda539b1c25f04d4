import { at } from '../base/at.js';
import { LAIR, surfaceOf, type Tunnel, type TunnelSystem } from './system.js';

/** The facts about a system that most calculations need. */
export interface Survey {
  /** The tunnels a wizard can take from each place: none at the surface, where a walk ends. */
  readonly exits: readonly (readonly Tunnel[])[];
  /** Every place, each before all those above it. */
  readonly upward: readonly number[];
  /** The least time from each place to the surface; Infinity where there is no route. */
  readonly timeLeft: readonly number[];
}

export function tunnelsByPlace(system: TunnelSystem): Tunnel[][] {
  // The generator comes here millions of times, and `Array.from` is several times slower than a loop.
  const exits: Tunnel[][] = [];
  for (let place = 0; place < system.places; place++) exits.push([]);
  for (const tunnel of system.tunnels) at(exits, tunnel.from).push(tunnel);
  return exits;
}

export function countEntrances(system: TunnelSystem): number[] {
  const entrances = new Array<number>(system.places).fill(0);
  for (const { to } of system.tunnels) entrances[to] = at(entrances, to) + 1;
  return entrances;
}

/** A topological order. Places on or above a cycle are left out. */
export function upwardOrder(system: TunnelSystem, exits = tunnelsByPlace(system)): number[] {
  const waiting = countEntrances(system);
  const order: number[] = [];
  for (let place = 0; place < system.places; place++) if (waiting[place] === 0) order.push(place);
  for (const place of order) {
    for (const { to } of at(exits, place)) {
      waiting[to] = at(waiting, to) - 1;
      if (waiting[to] === 0) order.push(to);
    }
  }
  return order;
}

export function survey(system: TunnelSystem): Survey {
  const exits = tunnelsByPlace(system);
  const upward = upwardOrder(system, exits);
  const timeLeft = new Array<number>(system.places).fill(Infinity);
  exits[surfaceOf(system)] = [];
  timeLeft[surfaceOf(system)] = 0;
  for (const place of upward.toReversed()) {
    for (const { to, time } of at(exits, place)) {
      timeLeft[place] = Math.min(at(timeLeft, place), time + at(timeLeft, to));
    }
  }
  return { exits, upward, timeLeft };
}

/** Whether a tunnel starts a fastest route from its own place. */
export function isFast({ timeLeft }: Survey, { from, to, time }: Tunnel): boolean {
  return timeLeft[from] !== Infinity && time + at(timeLeft, to) === timeLeft[from];
}

/** The places that a wizard can come to from the lair by the given tunnels. */
export function reachable(exitsOf: (place: number) => readonly Tunnel[]): Set<number> {
  const places = new Set([LAIR]);
  for (const place of places) for (const { to } of exitsOf(place)) places.add(to);
  return places;
}

/** The tunnels of one cycle, in order, or none. */
export function findCycle(system: TunnelSystem): Tunnel[] {
  const ordered = new Set(upwardOrder(system));
  // Every unordered place is entered from another, so walking backwards must reach a cycle.
  const entranceOf = new Map<number, Tunnel>();
  for (const tunnel of system.tunnels) if (!ordered.has(tunnel.from)) entranceOf.set(tunnel.to, tunnel);
  const trail: Tunnel[] = [];
  let tunnel = entranceOf.values().next().value;
  while (tunnel && !trail.includes(tunnel)) {
    trail.push(tunnel);
    tunnel = entranceOf.get(tunnel.from);
  }
  return tunnel ? trail.slice(trail.indexOf(tunnel)).reverse() : [];
}
