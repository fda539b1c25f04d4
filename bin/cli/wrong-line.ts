import { disprove } from '../../src/puzzle/coach/disproof.js';
import type { Answer } from '../../src/puzzle/coach/mistakes.js';
import { drawAscii } from '../../src/puzzle/drawing/ascii.js';
import { colourDrawing, hasColour } from '../../src/puzzle/drawing/colour.js';
import { describeAnswer } from '../../src/puzzle/format.js';
import type { Solution, TunnelSystem } from '../../src/puzzle/system.js';
import { describeDataSet } from './solve.js';

/** A data set drawn to show why the given answer cannot be right, or with none given, just solved. */
export function describeWrongLine(
  dataSet: number,
  system: TunnelSystem,
  solution: Solution,
  given: Answer | undefined,
): string {
  if (!given) return describeDataSet(dataSet, system, solution);
  const { words, markers, route } = disprove(system, solution, given);
  const drawing = drawAscii(system, markers, route);
  const shown = hasColour(process.stdout) ? colourDrawing(drawing) : drawing;
  return `\nData set ${dataSet}: ${describeAnswer(solution)}\n${words}\n\n${shown}\n`;
}
