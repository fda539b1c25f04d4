import {
  chmodSync,
  existsSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  truncateSync,
  utimesSync,
} from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { ScratchFolder } from '../../../bin/cli/stress/scratch-folder.js';
import { launch } from '../../support/built-bot.js';
import { until } from '../../support/loopback.js';
import { requireProgram } from '../../support/requirements.js';
import { shellIn } from '../../support/shell.js';

// Most programs here are shell scripts, because they start many times faster than Node does.
/** Answers "1 1" to each data set, which is well formed and wrong. */
const WRONG = `sed -n 's/^A .*/1 1/p'`;
const WRONG_ON_THE_SMALLEST = /^Wrong answer.*\n\n2\nA 1 B 1\nB 0\n0\n/;

/** Finds the count by trying every set of marked places, the smallest sets first. */
const solver = (line: string, source = '0') => `
  const words = require('fs').readFileSync(${source}, 'utf8').split(/\\s+/).values();
  const next = () => words.next().value;
  const many = (count, make) => Array.from({ length: count }, make);
  for (let places; (places = +next()); ) {
    const exits = many(places, () => (next(), many(+next(), () => [next().charCodeAt(0) - 65, +next()])));
    const left = [];
    const timeFrom = (p) => (left[p] ??= exits[p].length && Math.min(...exits[p].map(([to, t]) => t + timeFrom(to))));
    const isSafe = (p, marked) => exits[p][(marked >> p) & 1 ? 'some' : 'every'](
      ([to, t]) => t + timeFrom(to) === timeFrom(p) && isSafe(to, marked));
    const works = (from, more, marked) => more === 0 ? isSafe(0, marked)
      : exits.some((_, p) => p >= from && works(p + 1, more - 1, marked | (1 << p)));
    const time = timeFrom(0);
    let count = 0;
    while (!works(0, count, 0)) count++;
    console.log(${line});
  }`;

const stressScript = (script: string) =>
  shellIn().markers(['stress', '--seed', '1', '--', 'sh', '-c', script]);

