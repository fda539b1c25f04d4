import { labelOf, type Marker } from '../system.js';
import type { Meter } from './budget.js';
import { Conflicts, type Places } from './conflicts.js';
import type { FastGraph } from './fast-graph.js';

const NOWHERE: Places = [];

function isWithin(part: Places, whole: Places): boolean {
  let matched = 0;
  for (let index = 0; index < whole.length && matched < part.length; index++)
    if (whole[index] === part[matched]) matched++;
  return matched === part.length;
}

/**
 * Decides whether some number of markers can serve a frontier: the places that wizards reach and
 * that are not dealt with yet. The lowest place is decided first, so nothing can lead back to it.
 *
 * A failure names its conflict, the part of the frontier that is to blame. That skips choices which
 * had no part in it, and rules out every later frontier that holds the same places.
 */
export class FrontierSearch {
  /** The fewest markers for wizards starting at each rank, as far as it is known. */
  readonly need: number[] = [0];
  private conflicts?: Conflicts;
  private lastServed?: ({ frontier: Places; markers: number } | undefined)[];
  /** Once set, a search that succeeds leaves its markers here, and in `unfinished` the place where it stopped. */
  private trail?: Marker[];
  private unfinished = 0;

  constructor(
    private readonly graph: FastGraph,
    private readonly meter: Meter,
  ) {}

  /** A place needs as many markers as its least needy target, or one more. */
  computeNeeds(): void {
    const { need } = this;
    const { size, firstTunnel, target, mustMark } = this.graph;
    for (let rank = 1; rank < size; rank++) {
      const start = firstTunnel[rank]!;
      const end = firstTunnel[rank + 1]!;
      let least = need[target[start]!]!;
      let most = least;
      for (let tunnel = start + 1; tunnel < end; tunnel++) {
        least = Math.min(least, need[target[tunnel]!]!);
        most = Math.max(most, need[target[tunnel]!]!);
      }
      const mayBeFree = !mustMark[rank] && most === least;
      const isFree =
        mayBeFree &&
        (least === 0 || end - start === 1 || this.canServe(this.advance([rank], start, end), least));
      need.push(isFree ? least : least + 1);
    }
  }

  /** One best placement, lowest marker first. A place is left unmarked wherever it can be. */
  placement(): Marker[] {
    const placement: Marker[] = [];
    for (let rank = this.need.length - 1; this.need[rank]! > 0; rank = this.unfinished) {
      this.trail = [];
      this.branch([rank], this.need[rank]!);
      while (this.trail.length > 0) placement.push(this.trail.pop()!);
    }
    return placement;
  }

  canServe(frontier: Places, markers: number): boolean {
    return this.refute(frontier, markers) === undefined;
  }

  /** The frontier once wizards leave its lowest place by some tunnels. Places that need nothing drop out. */
  advance(frontier: Places, firstTunnel: number, endTunnel: number): Places {
    const next: number[] = [];
    const kept = frontier.length - 1;
    let index = 0;
    for (let tunnel = firstTunnel; tunnel < endTunnel; tunnel++) {
      const target = this.graph.target[tunnel]!;
      while (index < kept && frontier[index]! <= target) next.push(frontier[index++]!);
      if (this.need[target]! > 0 && (index === 0 || frontier[index - 1] !== target)) next.push(target);
    }
    while (index < kept) next.push(frontier[index++]!);
    return next;
  }

  markerOf(from: number, to: number): Marker {
    return { from: labelOf(this.graph.placeAt[from]!), to: labelOf(this.graph.placeAt[to]!) };
  }

  /** A conflict within the frontier, or undefined if the markers can serve it. */
  private refute(frontier: Places, markers: number): Places | undefined {
    if (markers < 0) return NOWHERE;
    if (frontier.length > 1)
      return this.knownConflict(frontier, markers) ?? this.branchOnce(frontier, markers);
    this.unfinished = frontier.length === 0 ? 0 : frontier[0]!;
    return this.need[this.unfinished]! > markers ? frontier : undefined;
  }

  private knownConflict(frontier: Places, markers: number): Places | undefined {
    const { need, graph, conflicts } = this;
    for (const rank of frontier) if (need[rank]! > markers) return [rank];
    // Each place that must be marked leaves one marker fewer for all those above it.
    let spare = markers;
    for (let index = frontier.length - 1; index >= 0; index--) {
      const rank = frontier[index]!;
      const conflict = need[rank]! > spare ? [rank] : conflicts?.findFrom(frontier, index, spare);
      if (conflict !== undefined) {
        for (const below of frontier) if (below > rank && graph.mustMark[below]) conflict.push(below);
        return conflict;
      }
      if (graph.mustMark[rank]) spare--;
    }
    return undefined;
  }

  /** Neighbouring places ask about much the same frontiers, so the last one served from each place is remembered. */
  private branchOnce(frontier: Places, markers: number): Places | undefined {
    if (this.trail) return this.branch(frontier, markers);
    const lowest = frontier[frontier.length - 1]!;
    this.lastServed ??= new Array(this.graph.size).fill(undefined);
    const served = this.lastServed[lowest];
    if (served !== undefined && served.markers <= markers && isWithin(frontier, served.frontier))
      return undefined;
    const conflict = this.branch(frontier, markers);
    if (conflict === undefined) this.lastServed[lowest] = { frontier, markers };
    return conflict;
  }

  /** Tries the lowest place unmarked, and then with a marker on each of its fast tunnels. */
  private branch(frontier: Places, markers: number): Places | undefined {
    this.meter.step();
    const { firstTunnel, target, mustMark } = this.graph;
    const lowest = frontier[frontier.length - 1]!;
    const start = firstTunnel[lowest]!;
    const end = firstTunnel[lowest + 1]!;
    let blamed = NOWHERE;
    if (!mustMark[lowest]) {
      const conflict = this.refute(this.advance(frontier, start, end), markers);
      if (conflict === undefined || isWithin(conflict, frontier)) return conflict;
      blamed = this.withoutTargets(conflict, start, end);
    }
    // A marker is best pointed where it adds nothing to the frontier.
    let free = start;
    while (free < end && this.need[target[free]!]! > 0 && !frontier.includes(target[free]!)) free++;
    for (let tunnel = free < end ? free : start; tunnel < end; tunnel++) {
      const conflict = this.refute(this.advance(frontier, tunnel, tunnel + 1), markers - 1);
      if (conflict === undefined) {
        this.trail?.push(this.markerOf(lowest, target[tunnel]!));
        return undefined;
      }
      const isTargetToBlame = tunnel !== free && conflict.includes(target[tunnel]!);
      blamed = blamed.concat(isTargetToBlame ? this.withoutTargets(conflict, tunnel, tunnel + 1) : conflict);
      if (!isTargetToBlame) break;
    }
    return this.learn(frontier, blamed, markers);
  }

  private withoutTargets(conflict: Places, firstTunnel: number, endTunnel: number): Places {
    const others: number[] = [];
    let tunnel = firstTunnel;
    for (const rank of conflict) {
      while (tunnel < endTunnel && this.graph.target[tunnel]! < rank) tunnel++;
      if (tunnel === endTunnel || this.graph.target[tunnel] !== rank) others.push(rank);
    }
    return others;
  }

  private learn(frontier: Places, blamed: Places, markers: number): Places {
    const conflict = frontier.filter((rank, index) => index === frontier.length - 1 || blamed.includes(rank));
    this.conflicts ??= new Conflicts(this.graph.size);
    this.conflicts.learn(conflict, markers);
    this.meter.hold(this.conflicts.bytes);
    return conflict;
  }
}
