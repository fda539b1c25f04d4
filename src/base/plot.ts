import { at } from './at.js';
import { formatNumber } from './words.js';

/** A value that holds from this time on. */
export interface DataPoint {
  readonly at: number;
  readonly value: number;
}

const COLUMNS = 28;
const ROWS = 5;

const dateOf = (moment: number): string => new Date(moment).toISOString().slice(0, 10);

/** A value over time in ASCII, within a phone's width: `first`, and then each change, oldest first, up to now. */
export function plot(title: string, first: number, changes: readonly DataPoint[], now: number): string {
  const start = at(changes, 0).at;
  const values = Array.from({ length: COLUMNS }, (_, column) => {
    const moment = start + ((now - start) * column) / (COLUMNS - 1);
    return column === 0 ? first : (changes.findLast((change) => change.at <= moment)?.value ?? first);
  });
  const [least, most] = [Math.min(...values), Math.max(...values)];
  const top = most === least ? 0 : ROWS - 1;
  const heights = values.map((value) => Math.round((top * (value - least)) / (most - least || 1)));
  const margin = formatNumber(most).length;
  const rows = Array.from({ length: top + 1 }, (_, fromTop) => {
    const row = top - fromTop;
    const label = row === top ? formatNumber(most) : row === 0 ? formatNumber(least) : '';
    // The rows that a jump passes are filled in, so that the line is unbroken.
    const marks = heights.map((height, column) => {
      const before = heights[column - 1] ?? height;
      return row === height || (row - height) * (row - before) < 0 ? '*' : ' ';
    });
    return `${label.padStart(margin)} |${marks.join('')}`.trimEnd();
  });
  const axis = [`+${'-'.repeat(COLUMNS)}`, ` ${dateOf(start).padEnd(COLUMNS - 'now'.length)}now`];
  return [title, ...rows, ...axis.map((line) => `${' '.repeat(margin + 1)}${line}`)].join('\n');
}
