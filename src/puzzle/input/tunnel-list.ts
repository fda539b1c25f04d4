import { at } from '../../base/at.js';
import { Refusal, type RefusalDetails } from '../../base/refusal.js';
import { countOf, formatNumber, printable } from '../../base/words.js';
import {
  looksNumeric,
  positionOf,
  startsLine,
  type Token,
  wholeNumber,
} from '../../language/lexer/tokens.js';
import { labelOf, placeOf, type Tunnel, type TunnelSystem } from '../system.js';
import { findDataSet, findList } from './find-start.js';
import type { Document, Gap } from './gaps.js';
import { LIMITS } from './limits.js';
import { type Cell, cellsOf, findFirstEntry, isPair, startsEntry } from './list-cells.js';
import { findRouteProblem } from './routes.js';

const HOW = 'Write one tunnel to a line, as in A B 2, or one place to a line, as in A: B 2, C 5.';
/** More than the longest list has. */
const MAX_TOKENS = 10 * LIMITS.tunnels;
/** What people write in the row of a place that has no tunnel. */
const NO_TUNNEL = /^(?:0|none|nothing|surface|exit|end)$/i;

/** A list has no counts to check it against, so the reader refuses whatever could be a missing or stray word. */
class ListReader {
  /** The index of the first cell not read yet. */
  next: number;
  private readonly tunnels = new Map<string, Tunnel>();
  /** The first entry of each place that has one. */
  private readonly entries = new Map<number, number>();
  private entryCount = 0;
  /** A target that is not the first of its entry. */
  private laterTarget?: number;

  constructor(
    private readonly cells: readonly Cell[],
    private readonly start: number,
  ) {
    this.next = start;
  }

  read(): TunnelSystem {
    // In "A: B, C 5", the first entry that can be seen is "B C 5".
    if (this.cells[this.start - 1]?.label && !startsLine(this.cells, this.start))
      this.refuseUnexpected(this.start);
    const lastEntry = this.cells.findLastIndex((_, index) => startsEntry(this.cells, index));
    while (this.next <= lastEntry || this.isEmptyRow(this.next)) this.readEntry();
    if (this.tunnels.size > LIMITS.tunnels)
      this.refuse(this.start, {
        problem: `The system passes the limit of ${formatNumber(LIMITS.tunnels)} tunnels.`,
      });
    // In "A B 2, C 5, A D 1", the second tunnel may have lost its source.
    if (this.laterTarget !== undefined && this.entries.size < this.entryCount)
      this.refuse(this.laterTarget, { problem: 'It is not clear where this tunnel starts.', fix: HOW });
    this.checkNeighbours();
    const tunnels = [...this.tunnels.values()].sort((a, b) => a.from - b.from);
    const system = { places: this.countPlaces(tunnels), tunnels };
    const found = findRouteProblem(system);
    if (found) this.refuse(this.entries.get(found.place) ?? this.start, found);
    return system;
  }

  /** As in "D:" or "D: none". Without its colon, it could be what is left of a tunnel. */
  private isEmptyRow(index: number): boolean {
    const [source, after] = [this.cells[index], this.cells[index + 1]];
    if (!source?.label || !source.typed?.endsWith(':')) return false;
    return after?.line !== source.line || NO_TUNNEL.test(after.text);
  }

  private readEntry(): void {
    const { cells, next: start } = this;
    const isEmpty = this.isEmptyRow(start);
    if (!isEmpty && !startsEntry(cells, start)) this.refuseUnexpected(start);
    const { text, line } = at(cells, start);
    const from = placeOf(text);
    if (!this.entries.has(from)) this.entries.set(from, start);
    this.entryCount++;
    this.next++;
    if (isEmpty && cells[this.next]?.line === line && NO_TUNNEL.test(at(cells, this.next).text)) this.next++;
    for (; !isEmpty && isPair(cells, this.next) && !startsLine(cells, this.next); this.next += 2) {
      if (this.next > start + 1) this.laterTarget = this.next;
      this.readTunnel(from);
    }
  }

  private readTunnel(from: number): void {
    const [to, timeCell] = [placeOf(at(this.cells, this.next).text), at(this.cells, this.next + 1)];
    const name = `from ${labelOf(from)} to ${labelOf(to)}`;
    const time = wholeNumber(timeCell);
    if (!time || time > LIMITS.time) {
      this.refuse(this.next + 1, {
        problem: `Expected the time ${name}, but found "${printable(timeCell.text)}".`,
        fix: `Write a whole number from 1 to ${formatNumber(LIMITS.time)}.`,
      });
    }
    if (this.tunnels.has(`${from} ${to}`)) {
      this.refuse(this.next, {
        problem: `The tunnel ${name} is listed twice.`,
        fix: "List each tunnel once. For several puzzles, or parallel tunnels, use the contest's form.",
      });
    }
    this.tunnels.set(`${from} ${to}`, { from, to, time });
  }

