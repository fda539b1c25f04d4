import { execFileSync, spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { beforeEach, describe, expect, it } from 'vitest';
import { parse } from '../../../src/index.js';
import { problemPackage } from '../../../src/puzzle/package/problem-package.js';
import { SAMPLE } from '../../../src/puzzle/sample.js';
import { requireProgram } from '../../support/requirements.js';
import { scratchFolder } from '../../support/scratch.js';
import { shellIn } from '../../support/shell.js';
import { SAMPLE_OUTPUT } from '../../support/systems.js';

const TEMPLATES = fileURLToPath(new URL('../../../templates/problem-package', import.meta.url));
const FILES = problemPackage(7);
const text = (path: string) => Buffer.from(FILES[path]).toString('latin1');
const pathsLike = (pattern: RegExp) => Object.keys(FILES).filter((path) => pattern.test(path));
const INPUTS = pathsLike(/^data\/.*\.in$/);

// The solutions do not mind the number of data sets, so one run can take every file.
const ALL_INPUT = `${INPUTS.map((path) => text(path).slice(0, -2)).join('')}0\n`;
const ALL_ANSWERS = INPUTS.map((path) => text(path.replace(/in$/, 'ans'))).join('');
const outputOf = (command: string, ...args: string[]) =>
  execFileSync(command, args, { input: ALL_INPUT, encoding: 'utf8' });

it('writes the package of a seed, but only into an empty folder', async () => {
  const { markers, read, cwd } = shellIn({ 'full/.mine': 'mine' });
  expect(await markers('generate --package new/wizard --seed 7')).toMatchObject({ status: 0, stderr: '' });
  for (const path of Object.keys(FILES)) expect(read(`new/wizard/${path}`), path).toBe(text(path));
  for (const [line, problem] of [
    ['--package full', 'full is not empty'],
    ['--package full/.mine', 'Cannot write to full/.mine'],
    ['--package a --out a', 'does not go with --out'],
    ['--package a --thorough', 'does not go with --thorough'],
  ])
    expect(await markers(`generate ${line}`)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(problem),
    });
  expect(readdirSync(cwd)).toEqual(['full', 'new']);
  expect(readdirSync(join(cwd, 'full'))).toEqual(['.mine']);
  expect((await markers('generate --package my-problem --seed 8')).stderr).toContain('only a-z and 0-9');
  for (const path of pathsLike(/secret.*in$/)) expect(read(`my-problem/${path}`)).not.toBe(text(path));
});

it('holds both statements, the sample, and secret files within the rules', () => {
  for (const path of ['problem.html', 'problem_statement/problem.en.tex'])
    expect(text(path)).toMatch(/The Mark of a Wizard.*png.*standard input.*2012 ACM Mid-Central/s);
  expect(text('problem.html')).toContain(`<pre>${SAMPLE_OUTPUT}</pre>`);
  expect(text('problem.html')).not.toContain('{{');
  expect(text('problem_statement/tunnels.png')).toMatch(/^\x89PNG/);
  expect(text('data/sample/1.in')).toBe(SAMPLE);
  expect(text('data/sample/1.ans')).toBe(SAMPLE_OUTPUT);
  expect(new Set(INPUTS.map(text)).size).toBe(8);
  for (const path of INPUTS) expect(parse(text(path)).notes).toEqual([]);
});

it('has a right solution in C++', () => {
  requireProgram('g++');
  const binary = join(scratchFolder(), 'solution');
  execFileSync('g++', [
    '-O1',
    '-std=c++11',
    '-o',
    binary,
    join(TEMPLATES, 'submissions/accepted/subsets.cpp'),
  ]);
  expect(outputOf(binary)).toBe(ALL_ANSWERS);
});

describe('in Python', () => {
  beforeEach(() => requireProgram('python3'));

  it('has a right solution, and wrong ones that each fail in their own way', () => {
    const run = (path: string) => outputOf('python3', join(TEMPLATES, path));
    expect(pathsLike(/accepted.*py$/).map(run)).toEqual([ALL_ANSWERS]);
    const wrong = pathsLike(/wrong_answer/).map(run);
    expect(new Set([ALL_ANSWERS, ...wrong]).size).toBe(7);
    for (const output of wrong) expect(output.replace(/\d+/g, '0')).toBe(ALL_ANSWERS.replace(/\d+/g, '0'));
  });

  function validate(input: string) {
    const { status, stderr } = spawnSync('python3', [join(TEMPLATES, 'input_validators/validate.py')], {
      input,
    });
    return `${status} ${stderr}`;
  }
  const letter = (place: number) => String.fromCharCode(65 + place);
  /** A data set in which each place has a tunnel of time 1 to each of the next few. */
  function ladder(places: number, reach: (place: number) => number) {
    const rows = Array.from({ length: places }, (_, place) => {
      const count = Math.min(reach(place), places - 1 - place);
      const exits = Array.from({ length: count }, (_, step) => ` ${letter(place + step + 1)} 1`);
      return `${letter(place)} ${count}${exits.join('')}\n`;
    });
    return `${places}\n${rows.join('')}`;
  }
  const ONE = ladder(2, () => 1);

  it('has a validator that accepts every file', () => {
    expect(INPUTS.map(text).map(validate)).toEqual(INPUTS.map(() => '42 '));
  });

  it.each([
    ['last line', ONE],
    ['last line', '0\n'],
    ['last line', `${ONE}0\n`.replaceAll('\n', '\r\n')],
    ['2 to 17 places', `${ONE}0\n${ONE}0\n`],
    ['more than 16 data sets', `${ONE.repeat(17)}0\n`],
    ['2 to 17 places', `${ladder(18, () => 2)}0\n`],
    ['row is missing', '2\nA 1 B 1\n0\n'],
    ['malformed', '2\nA 1 B 01\nB 0\n0\n'],
    ['malformed', '2\nA 1 B 1 \nB 0\n0\n'],
    ['malformed', '2\nB 0\nA 1 B 1\n0\n'],
    ['does not list 2', '2\nA 2 B 1\nB 0\n0\n'],
    ['out of range', '2\nA 1 B 501\nB 0\n0\n'],
    ['out of range', '2\nA 1 B 0\nB 0\n0\n'],
    ['unknown place', '2\nA 1 C 1\nB 0\n0\n'],
    ['two tunnels', '2\nA 2 B 1 B 2\nB 0\n0\n'],
    ['surface has', '2\nA 1 B 1\nB 1 A 1\n0\n'],
    ['B needs 1 to 6', '3\nA 2 B 1 C 1\nB 0\nC 0\n0\n'],
    ['A needs 1 to 6', `${ladder(8, () => 7)}0\n`],
    ['more than 35', `${ladder(17, (place) => (place < 5 ? 3 : 2))}0\n`],
    ['cycle', '3\nA 1 B 1\nB 2 A 1 C 1\nC 0\n0\n'],
    ['cannot be reached', '3\nA 1 C 1\nB 1 C 1\nC 0\n0\n'],
    ['more than 7', `${ladder(9, () => 1)}0\n`],
  ])('has a validator that refuses with "%s" (%#)', (problem, input) => {
    expect(validate(input)).toMatch(new RegExp(`^43 .*${problem}`));
  });
});
