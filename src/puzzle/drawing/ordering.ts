// biome-ignore-all lint/style/noNonNullAssertion: the search's inner loops, whose indices are in range by construction
import type { Random } from '../../base/random.js';
import { LAIR, surfaceOf, type TunnelSystem } from '../system.js';

/** A crossing's cost, where a capsule that reaches past one more tunnel costs 1. */
export const CROSSING = 24;
/** For each place that a tunnel passes, since short tunnels make a narrow drawing. */
const LENGTH = 0.5;
/** How far one move takes a tunnel at most, so that it costs no more in a large system. */
const MAX_SHIFT = 35;
const NONE = -1;

/** A drawing without its columns. Rows count from the bottom: places take the even ones, and times the odd ones. */
export interface RowPlan {
  readonly rowOf: readonly number[];
  /** The tunnels from left to right. */
  readonly rightward: ArrayLike<number>;
}

/** The indices of the tunnels into and out of each place. */
export function tunnelsAtEachPlace({ places, tunnels }: TunnelSystem): number[][] {
  const tunnelsAt = Array.from({ length: places }, (): number[] => []);
  for (const [tunnel, { from, to }] of tunnels.entries()) {
    tunnelsAt[from]!.push(tunnel);
    tunnelsAt[to]!.push(tunnel);
  }
  return tunnelsAt;
}

function positionsIn(items: Int32Array): Int32Array {
  const positions = new Int32Array(items.length);
  for (let position = 0; position < items.length; position++) positions[items[position]!] = position;
  return positions;
}

function move(items: Int32Array, positions: Int32Array, item: number, target: number): void {
  const step = target > positions[item]! ? 1 : -1;
  for (let position = positions[item]!; position !== target; position += step) {
    items[position] = items[position + step]!;
    positions[items[position]!] = position;
  }
  items[target] = item;
  positions[item] = target;
}

/**
 * The two orders that decide a drawing's crossings: the places from the bottom up, and the tunnels
 * from left to right. A place's capsule reaches from its first tunnel to its last, and is crossed by
 * each tunnel between those two that starts below the place and ends above it.
 */
export class Ordering {
  readonly upward: Int32Array;
  readonly rightward: Int32Array;
  private readonly from: Int32Array;
  private readonly to: Int32Array;
  /** Each place's position in `upward`, and each tunnel's in `rightward`. */
  readonly level: Int32Array;
  readonly rank: Int32Array;
  private readonly tunnelsAt: number[][];
  /** The tunnels at the ends of each capsule. */
  private readonly first: Int32Array;
  private readonly last: Int32Array;

  constructor(
    private readonly system: TunnelSystem,
    upward: readonly number[],
    rightward: readonly number[],
  ) {
    this.upward = new Int32Array(upward);
    this.rightward = new Int32Array(rightward);
    this.from = new Int32Array(system.tunnels.map(({ from }) => from));
    this.to = new Int32Array(system.tunnels.map(({ to }) => to));
    this.level = positionsIn(this.upward);
    this.rank = positionsIn(this.rightward);
    this.tunnelsAt = tunnelsAtEachPlace(system);
    this.first = new Int32Array(system.places).fill(NONE);
    this.last = this.first.slice();
    for (const place of upward) for (const tunnel of this.tunnelsAt[place]!) this.attach(tunnel, place);
  }

  private hasCapsule(place: number): boolean {
    return this.first[place] !== NONE;
  }

  private leftEndOf(place: number): number {
    return this.rank[this.first[place]!]!;
  }

  private rightEndOf(place: number): number {
    return this.rank[this.last[place]!]!;
  }

  /** Puts each capsule on the lowest row above those that it overlaps. That neither adds nor removes a crossing. */
  plan(): RowPlan {
    const nextRow = new Array<number>(this.rightward.length).fill(0);
    const rowOf = new Array<number>(this.upward.length).fill(0);
    for (const place of this.upward) {
      if (!this.hasCapsule(place)) continue;
      // The lair and the surface have their rows to themselves.
      const isAlone = place === LAIR || place === surfaceOf(this.system);
      const left = isAlone ? 0 : this.leftEndOf(place);
      const right = isAlone ? nextRow.length - 1 : this.rightEndOf(place);
      for (let rank = left; rank <= right; rank++) rowOf[place] = Math.max(rowOf[place]!, nextRow[rank]!);
      nextRow.fill(rowOf[place]! + 2, left, right + 1);
    }
    return { rowOf, rightward: this.rightward.slice() };
  }

  countCrossings(): number {
    let crossings = 0;
    for (const place of this.upward) {
      if (!this.hasCapsule(place)) continue;
      for (let rank = this.leftEndOf(place) + 1, end = this.rightEndOf(place); rank < end; rank++)
        if (this.passes(this.rightward[rank]!, place)) crossings++;
    }
    return crossings;
  }