  /** A damaged first or last entry must not pass for talk. */
  private checkNeighbours(): void {
    const { cells, start, next } = this;
    const hasLines = at(cells, start).line < at(cells, next - 1).line;
    const isStray = cells[next]?.label === cells[next]?.text || looksNumeric(cells[next]);
    if (hasLines && !startsLine(cells, next) && isStray) this.refuseUnexpected(next);
    const before = [...Array(start).keys()].filter((index) => cells[index]?.line === cells[start - 1]?.line);
    const damaged = [...before, next].find((index) => this.lacksTime(index));
    if (damaged !== undefined) this.refuseUnexpected(damaged);
    if (isPair(cells, next) || isPair(cells, next + 1)) this.refuseUnexpected(next);
  }

  /** Two labels that name a listed tunnel are a marker in the sender's answer. Any other two are a new tunnel. */
  private lacksTime(index: number): boolean {
    const [before, from, to] = [-1, 0, 1].map((step) => this.cells[index + step]);
    if (before?.label || !from?.label || !to?.label || from.line !== to.line) return false;
    return !this.tunnels.has(`${placeOf(from.label)} ${placeOf(to.label)}`);
  }

  private countPlaces(tunnels: readonly Tunnel[]): number {
    const named = new Set([...this.entries.keys(), ...tunnels.map(({ to }) => to)]);
    const surface = Math.max(...named);
    const unnamed = [...Array(surface).keys()].find((place) => !named.has(place));
    const deadEnd = [...named].find((place) => place !== surface && !this.entries.has(place));
    const refuse = (problem: string, fix: string): never =>
      this.refuse(this.next - 1, { problem, fix, unfinished: true });
    if (unnamed !== undefined)
      refuse(
        `No tunnel starts or ends at ${labelOf(unnamed)}.`,
        'Label the places from A, the lair, with no letter left out.',
      );
    if (deadEnd !== undefined) {
      const label = labelOf(deadEnd);
      refuse(
        `No tunnel leads up from ${label}, but the surface is the last label, ${labelOf(surface)}.`,
        `Add the tunnels from ${label}. If it is a dead end, add a line "${label}:".`,
      );
    }
    return surface + 1;
  }

  private refuseUnexpected(index: number): never {
    const problem = `Expected a tunnel with its two places and its time, but found "${printable(at(this.cells, index).text)}".`;
    this.refuse(index, { problem, fix: HOW });
  }

  refuse(index: number, { problem, fix, unfinished }: RefusalDetails): never {
    throw new Refusal({ problem, fix, unfinished, position: positionOf(this.cells, index) });
  }
}

/** The numbers that stand alone above a list: of its places, of its tunnels, or of both. */
function countsAbove(tokens: readonly Token[], start: number): readonly Token[] {
  const first = [start - 2, start - 1].find(
    (index) => index >= 0 && startsLine(tokens, index) && tokens.slice(index, start).every(looksNumeric),
  );
  return first === undefined ? [] : tokens.slice(first, start);
}

/** Reads one puzzle that is written as a list of tunnels. Undefined if the text is in no such form. */
export function readTunnelList(tokens: readonly Token[]): Document | undefined {
  if (findList(tokens, findDataSet(tokens)) === undefined) return undefined;
  const cells = cellsOf(tokens.slice(0, MAX_TOKENS));
  const first = findFirstEntry(cells);
  if (first === undefined) return undefined;
  const counts = countsAbove(tokens, at(cells, first).index);
  const above = tokens.slice(0, at(cells, first).index - counts.length);
  if (findDataSet(above) !== undefined) return undefined;

  const reader = new ListReader(cells, first);
  const system = reader.read();
  const { places, tunnels } = system;
  const stated = counts.map(wholeNumber).join(' ');
  if (!['', `${places}`, `${tunnels.length}`, `${places} ${tunnels.length}`].includes(stated)) {
    reader.refuse(first - 1, {
      problem: `The list has ${countOf(places, 'place')} and ${countOf(tunnels.length, 'tunnel')}, which does not match the count above it.`,
      fix: 'Correct the list, or remove the count.',
      unfinished: true,
    });
  }
  const end = at(cells, reader.next - 1).index + 1;
  const finalZero = tokens[end]?.text === '0' ? tokens[end] : undefined;
  const below = tokens.slice(finalZero ? end + 1 : end);
  const gaps: Gap[] = [
    { kind: 'above', tokens: above },
    { kind: 'below', tokens: below },
  ];
  return {
    form: 'list',
    systems: [system],
    gaps: gaps.filter((gap) => gap.tokens.length > 0),
    punctuated: [],
    finalZero,
    hasDataSetsLeft: false,
  };
}
