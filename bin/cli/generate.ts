import { randomInt } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { MAX_SEED } from '../../src/base/random.js';
import { Refusal } from '../../src/base/refusal.js';
import { countOf, printablePath } from '../../src/base/words.js';
import { DIFFICULTIES } from '../../src/puzzle/generator/difficulty.js';
import { generateTestFiles } from '../../src/puzzle/generator/test-files.js';
import { replaceFile } from './replace-file.js';
import { EXIT, printNotes, usageError, withFileErrors, writeOutput } from './shell.js';

interface GenerateFlags {
  readonly out?: string;
  readonly package?: string;
  readonly seed?: number;
  readonly count?: number;
  readonly difficulty?: string;
  readonly thorough?: boolean;
}

function makeFolder(folder: string): void {
  withFileErrors('create', folder, () => mkdirSync(folder, { recursive: true }));
}

async function writePackage(folder: string, seed: number): Promise<number> {
  if (folder === '') throw usageError('--package needs the folder to write to.');
  const shown = printablePath(folder);
  if (existsSync(folder) && withFileErrors('write to', folder, () => readdirSync(folder)).length > 0)
    throw new Refusal({ problem: `${shown} is not empty.`, fix: 'Give --package a new or empty folder.' });
  const { problemPackage } = await import('../../src/puzzle/package/problem-package.js');
  for (const [path, content] of Object.entries(problemPackage(seed))) {
    makeFolder(dirname(join(folder, path)));
    writeOutput(join(folder, path), content);
  }
  process.stdout.write(
    `Wrote a problem package to ${shown}, from seed ${seed}. It holds solutions, so keep it from the contestants.\n`,
  );
  if (!/^[a-z0-9]+$/.test(basename(resolve(folder))))
    printNotes(["Kattis takes the folder's name as the problem's id, and allows only a-z and 0-9 in it."]);
  return EXIT.done;
}

export async function generate(flags: GenerateFlags): Promise<number> {
  const { seed = randomInt(MAX_SEED), count, thorough: isThorough } = flags;
  if (flags.package !== undefined) {
    const other = Object.keys(flags).find((flag) => flag !== 'package' && flag !== 'seed');
    if (other) throw usageError(`--package chooses its own files, so it does not go with --${other}.`);
    return writePackage(flags.package, seed);
  }
  const difficulty = DIFFICULTIES.find((level) => level === flags.difficulty);
  if (flags.difficulty !== undefined && !difficulty)
    throw usageError(`--difficulty takes one of ${DIFFICULTIES.join(', ')}.`);
  // There is no default, because the current folder may well hold someone's own markers.in.
  const folder = flags.out;
  if (!folder) throw usageError('markers generate needs --out DIR or --package DIR, the folder to write to.');

  const { input, output, difficulties } = generateTestFiles({ seed, count, difficulty, isThorough });
  makeFolder(folder);
  replaceFile(join(folder, 'markers.in'), input);
  replaceFile(join(folder, 'markers.out'), output);
  process.stdout.write(
    `Wrote markers.in and markers.out to ${printablePath(folder)}: ${countOf(difficulties.length, isThorough ? 'thorough data set' : 'data set')} from seed ${seed}.\n`,
  );
  return EXIT.done;
}
