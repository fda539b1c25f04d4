// biome-ignore-all lint/style/noNonNullAssertion: a search packs thousands of times, with indices in range by construction

import type { TunnelSystem } from '../system.js';
import { PHONE_WIDTH } from './limits.js';
import { type RowPlan, tunnelsAtEachPlace } from './ordering.js';

/** The least distance between two things on a row, which leaves one space. */
export const MIN_SPACING = 2;
const NONE = -1;

/**
 * Gives each tunnel a column, as near to one side as the tunnels before it allow.
 * Tunnels stay `spacing` apart, and further where a time or a capsule needs the room.
 */
export class ColumnPacker {
  /** Counted from the side that was last packed against. */
  readonly columnOf: number[];
  readonly timeRowOf: number[];
  width = 0;
  private readonly tunnelsAt: number[][];
  private readonly digitsOf: number[];
  /** For each row, the last column that is written on, and the last that has a tunnel. */
  private readonly lastWritten: Int32Array;
  private readonly lastTunnel: Int32Array;
  /** For each row, the first column in which a tunnel may meet the capsule that is being built there. */
  private readonly firstFree: Int32Array;
  /** For each row, 1 while a capsule on it has some of its tunnels and waits for others. */
  private readonly isOpen: Uint8Array;
  /** For each place, how many of its tunnels have a column, the first that they may take, and the last that they took. */
  private readonly packedAt: Int32Array;
  private readonly firstColumnAt: Int32Array;
  private readonly lastColumnAt: Int32Array;

  constructor(
    private readonly system: TunnelSystem,
    private readonly labels: readonly string[],
    private readonly spacing: number,
    /** `canMoveTimes` lets a time stand higher on its tunnel than at its start. */
    private readonly options = { canMoveTimes: false },
  ) {
    this.tunnelsAt = tunnelsAtEachPlace(system);
    this.digitsOf = system.tunnels.map(({ time }) => String(time).length);
    this.columnOf = system.tunnels.map(() => NONE);
    this.timeRowOf = system.tunnels.map(() => NONE);
    this.lastWritten = new Int32Array(2 * system.places);
    this.lastTunnel = new Int32Array(2 * system.places);
    this.firstFree = new Int32Array(2 * system.places);
    this.isOpen = new Uint8Array(2 * system.places);
    this.packedAt = new Int32Array(system.places);
    this.firstColumnAt = new Int32Array(system.places);
    this.lastColumnAt = new Int32Array(system.places);
  }

  /** The columns beyond a phone's width. Each row that is too wide adds a little, so that a search sees small gains. */
  get overflow(): number {
    if (this.width <= PHONE_WIDTH) return 0;
    let inRows = 0;
    for (const column of this.lastWritten) inRows += Math.max(0, column + 1 - PHONE_WIDTH);
    return this.width - PHONE_WIDTH + inRows / 8;
  }

  /** At most this many, with the line ends, if arrowheads and times have lines of their own. */
  get characters(): number {
    return this.lastWritten.reduce((sum, column, row) => sum + (column + 2) * (row % 2 === 0 ? 1 : 2), 0);
  }

  /** From the right, because a time stands to the right of its tunnel and can then choose a row with room. */
  pack(plan: RowPlan): void {
    this.sweep(plan, false);
  }

  /** The quick way to a whole drawing, in place of `pack` and `shortenCapsules`. */
  packFromLeft(plan: RowPlan): void {
    this.sweep(plan, true);
  }

  /**
   * After `pack`, moves each tunnel to where its two capsules are shortest. Columns then count from the left.
   * It takes time in the square of a place's tunnels, so it is not for large systems.
   */
  shortenCapsules(plan: RowPlan): void {
    const { columnOf, width } = this;
    for (const isFromLeft of [true, false, true]) {
      const before = columnOf.map((column) => width - 1 - column);
      this.sweep(plan, isFromLeft, (tunnel) => Math.min(before[tunnel]!, this.bestColumn(tunnel, before)));
    }
  }

  /** The first column at which a tunnel's two capsules are shortest: the second of their four ends. */
  private bestColumn(tunnel: number, before: readonly number[]): number {
    const { from, to } = this.system.tunnels[tunnel]!;
    const source = this.endsWithout(tunnel, from, before);
    const target = this.endsWithout(tunnel, to, before);
    // A place with no other tunnel can follow this one anywhere.
    if (source.first === Infinity || target.first === Infinity) return Math.min(source.first, target.first);
    return Math.min(Math.max(source.first, target.first), source.last, target.last);
  }

