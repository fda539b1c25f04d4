import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { launch } from '../support/built-bot.js';
import { until } from '../support/loopback.js';
import { scratchFolder } from '../support/scratch.js';

const LIBRARY = new URL('../../dist/src/index.js', import.meta.url);
const PREAMBLE = `
  import { spawn } from 'node:child_process';
  import fs from 'node:fs';
  import { parse, solve } from '${LIBRARY}';
  const answersTo = (source) => parse(fs.readFileSync(source)).systems.map((system) => solve(system));
`;
const printing = (line: string, source = '0') =>
  `for (const { time, markers } of answersTo(${source})) console.log(${line});`;

/** Leaves a child and a daemon running, and notes them and its own folder where the test can read it. */
const SPAWNING = `
  const idle = (detached) => spawn(process.execPath, ['-e', 'setTimeout(() => {}, 60000)'], { detached, stdio: 'inherit' }).pid;
  const pids = [process.pid, idle(false), ...(process.platform === 'linux' ? [idle(true)] : [])];
  fs.writeFileSync('notes/left.json', JSON.stringify({ pids, folder: process.cwd() }));
`;

function stress(program: string, flags = '', command = ['./solution.mjs']) {
  const cwd = scratchFolder();
  const read = (name: string) => readFileSync(join(cwd, name), 'utf8');
  mkdirSync(join(cwd, 'notes'));
  writeFileSync(join(cwd, 'solution.mjs'), PREAMBLE + program);
  writeFileSync(join(cwd, 'markers.in'), 'my own');
  const args = ['stress', ...`--seed 1 ${flags}`.trim().split(' '), '--', process.execPath, ...command];
  const left = () => existsSync(join(cwd, 'notes/left.json')) && read('notes/left.json');
  return { ...launch(args, { cwd }), read, left };
}

function isRunning(pid: number) {
  try {
    process.kill(pid, 0);
    // A container may have nothing that reaps an orphan.
    return process.platform !== 'linux' || !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));
  } catch {
    return false;
  }
}

async function expectNothingLeft(note: string) {
  const { pids, folder } = JSON.parse(note);
  await until(() => !pids.some(isRunning), 'the processes to end');
  expect(existsSync(folder)).toBe(false);
}

describe('markers stress', () => {
  it('passes a right program that reads markers.in, and leaves it its own --help', async () => {
    const program = `if (process.argv[2] === '--help') ${printing('time + " " + markers.length', '"markers.in"')}`;
    const { ended, read } = stress(program, '--seconds 1', ['solution.mjs', '--help']);
    expect(await ended).toEqual({ status: 0, stdout: expect.stringMatching(/^Nothing failed/), stderr: '' });
    expect(read('markers.in')).toBe('my own');
  });

  it('shrinks a wrong answer, shows it, names its cause and saves it', async () => {
    const { ended, read } = stress(printing('Math.min(time, 999) + " " + markers.length'), '--save small.in');
    const { status, stdout } = await ended;
    expect(read('small.in')).toBe('3\nA 1 B 500\nB 1 C 500\nC 0\n0\n');
    expect(stdout).toContain(read('small.in'));
    expect(stdout).toMatch(
      /^Wrong answer.*1000 0 +999 0.*A-B-C, 500\+500=1000.*Likely cause: .*999.*--seed 1/s,
    );
    expect(status).toBe(1);
  }, 120_000);

  it.each([
    [
      'console.error("\\x1b[2Joops"); process.exit(3)',
      /^Crash: exit status 3.*Standard error:\n {2}\?\[2Joops/s,
    ],
    ['process.kill(process.pid, "SIGKILL")', /^Crash: killed by SIGKILL/],
    ['setInterval(() => process.stdout.write("1 0\\n".repeat(99999)))', /^Flood of output(.*\n){1,40}$/],
    ['console.log("Case 1: 1 0")', /^Malformed output: line 1 is "Case 1: 1 0"/],
    ['', /^Malformed output: nothing was printed/],
  ])('tells what is wrong with %j', async (program, report) => {
    expect(await stress(program).ended).toMatchObject({ status: 1, stdout: expect.stringMatching(report) });
  });

  it('times out a program that hangs, and leaves nothing behind', async () => {
    const { ended, left } = stress(SPAWNING, '--timeout 5');
    expect(await ended).toMatchObject({ status: 1, stdout: expect.stringMatching(/^Timeout: .* after 5 s/) });
    await expectNothingLeft(left());
  });

  it('leaves nothing behind on Ctrl-C', async () => {
    const { kill, left } = stress(SPAWNING, '--timeout 60');
    const note = await until(left, 'the program to start');
    expect(await kill('SIGINT')).toMatchObject({ status: 130, stderr: expect.stringContaining('--seed 1') });
    await expectNothingLeft(note);
  });

  it.each([
    ['stress python3 a.py', 'needs -- and then a command'],
    ['stress --', 'needs -- and then a command'],
    ['stress --seconds soon -- a', 'whole number'],
    ['stress --save a.py -- python3 ./a.py', 'would overwrite'],
    ['stress -- ./absent', 'Cannot run ./absent: there is no such program'],
  ])('refuses %s', async (line, problem) => {
    const { ended } = launch(line.split(' '), { cwd: scratchFolder() });
    expect(await ended).toEqual({ status: 2, stdout: '', stderr: expect.stringContaining(problem) });
  });
});
