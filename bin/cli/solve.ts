import { fstatSync } from 'node:fs';
import { readLocalFile } from '../../adapters/shared/local-file.js';
import { at } from '../../src/base/at.js';
import { printable } from '../../src/base/words.js';
import { type ShownDataSet, showDataSet } from '../../src/check/disproof.js';
import { drawAscii } from '../../src/puzzle/drawing/ascii.js';
import { colourDrawing, hasColour } from '../../src/puzzle/drawing/colour.js';
import { describeAnswer, describeMarker, formatOutput } from '../../src/puzzle/format.js';
import { readWithinLimit } from '../../src/puzzle/input/limits.js';
import { parse } from '../../src/puzzle/input/parse.js';
import { fitsPicture, TOO_LARGE_FOR_A_PICTURE } from '../../src/puzzle/picture/scene.js';
import type { Solution, TunnelSystem } from '../../src/puzzle/system.js';
import { EXIT, printNotes, readFlags, solveWithProgress, usageError, writeOutput } from './shell.js';
import { SUBCOMMANDS } from './subcommands.js';

type Renderer = typeof import('../../src/puzzle/picture/render.js');

async function readInput(path: string | undefined): Promise<Uint8Array> {
  if (path === '-') return readWithinLimit(process.stdin);
  if (path !== undefined) return readLocalFile(path);
  const piped = fstatSync(0).isCharacterDevice() ? undefined : await readWithinLimit(process.stdin);
  return piped?.length ? piped : readLocalFile('markers.in');
}

/** For standard output, in colour where that has it. */
export function describeDataSet({
  dataSet,
  system,
  solution,
  markers,
  route,
  disproof,
}: ShownDataSet): string {
  const words = disproof
    ? `${disproof}\n`
    : markers.map((marker) => `  ${describeMarker(marker)}\n`).join('');
  const drawing = drawAscii(system, markers, route);
  const shown = hasColour(process.stdout) ? colourDrawing(drawing) : drawing;
  return `\nData set ${dataSet}: ${describeAnswer(solution)}\n${words}\n${shown}\n`;
}

async function writePictures(
  path: string,
  systems: readonly TunnelSystem[],
  solutions: readonly Solution[],
  { renderPicture }: Renderer,
): Promise<void> {
  for (const [index, system] of systems.entries()) {
    const name = systems.length === 1 ? path : path.replace(/(\.png)?$/i, `-${index + 1}$1`);
    if (fitsPicture(system))
      writeOutput(name, await renderPicture({ system, markers: at(solutions, index).markers }));
    else printNotes([`Data set ${index + 1}. ${TOO_LARGE_FOR_A_PICTURE}`]);
  }
}

/** The renderer is passed in, because only the launcher knows the way to it from its bundle. */
export async function solve(args: string[], loadRenderer: () => Promise<Renderer>): Promise<number> {
  const { values: flags, positionals } = readFlags(args, SUBCOMMANDS.solve.flags, 1);
  // As in `solve --png markers.in`, where the input is taken for the picture's name.
  if (flags.png !== undefined && (/\.(in|out|txt|csv)$/i.test(flags.png) || flags.png === positionals[0]))
    throw usageError(
      `--png takes the name of a picture to write, as in --png out.png, not ${printable(flags.png, 200)}.`,
    );
  const { systems, notes } = parse(await readInput(positionals[0]));
  printNotes(notes);
  const solutions = solveWithProgress(systems, flags.seconds);

  if (flags.json) {
    const results = solutions.map((solution, index) =>
      flags.draw ? { ...solution, drawing: drawAscii(at(systems, index), solution.markers) } : solution,
    );
    process.stdout.write(`${JSON.stringify(results)}\n`);
  } else {
    process.stdout.write(formatOutput(solutions));
    if (flags.draw) {
      for (const index of systems.keys())
        process.stdout.write(describeDataSet(showDataSet({ systems, solutions }, index + 1)));
    }
  }
  if (flags.png !== undefined) await writePictures(flags.png, systems, solutions, await loadRenderer());

  if (solutions.every(({ proven }) => proven)) return EXIT.done;
  printNotes([
    'Time or memory ran out before every count was proved; those show their bounds. --seconds allows longer.',
  ]);
  return EXIT.notProved;
}