  private endsWithout(
    tunnel: number,
    place: number,
    before: readonly number[],
  ): Record<'first' | 'last', number> {
    const ends = { first: Infinity, last: -Infinity };
    for (const other of this.tunnelsAt[place]!) {
      if (other === tunnel) continue;
      const column = (this.columnOf[other] === NONE ? before : this.columnOf)[other]!;
      ends.first = Math.min(ends.first, column);
      ends.last = Math.max(ends.last, column);
    }
    return ends;
  }

  private sweep(
    { rowOf, rightward }: RowPlan,
    isFromLeft: boolean,
    preferred?: (tunnel: number) => number,
  ): void {
    const { lastWritten, lastTunnel, firstFree, spacing } = this;
    this.columnOf.fill(NONE);
    this.packedAt.fill(0);
    this.lastColumnAt.fill(0);
    lastWritten.fill(-MIN_SPACING);
    lastTunnel.fill(-spacing);

    for (let index = 0; index < rightward.length; index++) {
      const tunnel = rightward[isFromLeft ? index : rightward.length - 1 - index]!;
      const { from, to } = this.system.tunnels[tunnel]!;
      const start = rowOf[from]!;
      const end = rowOf[to]!;
      const digits = this.digitsOf[tunnel]!;
      if (!preferred) this.timeRowOf[tunnel] = this.chooseTimeRow(start, end);
      const timeRow = this.timeRowOf[tunnel]!;
      let column = Math.max(
        preferred ? preferred(tunnel) : 0,
        this.nearestColumn(from, start, isFromLeft),
        this.nearestColumn(to, end, isFromLeft),
        lastWritten[timeRow]! + MIN_SPACING + (isFromLeft ? 0 : digits),
      );
      for (let row = start + 1; row < end; row++)
        column = Math.max(column, lastWritten[row]! + MIN_SPACING, lastTunnel[row]! + spacing);

      this.columnOf[tunnel] = column;
      for (let row = start + 1; row < end; row++) {
        lastWritten[row] = column;
        lastTunnel[row] = column;
        firstFree[row] = column + MIN_SPACING;
      }
      if (isFromLeft) lastWritten[timeRow] = column + digits;
      this.extendCapsule(from, start, column, isFromLeft);
      this.extendCapsule(to, end, column, isFromLeft);
    }
    this.width = lastWritten.reduce((last, column) => Math.max(last, column)) + 1;
  }

  /** The lowest of the emptiest rows. Above a place that its tunnel passes over, a time would seem to be that place's. */
  private chooseTimeRow(start: number, end: number): number {
    let best = start + 1;
    if (!this.options.canMoveTimes) return best;
    for (let row = best; row < end; row += 2) {
      if (this.lastWritten[row]! < this.lastWritten[best]!) best = row;
      if (this.isOpen[row + 1]) break;
    }
    return best;
  }

  /** A capsule keeps room for its label at its leftmost tunnel, with a character on each side. */
  private isAtLabel(place: number, isFromLeft: boolean): boolean {
    return this.packedAt[place] === (isFromLeft ? 0 : this.tunnelsAt[place]!.length - 1);
  }

  /** A tunnel into a place and one out of it may share a column, so only other things on the row push it. */
  private nearestColumn(place: number, row: number, isFromLeft: boolean): number {
    const { firstFree, firstColumnAt } = this;
    if (this.packedAt[place] === 0) {
      firstFree[row] = this.lastWritten[row]! + MIN_SPACING;
      // The capsule's bracket takes one more column.
      firstColumnAt[place] = firstFree[row]! + 1;
    }
    const label = !isFromLeft && this.isAtLabel(place, isFromLeft) ? this.labels[place]!.length : 0;
    return Math.max(firstColumnAt[place]!, firstFree[row]! + label);
  }

  private extendCapsule(place: number, row: number, column: number, isFromLeft: boolean): void {
    const { lastWritten, lastColumnAt, packedAt } = this;
    const label = isFromLeft && this.isAtLabel(place, isFromLeft) ? this.labels[place]!.length : 0;
    lastColumnAt[place] = Math.max(lastColumnAt[place]!, column);
    packedAt[place]!++;
    const bracket = packedAt[place] === this.tunnelsAt[place]!.length ? 1 : 0;
    this.isOpen[row] = 1 - bracket;
    lastWritten[row] = Math.max(lastWritten[row]!, column + label, lastColumnAt[place]! + bracket);
  }
}
