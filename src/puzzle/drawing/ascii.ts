import { at } from '../../at.js';
import { labelOf, type Marker, type TunnelSystem } from '../system.js';
import { type Route, type TunnelUse, tunnelUses } from '../walk.js';
import { type Layout, layOut } from './layout.js';

const STROKES: Record<TunnelUse, string> = { marked: '#', walked: '|', unwalked: ':' };

function legend(uses: readonly TunnelUse[], markers: readonly Marker[] | undefined): string[] {
  if (!markers) return ['Tunnels go up, from + to +.', 'A time stands where its tunnel starts.'];
  const [example] = markers;
  return [
    ...(example ? [`[${example.from}] ^ #  marker and its tunnel`] : []),
    `|  wizards may walk${uses.includes('unwalked') ? '   :  none walks' : ''}`,
  ];
}

function marginOf(system: TunnelSystem): number {
  return labelOf(system.places - 1).length + '[]--'.length;
}

/** The most characters that the rows can take, known before any is drawn. */
export function drawingSize(system: TunnelSystem, { rows, columns }: Layout): number {
  return 2 * rows.length * (marginOf(system) + at(columns, columns.length - 1) + 1);
}

/** One row per place and one straight lane per tunnel. Without markers, every tunnel looks alike. */
export function drawAscii(system: TunnelSystem, markers?: readonly Marker[], shown?: Route | Layout): string {
  const route = shown && 'tunnels' in shown ? shown : undefined;
  const { rows, spans, columns } = layOut(system);
  const uses = markers ? tunnelUses(system, markers) : system.tunnels.map((): TunnelUse => 'walked');
  const margin = marginOf(system);
  const width = margin + at(columns, columns.length - 1);
  // From the bottom up: line 2r is row r, and the line above it holds the times.
  const lines = Array.from({ length: 2 * rows.length - 1 }, () => Buffer.alloc(width, ' '));

  for (const { lane, bottom, top } of spans) {
    for (const row of [bottom, top]) at(lines, 2 * row).fill('-', margin - 2, margin + at(columns, lane));
  }
  // Spans come lowest first, so a marker's ^ is written over the + of the tunnel that ends under it.
  for (const { tunnel, lane, bottom, top } of spans) {
    const column = margin + at(columns, lane);
    const use = at(uses, tunnel);
    const isOnRoute = use !== 'marked' && route?.tunnels.includes(at(system.tunnels, tunnel));
    const stroke = (isOnRoute ? '*' : STROKES[use]).charCodeAt(0);
    at(lines, 2 * bottom).write(use === 'marked' ? '^' : '+', column);
    at(lines, 2 * bottom + 1).write(String(at(system.tunnels, tunnel).time), column);
    for (let line = 2 * bottom + 2; line < 2 * top; line++) at(lines, line)[column] = stroke;
    at(lines, 2 * top).write('+', column);
  }
  const marked = new Set(markers?.map(({ from }) => from));
  for (const [row, place] of rows.entries()) {
    const label = labelOf(place);
    at(lines, 2 * row).write((marked.has(label) ? `[${label}]` : ` ${label} `).padStart(margin - 2));
  }
  const picture = lines.reverse().map((line) => line.toString('latin1').trimEnd());
  return [...picture, '', ...legend(uses, markers)].join('\n');
}
