import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, openSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join, resolve, sep } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { at } from '../../../src/base/at.js';
import { Refusal } from '../../../src/base/refusal.js';
import { printable } from '../../../src/base/words.js';
import { holdsAnswer, type Run } from '../../../src/check/stress/trial.js';
import { languageOf } from './languages.js';
import { killFamily, killStrays } from './processes.js';
import { INPUT_FILES, isPath, OUTPUT_FILES, type ScratchFolder } from './scratch-folder.js';

const FLOOD_BYTES = 1024 * 1024;
const FLOOD = { kind: 'flood', words: 'stopped after printing 1 MiB' } as const;
const MILLISECONDS_BETWEEN_SIZE_CHECKS = 100;
const STDERR_KEPT = 16 * 1024;
/** How long its pipes may stay open once a program has ended. */
const LINGER_MILLISECONDS = 250;

export interface ProgramRun extends Run {
  readonly status: number | null;
  /** Set if `stdout` holds this file, because the program wrote its answers there. */
  readonly outputFile?: string;
}

function cannotStart(name: string, { code }: NodeJS.ErrnoException): Refusal {
  const cause = { ENOENT: 'there is no such program', EACCES: 'it is not executable' }[code ?? ''];
  return new Refusal({
    problem: `Cannot run ${printable(name, 200)}: ${cause ?? code}.`,
    fix: 'Give the command as you would type it, as in -- python3 markers.py or -- ./markers.',
  });
}

function crashOf({ exitCode, signalCode }: ChildProcess): Run['mishap'] {
  if (exitCode === 0) return undefined;
  return { kind: 'crash', words: signalCode ? `killed by ${signalCode}` : `exit status ${exitCode}` };
}

/** Someone's solution, run again and again in a scratch folder. */
export class Program {
  private running?: ChildProcess;
  private words: readonly string[];

  constructor(
    private readonly command: readonly string[],
    readonly scratch: ScratchFolder,
  ) {
    this.words = command.map((word) => scratch.locate(word));
  }

  /** From now on, runs the program's own file and not its copy. Returns whether that changes anything. */
  useOriginal(): boolean {
    const before = this.words;
    this.words = this.command.map((word, index) =>
      isPath(word) && (index === 0 || languageOf(word)) ? resolve(word) : at(before, index),
    );
    return this.words.some((word, index) => word !== before[index]);
  }

  /** @throws {Refusal} if it cannot be started. */
  async run(input: string, milliseconds: number, inputTxt = input): Promise<ProgramRun> {
    const child = this.start(input, inputTxt);
    let mishap: Run['mishap'];
    let stdout = '';
    let stderr = '';
    const stop = (reason: Run['mishap']): void => {
      mishap ??= reason;
      killFamily(child);
    };
    child.stdout?.setEncoding('utf8').on('data', (text: string) => {
      if (stdout.length > FLOOD_BYTES) return;
      stdout += text;
      if (stdout.length > FLOOD_BYTES) stop(FLOOD);
    });
    child.stderr?.setEncoding('utf8').on('data', (text: string) => {
      stderr = (stderr + text).slice(-STDERR_KEPT);
    });
    const closed = new Promise<boolean>((done) => child.once('close', () => done(true)));
    const closesSoon = (): Promise<boolean> => Promise.race([closed, sleep(LINGER_MILLISECONDS, false)]);
    const timer = setTimeout(stop, milliseconds, {
      kind: 'timeout',
      words: `still running after ${Math.round(milliseconds / 100) / 10} s`,
    });
    const isFileFlooded = (): boolean => OUTPUT_FILES.some((name) => this.sizeOf(name) > FLOOD_BYTES);
    const watch = setInterval(() => isFileFlooded() && stop(FLOOD), MILLISECONDS_BETWEEN_SIZE_CHECKS);
    try {
      await once(child, 'exit');
    } catch (error) {
      throw cannotStart(this.command[0] ?? '', error as NodeJS.ErrnoException);
    } finally {
      clearTimeout(timer);
      clearInterval(watch);
      killFamily(child);
      this.running = undefined;
    }
    if (!(await closesSoon())) {
      killStrays(this.scratch.work);
      await closesSoon();
    }
    child.stdout?.destroy();
    child.stderr?.destroy();
    if (isFileFlooded()) mishap = FLOOD;
    // A stack trace should name the user's files, and not their copies.
    stderr = stderr.replaceAll(this.scratch.work + sep, '');
    const run = { mishap: mishap ?? crashOf(child), status: child.exitCode, stdout, stderr };
    const outputFile = OUTPUT_FILES.find((name) => this.sizeOf(name) > 0);
    if (!outputFile || mishap === FLOOD || holdsAnswer(stdout)) return run;
    return { ...run, outputFile, stdout: readFileSync(join(this.scratch.work, outputFile), 'utf8') };
  }

  /** Synchronous, so that it can be the last thing that this process does. */
  stop(): void {
    if (this.running) killFamily(this.running);
    killStrays(this.scratch.work);
  }

  private sizeOf(name: string): number {
    const stats = statSync(join(this.scratch.work, name), { throwIfNoEntry: false });
    return stats?.isFile() ? stats.size : 0;
  }

  private start(input: string, inputTxt: string): ChildProcess {
    const folder = this.scratch.work;
    for (const name of [...INPUT_FILES, ...OUTPUT_FILES])
      rmSync(join(folder, name), { force: true, recursive: true });
    const [markersIn, otherInput] = INPUT_FILES;
    writeFileSync(join(folder, markersIn), input);
    writeFileSync(join(folder, otherInput), inputTxt);
    // The program gets the file itself, because it could not open a pipe again as /dev/stdin.
    const stdin = openSync(join(folder, markersIn), 'r');
    const [name = '', ...args] = this.words;
    try {
      this.running = spawn(name, args, {
        cwd: folder,
        // Python would leave a __pycache__ beside a module from outside the scratch folder.
        env: { ...process.env, PWD: folder, ONLINE_JUDGE: '1', PYTHONDONTWRITEBYTECODE: '1' },
        stdio: [stdin, 'pipe', 'pipe'],
        detached: process.platform !== 'win32',
      });
      return this.running;
    } catch (error) {
      throw cannotStart(name, error as NodeJS.ErrnoException);
    } finally {
      closeSync(stdin);
    }
  }
}