  /** Moves a tunnel to where it costs least, after up to `noise` is added to each cost. */
  shiftTunnel(tunnel: number, noise: number, random: Random): void {
    const { from, to, rank, rightward } = this;
    const source = from[tunnel]!;
    const target = to[tunnel]!;
    this.detach(tunnel, source);
    this.detach(tunnel, target);
    const start = rank[tunnel]!;
    let best = start;
    let least = noise * random.fraction();
    for (let step = -1; step <= 1; step += 2) {
      const end = step < 0 ? Math.max(-1, start - MAX_SHIFT) : Math.min(rightward.length, start + MAX_SHIFT);
      let cost = 0;
      for (let next = start + step; next !== end; next += step) {
        const other = rightward[next]!;
        const otherSource = from[other]!;
        const otherTarget = to[other]!;
        let change = 0;
        if (source !== otherSource && source !== otherTarget) change += this.costOfStretching(source, other);
        if (target !== otherSource && target !== otherTarget) change += this.costOfStretching(target, other);
        if (otherSource !== source && otherSource !== target)
          change += this.costOfEntering(otherSource, other, tunnel);
        if (otherTarget !== source && otherTarget !== target)
          change += this.costOfEntering(otherTarget, other, tunnel);
        cost += step * change;
        if (cost >= least) continue;
        const noisy = cost + noise * random.fraction();
        if (noisy >= least) continue;
        least = noisy;
        best = next;
      }
    }
    this.moveTunnel(tunnel, best);
  }

  moveTunnel(tunnel: number, rank: number): void {
    this.detach(tunnel, this.from[tunnel]!);
    this.detach(tunnel, this.to[tunnel]!);
    move(this.rightward, this.rank, tunnel, rank);
    this.attach(tunnel, this.from[tunnel]!);
    this.attach(tunnel, this.to[tunnel]!);
  }

  /** The same for a place, between those that it is joined to. The lair and the surface stay where they are. */
  shiftPlace(place: number, noise: number, random: Random): void {
    const { upward, level } = this;
    const surface = surfaceOf(this.system);
    if (place === LAIR || place === surface || !this.hasCapsule(place)) return;
    let best = level[place]!;
    let least = noise * random.fraction();
    for (let step = -1; step <= 1; step += 2) {
      let cost = 0;
      for (let next = level[place]! + step; next >= 0 && next < upward.length; next += step) {
        const other = upward[next]!;
        if (other === LAIR || other === surface) break;
        const change = this.costOfLowering(other, place) - this.costOfLowering(place, other);
        if (Number.isNaN(change)) break;
        cost += step * change;
        const noisy = cost + noise * random.fraction();
        if (noisy >= least) continue;
        least = noisy;
        best = next;
      }
    }
    this.movePlace(place, best);
  }

  movePlace(place: number, level: number): void {
    move(this.upward, this.level, place, level);
  }

  private passes(tunnel: number, place: number): boolean {
    const { level } = this;
    return level[this.from[tunnel]!]! < level[place]! && level[place]! < level[this.to[tunnel]!]!;
  }

  private costAt(tunnel: number, place: number): number {
    return this.passes(tunnel, place) ? CROSSING : 1;
  }

  /** The change as a tunnel, detached from a capsule, pulls that capsule's end rightward past another. */
  private costOfStretching(place: number, past: number): number {
    if (!this.hasCapsule(place)) return 0;
    if (this.rank[past]! > this.rightEndOf(place)) return this.costAt(past, place);
    return this.rank[past]! < this.leftEndOf(place) ? -this.costAt(past, place) : 0;
  }

  /** The change as a tunnel goes rightward past another, and so into or out of that one's capsule. */
  private costOfEntering(place: number, past: number, tunnel: number): number {
    const entered = Number(this.first[place] === past) - Number(this.last[place] === past);
    return entered === 0 ? 0 : entered * this.costAt(tunnel, place);
  }

  /** What a place's tunnels add as it goes below its neighbour; NaN where a tunnel joins the two. */
  private costOfLowering(place: number, neighbour: number): number {
    const { from, to, rank } = this;
    const tunnels = this.tunnelsAt[place]!;
    if (!this.hasCapsule(neighbour)) return 0;
    const left = this.leftEndOf(neighbour);
    const right = this.rightEndOf(neighbour);
    let change = 0;
    for (const tunnel of tunnels) {
      if (from[tunnel] === neighbour || to[tunnel] === neighbour) return Number.NaN;
      const cost = LENGTH + (left < rank[tunnel]! && rank[tunnel]! < right ? CROSSING - 1 : 0);
      change += from[tunnel] === place ? cost : -cost;
    }
    return change;
  }

  /** Finds a capsule's ends as if it lacked this tunnel. */
  private detach(tunnel: number, place: number): void {
    if (this.first[place] !== tunnel && this.last[place] !== tunnel) return;
    this.first[place] = NONE;
    this.last[place] = NONE;
    for (const other of this.tunnelsAt[place]!) if (other !== tunnel) this.attach(other, place);
  }

  private attach(tunnel: number, place: number): void {
    const isOnly = !this.hasCapsule(place);
    if (isOnly || this.rank[tunnel]! < this.leftEndOf(place)) this.first[place] = tunnel;
    if (isOnly || this.rank[tunnel]! > this.rightEndOf(place)) this.last[place] = tunnel;
  }
}
