import { at } from '../../base/at.js';
import { LAIR, surfaceOf } from '../system.js';
import type { Layout } from './layout.js';
import { PHONE_WIDTH } from './limits.js';
import { tunnelsAtEachPlace } from './ordering.js';

export const STROKES = { plain: '|', marked: '#', route: '*' } as const;
export type Stroke = keyof typeof STROKES;

const MIN_SPARE_TO_REPEAT_LABEL = 3;
const ARROWHEAD = '^'.charCodeAt(0);

const textOf = (line: Buffer): string => line.toString('latin1').trimEnd();

/** Draws a layout's places and tunnels. A row between two rows of capsules takes two lines, or else one. */
export class Canvas {
  /** The character of a tunnel that passes over a place, if any does. A plain one is preferred. */
  crossing?: string;
  /** Indexed by row. On an odd row, this is the line with the times. */
  private readonly lines: Buffer[];
  /** For each odd row, the tunnels that end in it. */
  private readonly arrivals: number[][];
  private readonly above: string[] = [];
  private readonly below: string[] = [];

  constructor(
    private readonly layout: Layout,
    private readonly strokes: readonly Stroke[],
  ) {
    const { system, rowOf, width } = layout;
    const length = Math.max(...rowOf) + 1;
    this.lines = Array.from({ length }, () => Buffer.alloc(Math.max(width, PHONE_WIDTH), ' '));
    this.arrivals = Array.from({ length }, () => []);
    const tunnelsAt = tunnelsAtEachPlace(system);
    for (const tunnel of system.tunnels.keys()) this.drawTunnel(tunnel);
    for (const [place, tunnels] of tunnelsAt.entries())
      if (tunnels.length > 0) this.drawCapsule(place, tunnels);
    this.drawName(surfaceOf(system), 'surface', this.above);
    this.drawName(LAIR, 'lair', this.below);
  }

  /** Lets arrowheads and times share a line in as few rows as needed to fit. */
  toText(maxCharacters = Infinity): string {
    const rows = this.lines.map((line, row) => this.linesOf(line, row));
    const join = (): string => [...this.above, ...rows.toReversed().flat(), ...this.below].join('\n');
    const roomy = join();
    let excess = roomy.length - maxCharacters;
    if (excess <= 0) return roomy;
    for (const row of this.rowsThatCanShare()) {
      if (excess <= 0) break;
      excess -= at(at(rows, row), 0).length + 1;
      rows[row] = [this.withArrowheads(Buffer.from(at(this.lines, row)), row)];
    }
    return join();
  }

  private linesOf(line: Buffer, row: number): string[] {
    if (row % 2 === 0) return [textOf(line)];
    const withoutTimes = textOf(line).replace(/\d/g, ' ');
    return [this.withArrowheads(Buffer.from(withoutTimes), row), textOf(line)];
  }

  private withArrowheads(line: Buffer, row: number): string {
    for (const tunnel of at(this.arrivals, row)) line[at(this.layout.columnOf, tunnel)] = ARROWHEAD;
    return textOf(line);
  }

  /**
   * On a shared line, a tunnel that is one row long shows only its arrowhead. So rows with few of
   * those come first, and a row never shares if that would hide a `#` or a `*`.
   */
  private rowsThatCanShare(): number[] {
    const { system, rowOf } = this.layout;
    const rows = this.arrivals.map((tunnels, row) => ({
      row,
      short: tunnels.filter((tunnel) => at(rowOf, at(system.tunnels, tunnel).from) === row - 1),
    }));
    return rows
      .filter(({ row, short }) => row % 2 === 1 && short.every((tunnel) => this.strokes[tunnel] === 'plain'))
      .sort((a, b) => a.short.length - b.short.length)
      .map(({ row }) => row);
  }

  private drawTunnel(tunnel: number): void {
    const { system, rowOf, columnOf, timeRowOf } = this.layout;
    const { from, to, time } = at(system.tunnels, tunnel);
    const column = at(columnOf, tunnel);
    const code = STROKES[at(this.strokes, tunnel)].charCodeAt(0);
    for (const line of this.lines.slice(at(rowOf, from) + 1, at(rowOf, to))) line[column] = code;
    at(this.lines, at(timeRowOf, tunnel)).write(String(time), column + 1);
    at(this.arrivals, at(rowOf, to) - 1).push(tunnel);
  }

  private drawCapsule(place: number, tunnels: readonly number[]): void {
    const { system, rowOf, columnOf, labels } = this.layout;
    const line = at(this.lines, at(rowOf, place));
    const label = at(labels, place);
    const columns = tunnels.map((tunnel) => at(columnOf, tunnel));
    const left = Math.min(...columns) - 1;
    const right = Math.max(Math.max(...columns), left + label.length) + 1;
    // A tunnel that passes over the place keeps a space on each side.
    const passing = line.toString('latin1', left + 1, right);
    if (this.crossing !== STROKES.plain) this.crossing = passing.match(/\S/)?.[0] ?? this.crossing;
    const inside = passing.replace(/(?<!\S) (?!\S)/g, '=');
    const isMarked = tunnels.some(
      (tunnel) => this.strokes[tunnel] === 'marked' && at(system.tunnels, tunnel).from === place,
    );
    const capsule = isMarked ? `[${inside}]` : `(${inside})`;
    line.write(capsule, left);
    const offset = labelOffset(capsule, label);
    line.write(label, left + offset);
    // Passing tunnels cut a capsule into pieces. A long piece is hard to assign without its own label.
    for (const { 0: piece, index } of capsule.matchAll(/=+/g)) {
      const spare = piece.length - label.length;
      if (spare >= MIN_SPARE_TO_REPEAT_LABEL && (offset < index || offset >= index + piece.length))
        line.write(label, left + index + Math.floor(spare / 2));
    }
  }

  /** Beside the capsule if there is room, and otherwise on a line of its own. */
  private drawName(place: number, name: string, margin: string[]): void {
    const label = at(this.layout.labels, place);
    const line = at(this.lines, at(this.layout.rowOf, place));
    const text = textOf(line);
    const indent = text.length - text.trimStart().length;
    const isAlone = /^ *[([].*[)\]]$/.test(text);
    if (isAlone && text.length + name.length < line.length) line.write(name, text.length + 1);
    else if (isAlone && indent > name.length) line.write(name, indent - name.length - 1);
    else {
      const sentence = `${label} is the ${name}`;
      margin.push(sentence.padStart(Math.min(line.length, text.indexOf(label) + sentence.length)));
    }
  }
}

/** As near the middle as the label can be with a part of the capsule on each side of it. */
function labelOffset(capsule: string, { length }: string): number {
  const middle = (capsule.length - length) / 2;
  const fits = new RegExp(`[=([]={${length}}[=)\\]]`, 'y');
  for (let distance = middle % 1; distance < middle; distance++)
    for (const offset of [middle - distance, middle + distance]) {
      fits.lastIndex = offset - 1;
      if (fits.test(capsule)) return offset;
    }
  throw new Error(`The capsule ${capsule} has no room for its label.`);
}
