import { at } from '../../base/at.js';
import { Refusal } from '../../base/refusal.js';
import { countOf, formatNumber, listSome, printable } from '../../base/words.js';
import { positionOf, startsLine, type Token, wholeNumber } from '../../language/lexer/tokens.js';
import { isLabel, labelOf, placeOf, type Tunnel, type TunnelSystem } from '../system.js';
import { findInterruption, type Gap } from './gaps.js';
import { LIMITS } from './limits.js';
import { findRouteProblem } from './routes.js';

/** Reads one data set word by word, as the contest does. Lines matter only for finding interruptions and in errors. */
export class DataSetReader {
  /** The index of the first token not read yet. */
  next: number;
  /** What stood between its rows. */
  readonly gaps: Gap[] = [];
  private places = 0;
  private readonly tunnels: Tunnel[] = [];
  private readonly rowStarts = new Map<number, number>();

  constructor(
    private readonly tokens: readonly Token[],
    readonly start: number,
    private readonly dataSet: number,
  ) {
    this.next = start;
  }

  read(): TunnelSystem {
    if (isLabel(at(this.tokens, this.start).text))
      this.refuseUnexpected('the number of places', 'Put that number first, above the rows.');
    this.places = this.readNumber('the number of places', 1, LIMITS.places);
    while (this.rowStarts.size < this.places) {
      this.passInterruption();
      this.readRow();
    }
    if (this.gaps.length > 0) this.passInterruption();
    const system = { places: this.places, tunnels: this.tunnels };
    const found = findRouteProblem(system);
    if (found) this.refuse(this.rowStarts.get(found.place) ?? this.start, found.problem, found.fix);
    return system;
  }

  private passInterruption(): void {
    const { size } = this.rowStarts;
    const gap = findInterruption(this.tokens, this.next, {
      nextLabel: size < this.places ? labelOf(size) : undefined,
      hasColumn: size === 0 || this.gaps[0]?.kind === 'beside',
    });
    if (!gap) return;
    this.gaps.push(gap);
    this.next += gap.tokens.length;
    if (gap.kind === 'beside') this.passInterruption();
  }

  private readRow(): void {
    const rowStart = this.next;
    if (!isLabel(this.tokens[rowStart]?.text ?? '')) this.refuseMissingRow();
    const from = this.readLabel('a row');
    const label = labelOf(from);
    const earlier = this.rowStarts.get(from);
    if (earlier !== undefined) {
      const problem = `${label} has a second row; its first is on line ${at(this.tokens, earlier).line}.`;
      this.refuseMisread(rowStart, problem, 'Give each place exactly one row.');
    }
    this.rowStarts.set(from, rowStart);
    const count = this.readNumber(`the number of tunnels from ${label}`, 0, LIMITS.tunnels);
    if (this.tunnels.length + count > LIMITS.tunnels) {
      const problem = `The system passes the limit of ${formatNumber(LIMITS.tunnels)} tunnels.`;
      this.refuse(this.next - 1, problem, 'Use fewer tunnels.');
    }
    for (let number = 1; number <= count; number++) {
      const to = this.readLabel(`tunnel ${number} of ${count} from ${label}`);
      const time = this.readTime(label, labelOf(to));
      this.tunnels.push({ from, to, time });
    }
  }

  private readTime(from: string, to: string): number {
    const { tokens, next } = this;
    const endsRowsLine = next < tokens.length && startsLine(tokens, next) && !startsLine(tokens, next - 1);
    if (endsRowsLine && (isLabel(at(tokens, next).text) || at(tokens, next).text === '0')) {
      const problem = `The row for ${from} ends without the time to ${to}.`;
      this.refuseMisread(next - 1, problem, `Write the time after ${to}.`);
    }
    return this.readNumber(`the time from ${from} to ${to}`, 1, LIMITS.time);
  }

  private readNumber(what: string, min: number, max: number): number {
    const value = wholeNumber(this.tokens[this.next]);
    if (value !== undefined && value >= min && value <= max) {
      this.next++;
      return value;
    }
    const fix = `Write a whole number from ${min} to ${formatNumber(max)}.`;
    if (value === undefined || value < min) this.refuseUnexpected(what, fix);
    const found = printable(at(this.tokens, this.next).text);
    this.refuse(this.next, `Found ${found} as ${what}, past the limit of ${formatNumber(max)}.`, fix);
  }

  private readLabel(owner: string): number {
    const text = this.tokens[this.next]?.text ?? '';
    if (isLabel(text) && placeOf(text) < this.places) {
      this.next++;
      return placeOf(text);
    }
    const range = `A to ${labelOf(this.places - 1)}`;
    if (!isLabel(text)) {
      this.refuseUnexpected(`a label for ${owner}`, `Write a label from ${range}, or correct the count.`);
    }
    const labels =
      this.places === 1
        ? '1 place has only the label A'
        : `${formatNumber(this.places)} places have the labels ${range}`;
    const problem = `Unknown label "${text}": ${labels}.`;
    this.refuseMisread(this.next, problem, 'Correct the label, or the number of places.');
  }

  private refuseMissingRow(): never {
    const missing = Array.from({ length: this.places }, (_, place) => place)
      .filter((place) => !this.rowStarts.has(place))
      .map(labelOf);
    this.refuseUnexpected(
      `row ${this.rowStarts.size + 1} of ${this.places} (none yet for ${listSome(missing, 5)})`,
      'Give each place a row, or correct the number of places.',
    );
  }

  private refuseUnexpected(expected: string, fix: string): never {
    const token = this.tokens[this.next];
    const found = token ? `found "${printable(token.text)}"` : 'the input ends';
    this.refuseMisread(this.next, `Expected ${expected}, but ${found}.`, fix);
  }

  /** After a wrong tunnel count every word is misread, so the error names the first row with a wrong count. */
  private refuseMisread(index: number, problem: string, fix: string): never {
    for (const rowStart of this.rowStarts.values()) {
      const listed = this.tunnelsOnLine(rowStart);
      const stated = wholeNumber(this.tokens[rowStart + 1]);
      if (listed === undefined || stated === undefined || listed === stated) continue;
      const label = at(this.tokens, rowStart).text.toUpperCase();
      this.refuse(
        rowStart + 1,
        `The row for ${label} says ${countOf(stated, 'tunnel')} but lists ${listed}.`,
        `Change the count to ${listed}, or correct the list.`,
      );
    }
    this.refuse(index, problem, fix);
  }

  /** Undefined unless the row has a line to itself, made of label and number pairs. */
  private tunnelsOnLine(rowStart: number): number | undefined {
    const { line } = at(this.tokens, rowStart);
    if (!startsLine(this.tokens, rowStart)) return undefined;
    let end = rowStart;
    for (; this.tokens[end]?.line === line; end += 2) {
      const number = this.tokens[end + 1];
      const isPair = isLabel(at(this.tokens, end).text) && number?.line === line && /\d/.test(number.text);
      if (!isPair) return undefined;
    }
    return (end - rowStart) / 2 - 1;
  }

  private refuse(index: number, problem: string, fix?: string): never {
    const shown = positionOf(this.tokens, Math.min(index, this.tokens.length - 1));
    const unfinished = index >= this.tokens.length;
    throw new Refusal({ problem, fix, unfinished, position: { ...shown, dataSet: this.dataSet } });
  }
}