describe('markers stress -- COMMAND', () => {
  it('passes a right program that reads markers.in, and leaves it its own --help', async () => {
    const right = `if (process.argv[2] === '--help') {${solver('time, count', '"markers.in"')}}`;
    const { markers, read } = shellIn({ 'right.cjs': right, 'markers.in': 'my own' });
    expect(await markers('stress --seconds 1 -- node right.cjs --help')).toEqual({
      status: 0,
      stdout: expect.stringMatching(/^Nothing failed/),
      stderr: '',
    });
    expect(read('markers.in')).toBe('my own');
  });

  it('shrinks a wrong answer, shows it, names its cause and saves it', async () => {
    const { markers, read } = shellIn({ 'a.cjs': solver('Math.min(time, 999), count'), 'small.in': 'mine' });
    const { status, stdout, stderr } = await markers('stress --seed 1 --save small.in -- node ./a.cjs');
    expect(read('small.in')).toBe('3\nA 1 B 500\nB 1 C 500\nC 0\n0\n');
    expect(stdout).toContain(read('small.in'));
    expect(stdout).toMatch(
      /^Wrong answer.*1000 0 +999 0.*A-B-C, 500\+500=1000.*Likely cause: .*999.*--seed 1/s,
    );
    expect(read('small.in.bak')).toBe('mine');
    expect(stderr).toContain('in.bak');
    expect(status).toBe(1);
  });

  it.each([
    ['printf "\\033[2Joops" >&2; exit 3', /^Crash: exit status 3.*Standard error:\n {2}\?\[2Joops/s],
    ['exit 127', /^Crash: exit status 127/],
    ['kill -9 $$', /^Crash: killed by SIGKILL/],
    ['yes "1 0"', /^Flood of output(.*\n){1,40}$/],
    ['yes "1 0" | head -c 2000000 > output.txt; sleep 60', /^Flood of output/],
    ['echo "Case 1: 1 0"', /^Malformed output: line 1 is "Case 1: 1 0"/],
    ['true', /^Malformed output: nothing was printed.*The input is on standard input/s],
  ])('tells what is wrong with %j', async (script, report) => {
    expect(await stressScript(script)).toMatchObject({ status: 1, stdout: expect.stringMatching(report) });
  });

  it.each([
    [WRONG, ''],
    [`${WRONG}; echo 7 7 > output.txt`, ''],
    [`${WRONG} markers.in >> markers.out`, 'writes markers.out'],
    [`${WRONG} input.txt`, 'reads input.txt'],
    [`${WRONG} < input.txt > output.txt; echo Done`, 'reads input.txt.*\n.*writes output.txt'],
  ])('serves the files of %j, and says so', async (script, note) => {
    const { stdout, stderr } = await stressScript(script);
    expect(stdout).toMatch(WRONG_ON_THE_SMALLEST);
    expect(stdout).toMatch(/\n1 +1 0 +1 1 +wrong count/);
    expect(stderr).toMatch(new RegExp(note ? `^Note: The program ${note}.*\n$` : '^$'));
  });

  it.each([
    ['stress', 'takes one file'],
    ['stress python3 a.py', 'needs -- and then a command'],
    ['stress --', 'needs -- and then a command'],
    ['stress a.py -- python3', 'takes one file'],
    ['stress --seconds soon -- a', 'whole number'],
    ['stress --save a.py -- python3 ./a.py', 'would overwrite'],
    ['stress ./a.py --save a.py', 'would overwrite'],
    ['stress -- ./absent', 'Cannot run ./absent: there is no such program'],
    ['stress absent.cpp', 'Cannot read absent.cpp: there is no such file'],
    ['stress .', 'it is a folder'],
    ['stress notes.txt', 'not executable, and its extension is none of .c, .cpp'],
    ['stress -- node absent.js', /never started.*Cannot find module/s],
    ['stress -- sh absent.sh', /never started.*absent.sh/s],
    ['stress -- sh -c ./absent', /never started.*absent/s],
    ['stress broken.js', /never started.*SyntaxError/s],
    ['stress -- cat in.txt', /missing file.*markers.in and input.txt.*in.txt/s],
    ['stress -- sh elsewhere.sh', 'writes its answers to out.txt'],
  ])('exits with 2 for: %s', async (line, problem) => {
    const { markers } = shellIn({
      'notes.txt': '1 1',
      'broken.js': 'if (',
      'elsewhere.sh': `${WRONG} > out.txt`,
    });
    expect(await markers(line)).toEqual({ status: 2, stdout: '', stderr: expect.stringMatching(problem) });
  });

  it('warns of a binary that is older than its source', async () => {
    const { markers, cwd } = shellIn({ sol: `#!/bin/sh\n${WRONG}`, 'sol.cpp': '' });
    chmodSync(join(cwd, 'sol'), 0o755);
    utimesSync(join(cwd, 'sol'), 2, 2);
    expect((await markers('stress -- ./sol')).stderr).toContain('./sol is older than ./sol.cpp');
    utimesSync(join(cwd, 'sol.cpp'), 1, 1);
    expect(await markers('stress sol')).toMatchObject({ status: 1, stderr: 'Running: ./sol\n' });
  });
});

describe('markers stress FILE', () => {
  const C = '#include <stdio.h>\nint main(void) { puts("1 1"); }';
  const JAVA = 'public class Main { public static void main(String[] a) { System.out.println("1 1"); } }';

  it.for([
    ['gcc', 'a.c', C, /^Building: gcc -O2 -DONLINE_JUDGE -o \S+ a.c -lm\nRunning: \S+solution\n$/],
    ['g++', 'my src/a.cpp', C, /^Building: g\+\+ .* "my src\/a.cpp"\n/],
    [
      'javac',
      'markers.java',
      `package a.b;\nclass Edge {}\n${JAVA}`,
      /Running: java \S+ -cp \S+ a.b.Main\n$/,
    ],
    ['python3', 'a.py', 'print(1, 1)', /^Running: python3 a.py\n$/],
    ['node', 'a.mjs', 'console.log(1, 1)', /^Running: node a.mjs\n$/],
  ])('uses %s for %s, and leaves nothing in the folder', async ([tool, name, source, commands]) => {
    requireProgram(tool);
    const { markers, cwd } = shellIn({ [name]: source });
    const before = readdirSync(cwd, { recursive: true });
    expect(await markers(['stress', name])).toEqual({
      status: 1,
      stdout: expect.stringMatching(WRONG_ON_THE_SMALLEST),
      stderr: expect.stringMatching(commands),
    });
    expect(readdirSync(cwd, { recursive: true })).toEqual(before);
  });

  it.for([
    ['gcc', 'stress a.c', 2, /a.c does not compile:\n.*nothing/s],
    ['python3', 'stress a.py', 2, /never started.*SyntaxError/s],
    ['python3', 'stress -- python3 absent.py', 2, /never started.*can't open file/s],
    ['python3', 'stress crash.py', 1, /^Crash.*File "crash.py".*ZeroDivisionError/s],
    ['java', 'stress -- java Absent', 2, /never started.*main class Absent/s],
  ])('with %s, "%s" exits with %i', async ([tool, line, status, cause]) => {
    requireProgram(tool);
    const { markers } = shellIn({
      'a.c': 'int main() { return nothing; }',
      'a.py': 'if (',
      'crash.py': '1/0',
    });
    const result = await markers(line);
    expect(status === 1 ? result.stdout : result.stderr).toMatch(cause);
    expect(result.status).toBe(status);
  });

  const LOCAL_C = `#include <stdio.h>
    int main(void) {
    #ifndef ONLINE_JUDGE
      freopen("local.txt", "r", stdin); return 1;
    #endif
      puts("1 1");
    }`;
  const LOCAL_JAVA = JAVA.replace('System.out', 'if (System.getProperty("ONLINE_JUDGE") != null) $&');

  it.for([
    ['gcc', 'a.c', LOCAL_C],
    ['g++', 'a.cpp', LOCAL_C],
    ['javac', 'Main.java', LOCAL_JAVA],
    ['node', 'a.mjs', 'if (process.env.ONLINE_JUDGE) console.log(1, 1)'],
  ])('sets ONLINE_JUDGE for %s, as contest judges do', async ([tool, name, source]) => {
    requireProgram(tool);
    const { stdout } = await shellIn({ [name]: source }).markers(['stress', name]);
    expect(stdout).toMatch(WRONG_ON_THE_SMALLEST);
  });

  it('names a missing compiler', async () => {
    vi.stubEnv('PATH', '/absent');
    onTestFinished(() => void vi.unstubAllEnvs());
    expect(await shellIn({ 'a.cpp': C }).markers('stress a.cpp')).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/^C\+\+ needs g\+\+ or clang\+\+/),
    });
  });
});

