import { at } from '../../at.js';
import type { TunnelSystem } from '../system.js';
import { rowOrder } from './row-order.js';

/** Where one tunnel runs: straight up its lane, between two rows counted from the bottom. */
export interface Span {
  readonly tunnel: number;
  readonly lane: number;
  readonly bottom: number;
  readonly top: number;
}

export interface Layout {
  readonly rows: readonly number[];
  readonly spans: readonly Span[];
  /** The first column of each lane, and then the width of them all. */
  readonly columns: readonly number[];
}

const NARROWEST_LANE = 3;

export function layOut(system: TunnelSystem): Layout {
  const rows = rowOrder(system);
  const rowOf: number[] = [];
  for (const [row, place] of rows.entries()) rowOf[place] = row;

  // Short tunnels take the left lanes, so that a place's row crosses few of the long ones.
  const unplaced = system.tunnels
    .map(({ from, to }, tunnel) => ({ tunnel, bottom: at(rowOf, from), top: at(rowOf, to) }))
    .sort((a, b) => a.bottom - b.bottom || a.top - b.top);
  const freeFromRow: number[] = [];
  const widths: number[] = [];
  const spans = unplaced.map((span): Span => {
    const free = freeFromRow.findIndex((row) => row <= span.bottom);
    const lane = free === -1 ? freeFromRow.length : free;
    const digits = String(at(system.tunnels, span.tunnel).time).length;
    freeFromRow[lane] = span.top;
    widths[lane] = Math.max(widths[lane] ?? NARROWEST_LANE, digits + 1);
    return { ...span, lane };
  });

  const columns = [0];
  for (const [lane, width] of widths.entries()) columns.push(at(columns, lane) + width);
  return { rows, spans, columns };
}
