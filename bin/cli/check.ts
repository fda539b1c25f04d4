import { resolve } from 'node:path';
import { readLocalFile } from '../../adapters/local-file.js';
import { at } from '../../src/at.js';
import {
  describeCauses,
  formatVerdicts,
  isWrong,
  judgeOutput,
  summarise,
} from '../../src/puzzle/coach/judge-output.js';
import { outputNotes, readOutput } from '../../src/puzzle/coach/read-output.js';
import { formatInput } from '../../src/puzzle/format.js';
import { decode } from '../../src/puzzle/input/decode.js';
import { holdsDataSet } from '../../src/puzzle/input/find-start.js';
import { parse } from '../../src/puzzle/input/parse.js';
import { EXIT, printNotes, readFlags, solveWithProgress, usageError, writeOutput } from './shell.js';
import { describeDataSet } from './solve.js';

export async function check(args: string[]): Promise<number> {
  const { values: flags, positionals } = readFlags(
    args,
    { seconds: { type: 'string' }, save: { type: 'string' } },
    2,
  );
  if (positionals.length < 2) throw usageError('markers check needs two files: the input and the output.');
  if (positionals.some((path) => flags.save !== undefined && resolve(path) === resolve(flags.save)))
    throw usageError('--save would overwrite a file that is being checked.');
  const [first = '', second = ''] = (await Promise.all(positionals.map(readLocalFile))).map(decode);
  const [input, output] = !holdsDataSet(first) && holdsDataSet(second) ? [second, first] : [first, second];

  const { systems, notes } = parse(input);
  printNotes([...notes, ...outputNotes(output)]);
  const solutions = solveWithProgress(systems, flags.seconds);
  const report = judgeOutput(systems, solutions, readOutput(output));
  process.stdout.write(
    `${[formatVerdicts(report), '', summarise(report), ...describeCauses(report)].join('\n')}\n`,
  );

  const wrong = report.lines.findIndex(isWrong);
  const system = systems[wrong];
  if (system) {
    const alone = formatInput([system]);
    process.stdout.write(
      `${describeDataSet(wrong + 1, system, at(solutions, wrong))}\nAs a markers.in of its own:\n${alone}`,
    );
    if (flags.save !== undefined) writeOutput(flags.save, alone);
  }
  if (wrong !== -1) return EXIT.wrongAnswer;
  return solutions.every(({ proven }) => proven) ? EXIT.done : EXIT.notProved;
}
