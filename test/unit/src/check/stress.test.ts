import { describe, expect, it } from 'vitest';
import { Random } from '../../../../src/base/random.js';
import { stressFiles } from '../../../../src/check/stress/inputs.js';
import { probe } from '../../../../src/check/stress/probe.js';
import { Shrinker } from '../../../../src/check/stress/shrink.js';
import { judgeRun } from '../../../../src/check/stress/trial.js';
import { parse } from '../../../../src/index.js';
import { CAUSES } from '../../../../src/puzzle/coach/causes.js';
import { likelyCause } from '../../../../src/puzzle/coach/diagnosis.js';
import { rightAnswer } from '../../../../src/puzzle/coach/models/model.js';
import { formatInput } from '../../../../src/puzzle/format.js';
import { SAMPLE } from '../../../../src/puzzle/sample.js';
import { UNMODELLED } from '../../../support/unmodelled-mistakes.js';
import { outputOf } from '../../../support/wrong-programs.js';

const printing = (model) => (systems) => ({ stdout: outputOf(model, systems), stderr: '' });
const CRASH = { stdout: '', stderr: '', abnormalExit: { kind: 'crash', message: 'exit status 1' } };
const crashingIf = (test) => (systems) => (test(systems) ? CRASH : printing(rightAnswer)(systems));

/** The whole of a stress test, on a program in this process. The reader notes any rule that an input breaks. */
async function stress(program) {
  const random = new Random(1);
  let runs = 0;
  async function runOn(systems) {
    runs++;
    expect(parse(formatInput(systems)).notes).toEqual([]);
    expect(systems.length).toBeLessThanOrEqual(16);
    return judgeRun(systems, program(systems));
  }
  for (const systems of stressFiles(random)) {
    const found = await runOn(systems);
    if (runs === 20) return undefined;
    if (!found.failure) continue;
    const smallest = await new Shrinker(found, runOn, () => true).shrink(random);
    const cause = likelyCause(await probe(smallest, runOn, random));
    return { ...smallest, cause, runs, flat: formatInput(smallest.systems).replaceAll('\n', ' ').trim() };
  }
}

describe('a stress test', () => {
  it('passes a right program', async () => {
    expect(await stress(printing(rightAnswer))).toBeUndefined();
  });

  it.each(CAUSES)('names $name in few runs, on an input about as small as its example', async (cause) => {
    const { systems, runs, cause: named } = await stress(printing(cause.answer));
    const example = parse(cause.example).systems;
    expect(named).toBe(cause);
    expect(systems).toHaveLength(example.length);
    expect(systems.at(-1).places).toBeLessThanOrEqual(example.at(-1).places + 1);
    expect(runs).toBeLessThan(50);
  });

  it.each(Object.entries(UNMODELLED))('catches a program that %s, and names no cause', async (_, model) => {
    expect(await stress(printing(model))).toMatchObject({ failure: 'wrong answer', cause: undefined });
  });

  it('finds the least time that fails', async () => {
    expect((await stress(printing(UNMODELLED['keeps times in a byte']))).flat).toBe('2 A 1 B 256 B 0 0');
  });

  it('finds the data set behind a crash that loses all output', async () => {
    const { systems } = await stress(crashingIf((file) => file.some(({ places }) => places > 16)));
    expect(systems.map(({ places }) => places)).toEqual([17]);
    expect(systems[0].tunnels.length).toBeLessThan(20);
  });

  it('keeps as many data sets as a fault needs, each as small as can be', async () => {
    const { flat, cause } = await stress(crashingIf((file) => file.length > 10));
    expect(flat).toBe(`${'2 A 1 B 1 B 0 '.repeat(11)}0`);
    expect(cause).toBeUndefined();
  });
});

it.each([
  ['8 1\r\n10 3 \r\n12 2\r\n\r\n', undefined],
  ['8 1\n10 3\n12 2', undefined],
  ['8 1\n10 -1\n12 2\n', 'wrong answer'],
  ['8,1\n10,3\n12,2\n', 'malformed'],
  ['8 1 10 3 12 2\n', 'malformed'],
  ['8 1\n\n10 3\n12 2\n', 'malformed'],
  ['8.0 1\n10 3\n12 2\n', 'malformed'],
  ['8 1\n10 3\n12 2\n0 0\n', 'malformed'],
  ['8 1\n10 3\n', 'malformed'],
  ['', 'malformed'],
])('judges %j as a contest would', (stdout, failure) => {
  expect(judgeRun(parse(SAMPLE).systems, { stdout, stderr: '' }).failure).toBe(failure);
});