describe("the user's folder", () => {
  it('can be read, and is never written to', async () => {
    const script = `cat data/deep/answer linked.txt > /dev/null || exit 9; ${WRONG}
      for file in notes.txt output.txt input.txt data/deep/answer linked.txt again/new "$1" "$(dirname "$0")/notes.txt"
      do echo spoilt > "$file"; done`;
    const names = ['notes.txt', 'output.txt', 'input.txt', 'data/deep/answer', 'named.txt'];
    const { markers, read, cwd } = shellIn({
      ...Object.fromEntries(names.map((name) => [name, 'mine'])),
      'a.sh': script,
    });
    symlinkSync(join(cwd, 'notes.txt'), join(cwd, 'linked.txt'));
    symlinkSync(cwd, join(cwd, 'again'));
    expect(await markers('stress -- sh a.sh named.txt')).toMatchObject({
      stdout: expect.stringMatching(WRONG_ON_THE_SMALLEST),
      stderr: '',
    });
    expect(names.map(read)).toEqual(names.map(() => 'mine'));
    expect(existsSync(join(cwd, 'new'))).toBe(false);
  });

  it('runs the original of a program that imports from above it', async () => {
    const { markers } = shellIn({ 'lib.cjs': 'console.log(1, 1)', 'e/a.cjs': 'require("../lib.cjs")' }, 'e');
    expect(await markers('stress -- node a.cjs')).toMatchObject({
      stdout: expect.stringMatching(WRONG_ON_THE_SMALLEST),
      stderr: expect.stringContaining('its original file is run'),
    });
  });

  it('is copied within limits, starting with what the command names', () => {
    const { cwd } = shellIn({ a: '', b: '1', 'z/sol': '12345', 'node_modules/p/big': '' });
    // These files are sparse. One of them would just fit, were it not for the file that the command names.
    for (const name of ['a', 'node_modules/p/big']) truncateSync(join(cwd, name), 512 * 2 ** 20);
    const [scratch, before] = [new ScratchFolder(), process.cwd()];
    onTestFinished(() => {
      process.chdir(before);
      scratch.remove();
    });
    process.chdir(cwd);
    expect(scratch.copyCurrentFolder(['z/sol'])).toEqual(['a']);
    const paths = ['a', 'b', 'z/sol', 'node_modules/p/big'];
    expect(paths.filter((path) => !existsSync(join(scratch.work, path)))).toEqual(['a']);
  });
});

describe('a program that hangs', () => {
  /** Leaves a child and a daemon running, and notes them and its own folder where the test can read it. */
  const SPAWNING = `sleep 60 & child=$!
    ${process.platform === 'linux' ? 'setsid' : ''} sleep 60 &
    echo "$PWD $$ $child $!" >> "$1"; wait`;

  function isRunning(pid: string) {
    try {
      process.kill(Number(pid), 0);
      // A container may have nothing that reaps an orphan.
      return process.platform !== 'linux' || !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));
    } catch {
      return false;
    }
  }

  async function expectNothingLeft(notes: string) {
    for (const [folder, ...pids] of notes
      .trim()
      .split('\n')
      .map((line) => line.split(' '))) {
      expect(pids).toHaveLength(3);
      await until(() => !pids.some(isRunning), 'the processes to end');
      expect(existsSync(folder)).toBe(false);
    }
  }

  it('is timed out, and leaves nothing behind', async () => {
    const { markers, read, cwd } = shellIn({ 'a.sh': SPAWNING, left: '' });
    expect(await markers(`stress --timeout 1 -- sh a.sh ${cwd}/left`)).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/^Timeout: .* after 1 s.*1 data set, 2 places/),
    });
    await expectNothingLeft(read('left'));
  });

  it('leaves nothing behind on Ctrl-C', async () => {
    const { read, cwd } = shellIn({ 'a.sh': SPAWNING, left: '' });
    const args = `stress --seed 1 --timeout 60 -- sh a.sh ${cwd}/left`.split(' ');
    const { kill } = launch(args, { cwd, environment: { PATH: process.env.PATH } });
    const notes = await until(() => read('left'), 'the program to start');
    expect(await kill('SIGINT')).toMatchObject({ status: 130, stderr: expect.stringContaining('--seed 1') });
    await expectNothingLeft(notes);
  });
});
