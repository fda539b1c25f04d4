import { type ChildProcess, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { join, resolve, sep } from 'node:path';
import { at } from '../../../src/base/at.js';
import { Refusal } from '../../../src/base/refusal.js';
import { withTimeout } from '../../../src/base/timeout.js';
import { printablePath } from '../../../src/base/words.js';
import { containsAnswer, type Run } from '../../../src/check/stress/trial.js';
import { languageOf } from './languages.js';
import { INPUT_FILES, isPath, OUTPUT_FILES, type ScratchFolder } from './scratch-folder.js';

const MAX_OUTPUT_BYTES = 1024 * 1024;
const FLOOD = { kind: 'flood', message: 'stopped after printing 1 MiB' } as const;
const SIZE_CHECK_INTERVAL_MS = 100;
const MAX_STDERR_LENGTH = 16 * 1024;
/** Pipes that stay open this long after the program has ended are held by a process that it started. */
const PIPE_CLOSE_TIMEOUT_MS = 250;

export interface ProgramRun extends Run {
  readonly status: number | null;
  /** Set if `stdout` holds this file, because the program wrote its answers there. */
  readonly outputFile?: string;
}

function cannotStart(name: string, { code }: NodeJS.ErrnoException): Refusal {
  const cause = { ENOENT: 'there is no such program', EACCES: 'it is not executable' }[code ?? ''];
  return new Refusal({
    problem: `Cannot run ${printablePath(name)}: ${cause ?? code}.`,
    fix: 'Give the command as you would type it, as in -- python3 markers.py or -- ./markers.',
  });
}

function crashOf({ exitCode, signalCode }: ChildProcess): Run['abnormalExit'] {
  if (exitCode === 0) return undefined;
  return { kind: 'crash', message: signalCode ? `killed by ${signalCode}` : `exit status ${exitCode}` };
}

function ignoringErrors(act: () => void): void {
  try {
    act();
  } catch {
    // The process has ended already, or is another user's.
  }
}

/** Kills a program and every process that it started. */
function killProcessGroup({ pid, exitCode }: ChildProcess): void {
  if (pid === undefined) return;
  if (process.platform !== 'win32') ignoringErrors(() => process.kill(-pid, 'SIGKILL'));
  else if (exitCode === null) spawnSync('taskkill', ['/pid', String(pid), '/t', '/f']);
}

/** Kills processes that left the group, as `timeout` and daemons do. On Linux, their working folder identifies them. */
function killProcessesIn(scratchFolder: string): void {
  if (process.platform !== 'linux') return;
  for (const pid of fs.readdirSync('/proc').filter((name) => /^\d+$/.test(name))) {
    ignoringErrors(() => {
      if (fs.readlinkSync(`/proc/${pid}/cwd`) !== scratchFolder) return;
      const afterName = fs.readFileSync(`/proc/${pid}/stat`, 'utf8').replace(/^.*\) /s, '');
      const terminal = afterName.split(' ')[4];
      // The program is given no terminal, so a process that has one is the user's own shell.
      if (terminal === '0') process.kill(Number(pid), 'SIGKILL');
    });
  }
}

/** Someone's solution, run again and again in a scratch folder. */
export class Program {
  private running?: ChildProcess;
  private argv: readonly string[];

  constructor(
    private readonly command: readonly string[],
    readonly scratch: ScratchFolder,
  ) {
    this.argv = command.map((word) => scratch.locate(word));
  }

  /** From now on, runs the program's own file and not its copy. Returns whether that changes anything. */
  useOriginal(): boolean {
    const before = this.argv;
    this.argv = this.command.map((word, index) =>
      isPath(word) && (index === 0 || languageOf(word)) ? resolve(word) : at(before, index),
    );
    return this.argv.some((word, index) => word !== before[index]);
  }

  /** @throws {Refusal} if it cannot be started. */
  async run(input: string, milliseconds: number, inputTxt = input): Promise<ProgramRun> {
    const child = this.start(input, inputTxt);
    let abnormalExit: Run['abnormalExit'];
    let stdout = '';
    let stderr = '';
    const stop = (reason: Run['abnormalExit']): void => {
      abnormalExit ??= reason;
      killProcessGroup(child);
    };
    child.stdout?.setEncoding('utf8').on('data', (text: string) => {
      if (stdout.length > MAX_OUTPUT_BYTES) return;
      stdout += text;
      if (stdout.length > MAX_OUTPUT_BYTES) stop(FLOOD);
    });
    child.stderr?.setEncoding('utf8').on('data', (text: string) => {
      stderr = (stderr + text).slice(-MAX_STDERR_LENGTH);
    });
    const closed = new Promise<boolean>((done) => child.once('close', () => done(true)));
    const timer = setTimeout(stop, milliseconds, {
      kind: 'timeout',
      message: `still running after ${Math.round(milliseconds / 100) / 10} s`,
    });
    const isFileFlooded = (): boolean => OUTPUT_FILES.some((name) => this.sizeOf(name) > MAX_OUTPUT_BYTES);
    const watch = setInterval(() => isFileFlooded() && stop(FLOOD), SIZE_CHECK_INTERVAL_MS);
    try {
      await once(child, 'exit');
    } catch (error) {
      throw cannotStart(this.command[0] ?? '', error as NodeJS.ErrnoException);
    } finally {
      clearTimeout(timer);
      clearInterval(watch);
      killProcessGroup(child);
      this.running = undefined;
    }
    if (!(await withTimeout(closed, PIPE_CLOSE_TIMEOUT_MS))) {
      killProcessesIn(this.scratch.work);
      await withTimeout(closed, PIPE_CLOSE_TIMEOUT_MS);
    }
    child.stdout?.destroy();
    child.stderr?.destroy();
    if (isFileFlooded()) abnormalExit = FLOOD;
    // A stack trace should name the user's files, and not their copies.
    stderr = stderr.replaceAll(this.scratch.work + sep, '');
    const run = { abnormalExit: abnormalExit ?? crashOf(child), status: child.exitCode, stdout, stderr };
    const outputFile = OUTPUT_FILES.find((name) => this.sizeOf(name) > 0);
    if (!outputFile || abnormalExit === FLOOD || containsAnswer(stdout)) return run;
    return { ...run, outputFile, stdout: fs.readFileSync(join(this.scratch.work, outputFile), 'utf8') };
  }

  /** Synchronous, so that it can be the last thing that this process does. */
  stop(): void {
    if (this.running) killProcessGroup(this.running);
    killProcessesIn(this.scratch.work);
  }

  private sizeOf(name: string): number {
    const stats = fs.statSync(join(this.scratch.work, name), { throwIfNoEntry: false });
    return stats?.isFile() ? stats.size : 0;
  }

  private start(input: string, inputTxt: string): ChildProcess {
    const folder = this.scratch.work;
    for (const name of [...INPUT_FILES, ...OUTPUT_FILES])
      fs.rmSync(join(folder, name), { force: true, recursive: true });
    const [markersIn, otherInput] = INPUT_FILES;
    fs.writeFileSync(join(folder, markersIn), input);
    fs.writeFileSync(join(folder, otherInput), inputTxt);
    // The program gets the file itself, because it could not open a pipe again as /dev/stdin.
    const stdin = fs.openSync(join(folder, markersIn), 'r');
    const [name = '', ...args] = this.argv;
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
      fs.closeSync(stdin);
    }
  }
}
