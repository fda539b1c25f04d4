import { LAIR, surfaceOf, type Tunnel, type TunnelSystem } from '../system.js';

const NONE = -1;

/**
 * A system cut down to its fastest routes. Places go by rank: 0 is the surface and the last is the
 * lair, so a tunnel always leads to a smaller rank.
 */
export class FastGraph {
  /** Building fresh tables would take four fifths of the time that a contest system needs. */
  private static reused = new FastGraph(64);

  time = 0;
  size = 0;
  readonly placeAt: Int32Array;
  /** The fast tunnels of a rank are those from `firstTunnel[rank]` up to `firstTunnel[rank + 1]`. */
  readonly firstTunnel: Int32Array;
  /** The rank that each fast tunnel leads to, rising within a place. */
  readonly target: Int32Array;
  /** 1 for a place with a slow tunnel, which must be marked if a wizard can reach it. */
  readonly mustMark: Uint8Array;

  // These go by place, and by index into the system's own tunnels.
  private readonly firstExit: Int32Array;
  private readonly nextExit: Int32Array;
  private readonly timeLeft: Float64Array;
  private readonly rankOf: Int32Array;

  private constructor(private readonly capacity: number) {
    this.placeAt = new Int32Array(capacity);
    this.firstTunnel = new Int32Array(capacity + 1);
    this.target = new Int32Array(capacity);
    this.mustMark = new Uint8Array(capacity);
    this.firstExit = new Int32Array(capacity);
    this.nextExit = new Int32Array(capacity);
    this.timeLeft = new Float64Array(capacity);
    this.rankOf = new Int32Array(capacity);
  }

  /** The result holds only until the next call, which writes over it. */
  static of(system: TunnelSystem): FastGraph {
    const capacity = Math.max(system.places, system.tunnels.length);
    if (capacity > FastGraph.reused.capacity) FastGraph.reused = new FastGraph(2 * capacity);
    const graph = FastGraph.reused;
    graph.indexExits(system);
    if (system.places > 1) graph.measureTimes(system.tunnels, LAIR);
    graph.time = graph.timeLeft[LAIR]!;
    graph.size = 0;
    graph.rankReachable(system.tunnels, LAIR);
    graph.keepFastTunnels(system.tunnels);
    return graph;
  }

  private indexExits(system: TunnelSystem): void {
    const { firstExit, nextExit, timeLeft, rankOf } = this;
    const { places, tunnels } = system;
    for (let place = 0; place < places; place++) {
      firstExit[place] = NONE;
      timeLeft[place] = NONE;
      rankOf[place] = NONE;
    }
    for (let exit = 0; exit < tunnels.length; exit++) {
      const { from } = tunnels[exit]!;
      nextExit[exit] = firstExit[from]!;
      firstExit[from] = exit;
    }
    firstExit[surfaceOf(system)] = NONE;
    timeLeft[surfaceOf(system)] = 0;
  }

  private measureTimes(tunnels: readonly Tunnel[], place: number): void {
    const { firstExit, nextExit, timeLeft } = this;
    let least = Infinity;
    for (let exit = firstExit[place]!; exit !== NONE; exit = nextExit[exit]!) {
      const { to, time } = tunnels[exit]!;
      if (timeLeft[to] === NONE) this.measureTimes(tunnels, to);
      if (time + timeLeft[to]! < least) least = time + timeLeft[to]!;
    }
    timeLeft[place] = least;
  }

  /** Ranks by time to the surface: places that are level stay together, which keeps frontiers narrow. */
  private rankReachable(tunnels: readonly Tunnel[], place: number): void {
    const { firstExit, nextExit, timeLeft, rankOf, placeAt } = this;
    const own = timeLeft[place]!;
    rankOf[place] = 0;
    for (let exit = firstExit[place]!; exit !== NONE; exit = nextExit[exit]!) {
      const { to, time } = tunnels[exit]!;
      if (rankOf[to] === NONE && time + timeLeft[to]! === own) this.rankReachable(tunnels, to);
    }
    let rank = this.size++;
    for (; rank > 0 && timeLeft[placeAt[rank - 1]!]! > own; rank--) placeAt[rank] = placeAt[rank - 1]!;
    placeAt[rank] = place;
  }

  private keepFastTunnels(tunnels: readonly Tunnel[]): void {
    const { firstExit, nextExit, timeLeft, rankOf, placeAt, firstTunnel, mustMark } = this;
    let end = 0;
    for (let rank = 0; rank < this.size; rank++) {
      const place = placeAt[rank]!;
      const start = end;
      rankOf[place] = rank;
      mustMark[rank] = 0;
      for (let exit = firstExit[place]!; exit !== NONE; exit = nextExit[exit]!) {
        const { to, time } = tunnels[exit]!;
        if (time + timeLeft[to]! === timeLeft[place]) end = this.insertTarget(rankOf[to]!, start, end);
        else mustMark[rank] = 1;
      }
      firstTunnel[rank + 1] = end;
    }
  }

  /** Keeps a place's targets in order, and parallel tunnels as one. Gives their new end. */
  private insertTarget(rank: number, start: number, end: number): number {
    const { target } = this;
    let index = end;
    while (index > start && target[index - 1]! > rank) index--;
    if (index > start && target[index - 1] === rank) return end;
    for (let moved = end; moved > index; moved--) target[moved] = target[moved - 1]!;
    target[index] = rank;
    return end + 1;
  }
}
