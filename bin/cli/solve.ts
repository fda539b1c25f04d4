import { fstatSync } from 'node:fs';
import { readLocalFile } from '../../adapters/shared/local-file.js';
import { at } from '../../src/base/at.js';
import { printablePath } from '../../src/base/words.js';
import { type ShownDataSet, type SolvedInput, showDataSet } from '../../src/check/disproof.js';
import { drawAscii } from '../../src/puzzle/drawing/ascii.js';
import { colourDrawing, hasColour } from '../../src/puzzle/drawing/colour.js';
import { describeAnswer, describeMarker, formatOutput } from '../../src/puzzle/format.js';
import { readWithinLimit } from '../../src/puzzle/input/limits.js';
import { parse } from '../../src/puzzle/input/parse.js';
import { fitsPicture, TOO_LARGE_FOR_A_PICTURE } from '../../src/puzzle/picture/scene.js';
import { EXIT, printNotes, solveWithProgress, usageError, writeOutput } from './shell.js';

interface SolveFlags {
  readonly draw?: boolean;
  readonly png?: string;
  readonly json?: boolean;
  readonly seconds: number;
}

async function readInput(path: string | undefined): Promise<Uint8Array> {
  if (path === '-') return readWithinLimit(process.stdin);
  if (path !== undefined) return readLocalFile(path);
  const piped = fstatSync(0).isCharacterDevice() ? undefined : await readWithinLimit(process.stdin);
  return piped?.length ? piped : readLocalFile('markers.in');
}

/** A data set's answer and drawing, in colour if standard output supports that. */
export function describeDataSet(shown: ShownDataSet): string {
  const { dataSet, system, solution, markers, route, disproof } = shown;
  const words = disproof
    ? `${disproof}\n`
    : markers.map((marker) => `  ${describeMarker(marker)}\n`).join('');
  const drawing = drawAscii(system, markers, route);
  const coloured = hasColour(process.stdout) ? colourDrawing(drawing) : drawing;
  return `\nData set ${dataSet}: ${describeAnswer(solution)}\n${words}\n${coloured}\n`;
}

async function writePictures(path: string, { systems, solutions }: SolvedInput): Promise<void> {
  const { renderPicture } = await import('../../src/puzzle/picture/render.js');
  for (const [index, system] of systems.entries()) {
    const name = systems.length === 1 ? path : path.replace(/(\.png)?$/i, `-${index + 1}$1`);
    if (fitsPicture(system))
      writeOutput(name, await renderPicture({ system, markers: at(solutions, index).markers }));
    else printNotes([`Data set ${index + 1}. ${TOO_LARGE_FOR_A_PICTURE}`]);
  }
}

export async function solve(file: string | undefined, flags: SolveFlags): Promise<number> {
  // In `solve --png markers.in`, the picture would overwrite the input.
  if (flags.png !== undefined && (/\.(in|out|txt|csv)$/i.test(flags.png) || flags.png === file))
    throw usageError(
      `--png takes the name of a picture to write, as in --png out.png, not ${printablePath(flags.png)}.`,
    );
  const { systems, notes } = parse(await readInput(file));
  printNotes(notes);
  const solutions = solveWithProgress(systems, flags.seconds);
  const solved = { systems, solutions };

  if (flags.json) {
    const results = solutions.map((solution, index) =>
      flags.draw ? { ...solution, drawing: drawAscii(at(systems, index), solution.markers) } : solution,
    );
    process.stdout.write(`${JSON.stringify(results)}\n`);
  } else {
    process.stdout.write(formatOutput(solutions));
    if (flags.draw)
      for (const index of systems.keys())
        process.stdout.write(describeDataSet(showDataSet(solved, index + 1)));
  }
  if (flags.png !== undefined) await writePictures(flags.png, solved);

  if (solutions.every(({ proven }) => proven)) return EXIT.done;
  printNotes([
    'Time or memory ran out before every count was proved; those show their bounds. --seconds allows longer.',
  ]);
  return EXIT.notProved;
}
