import { at } from '../base/at.js';
import { countOf } from '../base/words.js';
import { formatAnswer } from '../puzzle/format.js';
import type { Answer, Solution } from '../puzzle/system.js';
import type { OutputLine } from './read-output.js';

type AnswerVerdict = 'right' | 'wrong time' | 'wrong count' | 'not proved';
type Verdict = AnswerVerdict | 'not two numbers' | 'missing' | 'extra';

export interface JudgedLine {
  readonly verdict: Verdict;
  readonly expected: string;
  readonly given: string;
}

export const isWrong = ({ verdict }: JudgedLine): boolean => verdict !== 'right' && verdict !== 'not proved';

export function judgeAnswer({ time, count }: Answer, solution: Solution): AnswerVerdict {
  if (time !== solution.time) return 'wrong time';
  const upperBound = solution.markers.length;
  if (count > upperBound || count < (solution.lowerBound ?? upperBound)) return 'wrong count';
  return solution.proven ? 'right' : 'not proved';
}

function judgeLine(line: OutputLine | undefined, solution: Solution | undefined): Verdict {
  if (!solution) return 'extra';
  if (!line) return 'missing';
  return line.answer ? judgeAnswer(line.answer, solution) : 'not two numbers';
}

export function judgeOutput(solutions: readonly Solution[], output: readonly OutputLine[]): JudgedLine[] {
  return Array.from({ length: Math.max(solutions.length, output.length) }, (_, index) => ({
    verdict: judgeLine(output[index], solutions[index]),
    expected: solutions[index] ? formatAnswer(solutions[index]) : '-',
    given: output[index]?.text ?? '-',
  }));
}

/** If every wrong line holds the right numbers, says what is wrong with the way they are written. */
export function describeMisprint(lines: readonly JudgedLine[]): string | undefined {
  const wrong = lines.filter(isWrong);
  if (wrong.length === 0) return undefined;
  if (
    wrong.every(({ given, expected }) => given.split(' ').reverse().join(' ') === expected && given !== '-')
  )
    return 'The numbers are right, but the other way round: the time comes first.';
  return wrong.every(({ given, expected }) => given.endsWith(` ${expected}`) && /^\D/.test(given))
    ? 'The numbers are right, but a contest judge wants nothing else on their line.'
    : undefined;
}

export function summarise(lines: readonly JudgedLine[]): string {
  const count = (verdict: Verdict): number => lines.filter((line) => line.verdict === verdict).length;
  const remarks = [
    `${count('right')} of ${countOf(lines.length - count('extra'), 'data set')} right`,
    count('missing') > 0 && countOf(count('missing'), 'missing line'),
    count('extra') > 0 && countOf(count('extra'), 'extra line'),
    count('not proved') > 0 && `${count('not proved')} not proved either way`,
  ];
  return `${remarks.filter(Boolean).join(', ')}.`;
}

export function formatVerdicts(lines: readonly JudgedLine[]): string {
  const rows = [
    ['set', 'expected', 'given', 'verdict'],
    ...lines.map(({ expected, given, verdict }, index) => [String(index + 1), expected, given, verdict]),
  ];
  const widths = at(rows, 0).map((_, column) => Math.max(...rows.map((row) => at(row, column).length)));
  const pad = (cell: string, column: number): string => cell.padEnd(at(widths, column));
  return rows.map((row) => row.map(pad).join('  ').trimEnd()).join('\n');
}
