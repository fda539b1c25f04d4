import { randomInt } from 'node:crypto';
import { constants } from 'node:os';
import { resolve } from 'node:path';
import { at } from '../../../src/base/at.js';
import { SECOND } from '../../../src/base/clock.js';
import { MAX_SEED, Random } from '../../../src/base/random.js';
import { countOf, listSome, printable, printablePath } from '../../../src/base/words.js';
import { formatInput } from '../../../src/puzzle/format.js';
import { replaceFile } from '../replace-file.js';
import { EXIT, printNotes, showProgress, usageError } from '../shell.js';
import { build, staleBinaryNotes } from './build.js';
import { Program } from './program.js';
import { describeFailure } from './report.js';
import { ScratchFolder } from './scratch-folder.js';
import { Session } from './session.js';
import { trySample } from './set-up.js';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'] as const;

interface StressFlags {
  /** The words after `--`. */
  readonly command: readonly string[];
  readonly seed?: number;
  readonly seconds: number;
  readonly timeout: number;
  readonly save?: string;
}

function checkArguments(args: readonly string[], { command, save }: StressFlags): void {
  if (args.length - command.length !== (command[0] ? 0 : 1)) {
    throw usageError(
      'markers stress takes one file, as in markers stress markers.cpp. Anything else needs -- and then a command, as in markers stress -- python3 markers.py.',
    );
  }
  const target = save === undefined ? undefined : resolve(save);
  if (target !== resolve('markers.in') && args.some((word) => resolve(word) === target))
    throw usageError('--save would overwrite a file that the command names.');
}

async function findFailure(program: Program, seed: number, flags: StressFlags): Promise<number> {
  const { seconds, timeout, save } = flags;
  const session = new Session(program, new Random(seed), timeout * SECOND);
  const sample = await trySample(program, timeout * SECOND);
  const found = sample.failure ? sample : await session.search(seconds * SECOND);
  showProgress('');
  if (!found) {
    const passed = countOf(session.passedDataSets, 'data set');
    process.stdout.write(`Nothing failed: ${passed} right in ${seconds} s, from seed ${seed}.\n`);
    return EXIT.done;
  }
  const smallest = await session.shrink(found);
  const findings = await session.investigate(smallest);
  showProgress('');
  const onSample = sample.failure ? "The statement's sample fails too. " : '';
  process.stdout.write(`${describeFailure(smallest, findings)}\n${onSample}Found with --seed ${seed}.\n`);
  if (save !== undefined) {
    replaceFile(save, formatInput(smallest.systems));
    process.stdout.write(`Saved the input as ${printablePath(save)}.\n`);
  }
  return EXIT.wrongAnswer;
}

export async function stress(args: string[], flags: StressFlags): Promise<number> {
  checkArguments(args, flags);
  const { seed = randomInt(MAX_SEED) } = flags;
  const scratch = new ScratchFolder();
  let program: Program | undefined;
  const cleanUp = (): void => {
    showProgress('');
    program?.stop();
    scratch.remove();
  };
  // The program has a process group of its own, which Ctrl-C does not reach.
  const interrupt = (signal: NodeJS.Signals): void => {
    showProgress('');
    process.stderr.write(`Stopped. --seed ${seed} runs the same inputs again.\n`);
    process.exit(128 + constants.signals[signal]);
  };
  process.on('exit', cleanUp);
  for (const signal of SIGNALS) process.on(signal, interrupt);
  try {
    const command = flags.command[0] ? flags.command : await build(at(args, 0), scratch.build);
    printNotes(staleBinaryNotes(command));
    const leftOut = scratch.copyCurrentFolder(command).map((path) => printable(path));
    if (leftOut.length > 0)
      printNotes([
        `This folder is too large to copy whole. The program will not see ${listSome(leftOut, 3)}.`,
      ]);
    program = new Program(command, scratch);
    return await findFailure(program, seed, flags);
  } finally {
    cleanUp();
    process.off('exit', cleanUp);
    for (const signal of SIGNALS) process.off(signal, interrupt);
  }
}
