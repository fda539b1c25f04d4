// The frontier search for systems whose places fit in the bits of one integer, as every contest
// system's do. At that size, setting up the general search costs more than searching.
import { LAIR, labelOf, type Marker, type Solution, type Tunnel, type TunnelSystem } from '../system.js';

const MAX_PLACES = 30;
const MAX_TUNNELS = 256;
/** It learns nothing from failures, so a system that takes longer is left to the general search. */
const MAX_STEPS = 2000;
const NONE = -1;
const NO_ROUTE = 2 ** 29;
const LABELS = Array.from({ length: MAX_PLACES }, (_, place) => labelOf(place));

// Reused by every call. These go by place, and by index into the system's tunnels.
const firstExit = new Int32Array(MAX_PLACES);
const nextExit = new Int32Array(MAX_TUNNELS);
const timeLeft = new Int32Array(MAX_PLACES);
const bitOf = new Int32Array(MAX_PLACES);
// These go by rank, the order in which places are finished, so a set's highest bit is its place nearest the lair.
const placeAt = new Int32Array(MAX_PLACES);
const targetsOf = new Int32Array(MAX_PLACES);
/** For each number of markers, the set of places that need more than that. */
const needing = new Int32Array(MAX_PLACES + 1);

const lowestOf = (places: number): number => 31 - Math.clz32(places);

class SmallSearch {
  stepsLeft = MAX_STEPS;
  private ranked = 1;
  private mustMark = 0;

  constructor(private readonly tunnels: readonly Tunnel[]) {}

  /** Finds the time, the fast tunnels and the need of a place, after those of all the places above it. */
  visit(place: number): void {
    let least = NO_ROUTE;
    let targets = 0;
    let hasSlowTunnel = false;
    for (let exit = firstExit[place]!; exit !== NONE; exit = nextExit[exit]!) {
      const { to, time } = this.tunnels[exit]!;
      if (timeLeft[to] === NONE) this.visit(to);
      const through = time + timeLeft[to]!;
      if (through < least) {
        hasSlowTunnel ||= targets !== 0;
        least = through;
        targets = bitOf[to]!;
      } else if (through === least) targets |= bitOf[to]!;
      else hasSlowTunnel = true;
    }
    const rank = this.ranked++;
    const bit = 1 << rank;
    timeLeft[place] = least;
    bitOf[place] = bit;
    placeAt[rank] = place;
    targetsOf[rank] = targets;
    if (targets === 0) return;
    if (hasSlowTunnel) this.mustMark |= bit;
    let need = 0;
    while ((targets & ~needing[need]!) === 0) needing[need++]! |= bit;
    if (hasSlowTunnel || !this.canServe(targets, need)) needing[need]! |= bit;
  }

  /** One best placement, lowest marker first. A place is left unmarked wherever it can be. */
  placement(): Marker[] {
    const placement: Marker[] = [];
    let frontier = bitOf[LAIR]!;
    let markers = 0;
    while (frontier & needing[markers]!) markers++;
    while (markers > 0 && this.stepsLeft > 0) {
      const lowest = lowestOf(frontier & needing[0]!);
      const rest = frontier & ((1 << lowest) - 1);
      const chosen = this.choose(lowest, rest, markers);
      frontier = rest | Math.abs(chosen);
      if (chosen >= 0) continue;
      placement.push({ from: LABELS[placeAt[lowest]!]!, to: LABELS[placeAt[lowestOf(-chosen)]!]! });
      markers--;
    }
    return placement;
  }

  private canServe(places: number, markers: number): boolean {
    if (places & needing[markers]!) return false;
    const frontier = places & needing[0]!;
    if ((frontier & (frontier - 1)) === 0) return true;
    const lowest = lowestOf(frontier);
    return --this.stepsLeft > 0 && this.choose(lowest, frontier ^ (1 << lowest), markers) !== 0;
  }

  /** Where wizards can go from the lowest place: all its targets, one marked target (negated), or 0 for no way. */
  private choose(lowest: number, rest: number, markers: number): number {
    const targets = targetsOf[lowest]!;
    if ((this.mustMark & (1 << lowest)) === 0 && this.canServe(rest | targets, markers)) return targets;
    for (let untried = targets; untried !== 0; untried &= untried - 1) {
      const target = untried & -untried;
      if (this.canServe(rest | target, markers - 1)) return -target;
    }
    return 0;
  }
}

/** Undefined where the system is too large or too hard for this search. */
export function solveSmall({ places, tunnels }: TunnelSystem): Solution | undefined {
  if (places < 2 || places > MAX_PLACES || tunnels.length > MAX_TUNNELS) return undefined;
  for (let place = 0; place < places; place++) {
    firstExit[place] = NONE;
    timeLeft[place] = NONE;
    needing[place] = 0;
  }
  for (let exit = 0; exit < tunnels.length; exit++) {
    const { from } = tunnels[exit]!;
    nextExit[exit] = firstExit[from]!;
    firstExit[from] = exit;
  }
  const surface = places - 1;
  timeLeft[surface] = 0;
  bitOf[surface] = 1;
  placeAt[0] = surface;

  const search = new SmallSearch(tunnels);
  search.visit(LAIR);
  const markers = search.placement();
  return search.stepsLeft > 0 ? { time: timeLeft[LAIR]!, markers, proven: true } : undefined;
}
