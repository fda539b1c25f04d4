import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { Refusal } from '../../../src/base/refusal.js';
import { printable } from '../../../src/base/words.js';
import { containsAnswer, judgeRun, type Trial } from '../../../src/check/stress/trial.js';
import { formatInput } from '../../../src/puzzle/format.js';
import { SMALLEST_SYSTEM } from '../../../src/puzzle/generator/sketch.js';
import { parse } from '../../../src/puzzle/input/parse.js';
import { SAMPLE } from '../../../src/puzzle/sample.js';
import { printNotes } from '../shell.js';
import type { Program, ProgramRun } from './program.js';
import { describeStderr, HOW_TO_READ } from './report.js';
import { INPUT_FILES, OUTPUT_FILES } from './scratch-folder.js';

/** What interpreters, loaders and shells print when they cannot get as far as the program's first line. */
const START_UP_ERRORS: readonly RegExp[] = [
  /can't open (file|perl script)|cannot open .*No such file|\(LoadError\)/i,
  /No module named|Cannot find (module|package)|can't find '__main__'/,
  /\n(Syntax|Indentation|Tab)Error: .*\s*$/,
  /^SyntaxError: .*\n\s+at .*\(node:internal\/(modules|vm)/m,
  /Could not find or load main class|Main method not found|Unable to access jarfile|no main manifest/,
  /UnsupportedClassVersionError|error: compilation failed|Could not create the Java Virtual Machine/,
  /error while loading shared libraries|Library not loaded/,
];
/** A shell ends with one of these when it cannot run a command. */
const COMMAND_NOT_RUN_STATUSES = [126, 127];
const MISSING_FILE = /No such file or directory|ENOENT|FileNotFoundException|NoSuchFileException/;

const HOW_TO_WRITE = `Print the answers, or write them to ${OUTPUT_FILES.join(' or ')}.`;
const MAX_OUTPUT_FILE_BYTES = 4096;

const crashedWithoutOutput = ({ abnormalExit, stdout }: ProgramRun): boolean =>
  abnormalExit?.kind === 'crash' && stdout.trim() === '';

function neverStarted(run: ProgramRun): boolean {
  if (!crashedWithoutOutput(run) || run.stderr === '') return false;
  return (
    COMMAND_NOT_RUN_STATUSES.includes(run.status ?? 0) ||
    START_UP_ERRORS.some((sign) => sign.test(run.stderr))
  );
}

async function runSample(program: Program, timeout: number): Promise<ProgramRun> {
  const run = await program.run(SAMPLE, timeout);
  if (!neverStarted(run)) return run;
  throw new Refusal({
    problem: `The program never started, so nothing was tested.\n${describeStderr(run.stderr)}`,
  });
}

/** The copy of a program cannot start if it imports from above the current folder, but the original can. */
async function start(program: Program, timeout: number): Promise<ProgramRun> {
  try {
    return await runSample(program, timeout);
  } catch (error) {
    if (!(error instanceof Refusal && program.useOriginal())) throw error;
    const run = await runSample(program, timeout);
    printNotes(['The program does not start from a copy of this folder, so its original file is run.']);
    return run;
  }
}

/** The time of the last change to each small file at the top of a folder. */
function smallFiles(folder: string): Map<string, number> {
  const changed = new Map<string, number>();
  for (const name of readdirSync(folder)) {
    const stats = statSync(join(folder, name), { throwIfNoEntry: false });
    if (stats?.isFile() && stats.size <= MAX_OUTPUT_FILE_BYTES) changed.set(name, stats.mtimeMs);
  }
  return changed;
}

/** Puts one data set in input.txt and three everywhere else, and counts the answers. */
async function readsInputTxt(program: Program, sample: Trial, timeout: number): Promise<boolean> {
  if (sample.output.length < sample.systems.length || sample.abnormalExit) return false;
  const run = await program.run(SAMPLE, timeout, formatInput([SMALLEST_SYSTEM]));
  return judgeRun([SMALLEST_SYSTEM], run).output.length < sample.output.length;
}

/**
 * Runs the statement's sample, and says which files the program turns out to use.
 * @throws {Refusal} if the fault lies in the set-up and not in the solution.
 */
export async function trySample(program: Program, timeout: number): Promise<Trial> {
  const folder = program.scratch.work;
  const before = smallFiles(folder);
  const run = await start(program, timeout);
  if (crashedWithoutOutput(run) && MISSING_FILE.test(run.stderr)) {
    const problem = `The program stopped at a missing file, so nothing was tested. ${HOW_TO_READ}`;
    throw new Refusal({ problem: `${problem}\n${describeStderr(run.stderr)}` });
  }
  if (!run.abnormalExit && run.stdout.trim() === '') {
    for (const [name, changed] of smallFiles(folder)) {
      const isInput = INPUT_FILES.some((input) => input === name);
      if (isInput || changed === before.get(name)) continue;
      if (containsAnswer(readFileSync(join(folder, name), 'utf8')))
        throw new Refusal({
          problem: `The program writes its answers to ${printable(name)}.`,
          fix: HOW_TO_WRITE,
        });
    }
  }
  const sample = judgeRun(parse(SAMPLE).systems, run);
  if (await readsInputTxt(program, sample, timeout))
    printNotes(['The program reads input.txt, so each input is put there.']);
  if (run.outputFile)
    printNotes([`The program writes ${run.outputFile}, so its answers are read from there.`]);
  return sample;
}
