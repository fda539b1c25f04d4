import { at } from '../base/at.js';
import { isFast, reachable, type Survey, survey } from './graph.js';
import { LAIR, type Marker, placeOf, surfaceOf, type Tunnel, type TunnelSystem } from './system.js';

export interface Route {
  readonly tunnels: readonly Tunnel[];
  /** Infinity where the route stops at a dead end. */
  readonly time: number;
}

export type TunnelUse = 'marked' | 'walked' | 'unwalked';

/** The tunnel that carries a marker, if the system has one between those places. */
export function markedTunnel({ exits }: Survey, marker: Marker): Tunnel | undefined {
  const target = placeOf(marker.to);
  let quickest: Tunnel | undefined;
  for (const tunnel of exits[placeOf(marker.from)] ?? []) {
    if (tunnel.to === target && tunnel.time < (quickest?.time ?? Infinity)) quickest = tunnel;
  }
  return quickest;
}

/** For each place, the tunnels that the markers leave open. */
export function exitsUnder(surveyed: Survey, markers: readonly Marker[]): (readonly Tunnel[])[] {
  const exits = [...surveyed.exits];
  for (const marker of markers) {
    const tunnel = markedTunnel(surveyed, marker);
    if (tunnel) exits[tunnel.from] = [tunnel];
  }
  return exits;
}

/** For each tunnel of the system, whether it is marked, and otherwise whether any wizard walks it. */
export function tunnelUses(system: TunnelSystem, markers: readonly Marker[]): TunnelUse[] {
  const surveyed = survey(system);
  const exits = exitsUnder(surveyed, markers);
  const marked = new Set(markers.map((marker) => markedTunnel(surveyed, marker)));
  const walked = new Set([...reachable((place) => at(exits, place))].flatMap((place) => at(exits, place)));
  return system.tunnels.map((tunnel) => {
    if (marked.has(tunnel)) return 'marked';
    return walked.has(tunnel) ? 'walked' : 'unwalked';
  });
}

function follow(nextFrom: (place: number) => Tunnel | undefined): Tunnel[] {
  const tunnels: Tunnel[] = [];
  for (let tunnel = nextFrom(LAIR); tunnel; tunnel = nextFrom(tunnel.to)) tunnels.push(tunnel);
  return tunnels;
}

/** The slowest route that obeys the markers. */
export function slowestRoute(
  system: TunnelSystem,
  markers: readonly Marker[],
  surveyed = survey(system),
): Route {
  const exits = exitsUnder(surveyed, markers);
  const worstTime = new Array<number>(system.places).fill(Infinity);
  const worstExit = new Map<number, Tunnel>();
  worstTime[surfaceOf(system)] = 0;
  for (const place of surveyed.upward.toReversed()) {
    for (const tunnel of at(exits, place)) {
      const time = tunnel.time + at(worstTime, tunnel.to);
      if (worstExit.has(place) && time <= at(worstTime, place)) continue;
      worstTime[place] = time;
      worstExit.set(place, tunnel);
    }
  }
  return { tunnels: follow((place) => worstExit.get(place)), time: at(worstTime, LAIR) };
}

/** The fastest route that obeys the markers. */
export function fastestRoute(system: TunnelSystem, markers: readonly Marker[] = []): Route {
  const open = survey({ places: system.places, tunnels: exitsUnder(survey(system), markers).flat() });
  const tunnels = follow((place) => at(open.exits, place).find((tunnel) => isFast(open, tunnel)));
  return { tunnels, time: at(open.timeLeft, LAIR) };
}
