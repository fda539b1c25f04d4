import { resolve } from 'node:path';
import { readLocalFile } from '../../adapters/shared/local-file.js';
import { printablePath } from '../../src/base/words.js';
import { type CauseReport, checkOutput } from '../../src/check/output.js';
import { outputNotes, readOutput } from '../../src/check/read-output.js';
import { formatVerdicts, isWrong, summarise } from '../../src/check/verdicts.js';
import { TELL_APART } from '../../src/puzzle/coach/tell-apart.js';
import { formatInput } from '../../src/puzzle/format.js';
import { decode } from '../../src/puzzle/input/decode.js';
import { holdsDataSet } from '../../src/puzzle/input/find-start.js';
import { parse } from '../../src/puzzle/input/parse.js';
import { replaceFile } from './replace-file.js';
import { EXIT, printNotes, solveWithProgress, usageError } from './shell.js';
import { describeDataSet } from './solve.js';

interface CheckFlags {
  readonly save?: string;
  readonly tellApart?: string;
  readonly seconds: number;
}

function describeCause({ words, example, canTellApart }: CauseReport, written?: string): string {
  if (example) return `${words}\nA tiny input that shows it:\n${formatInput(example.systems).trimEnd()}`;
  if (!canTellApart) return `${words} markers stress finds a tiny input that your program gets wrong.`;
  return written === undefined
    ? `${words} --tell-apart FILE writes a small input that can settle it.`
    : `${words} Run your program on ${printablePath(written)}, and check that output.`;
}

export async function check(
  inFile: string | undefined,
  outFile: string | undefined,
  flags: CheckFlags,
): Promise<number> {
  if (inFile === undefined || outFile === undefined)
    throw usageError('markers check needs two files: the input and the output.');
  const files = [inFile, outFile];
  for (const [flag, target] of Object.entries({ '--save': flags.save, '--tell-apart': flags.tellApart })) {
    if (target !== undefined && files.some((path) => resolve(path) === resolve(target)))
      throw usageError(`${flag} would overwrite a file that is being checked.`);
  }
  const [first = '', second = ''] = (await Promise.all(files.map(readLocalFile))).map(decode);
  const [input, output] = !holdsDataSet(first) && holdsDataSet(second) ? [second, first] : [first, second];

  const { systems, notes } = parse(input);
  printNotes([...notes, ...outputNotes(output)]);
  const solutions = solveWithProgress(systems, flags.seconds);
  const solved = { systems, solutions };
  const { lines, misprint, cause, shown, failing } = checkOutput(solved, readOutput(output), 'first');
  process.stdout.write(`${formatVerdicts(lines)}\n\n${summarise(lines)}\n`);
  if (shown) {
    if (misprint) process.stdout.write(`${misprint}\n`);
    if (cause) process.stdout.write(`${describeCause(cause, flags.tellApart)}\n`);
    const title = failing.length > 1 ? 'As a markers.in, with those before it' : 'As a markers.in of its own';
    process.stdout.write(`${describeDataSet(shown)}\n${title}:\n${formatInput(failing)}`);
    if (flags.save !== undefined) replaceFile(flags.save, formatInput(failing));
  }
  if (flags.tellApart !== undefined) replaceFile(flags.tellApart, formatInput(TELL_APART));
  if (lines.some(isWrong)) return EXIT.wrongAnswer;
  return solutions.every(({ proven }) => proven) ? EXIT.done : EXIT.notProved;
}
