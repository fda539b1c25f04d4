import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { describeFailure } from '../../../bin/cli/stress/report.js';
import { Session } from '../../../bin/cli/stress/session.js';
import { Random } from '../../../src/base/random.js';
import { judgeRun } from '../../../src/check/stress/trial.js';
import { parse, type TunnelSystem } from '../../../src/index.js';
import { rightAnswer } from '../../../src/puzzle/coach/models/model.js';
import { formatInput } from '../../../src/puzzle/format.js';
import { outputOf } from '../../support/wrong-programs.js';

const TIMEOUT = 10_000;

beforeEach(() => void vi.useFakeTimers({ toFake: ['Date'] }));
afterEach(() => void vi.useRealTimers());

/** A right program that spends the given milliseconds on each data set. A buffered one loses its output when killed. */
function slowProgram(costOf: (system: TunnelSystem) => number, isBuffered: boolean) {
  const inputs: (readonly TunnelSystem[])[] = [];
  async function run(input: string, limit: number) {
    const { systems } = parse(input);
    inputs.push(systems);
    let spent = 20;
    const done = systems.filter((system) => {
      spent += costOf(system);
      return spent <= limit;
    });
    vi.advanceTimersByTime(Math.min(spent, limit));
    const abnormalExit = spent > limit ? { kind: 'timeout', message: `${limit}` } : undefined;
    return {
      abnormalExit,
      stdout: abnormalExit && isBuffered ? '' : outputOf(rightAnswer, done),
      stderr: '',
    };
  }
  return { run, inputs };
}

async function shrinkTimeout(costOf: (system: TunnelSystem) => number, isBuffered: boolean) {
  const program = slowProgram(costOf, isBuffered);
  const session = new Session(program, new Random(1), TIMEOUT);
  const found = await session.search(60_000);
  const [runs, start] = [program.inputs.length, Date.now()];
  const smallest = await session.shrink(found);
  expect(smallest.abnormalExit.message).toBe(`${TIMEOUT}`);
  expect(Date.now() - start).toBeLessThan(120_000);
  return { found, smallest, firstTry: program.inputs[runs] };
}

describe('a timeout', () => {
  it('is tried first on the unanswered data set alone, and then shrunk', async () => {
    const { found, smallest, firstTry } = await shrinkTimeout(
      ({ places }) => (places > 9 ? Infinity : 0),
      false,
    );
    expect(found.systems).toHaveLength(16);
    expect(formatInput(firstTry)).toBe(formatInput([found.systems[found.output.length]]));
    expect(smallest.systems.map(({ places }) => places)).toEqual([10]);
  });

  it.each([true, false])(
    'of a slow program comes down to one data set (buffered: %s)',
    async (isBuffered) => {
      const { smallest } = await shrinkTimeout(({ tunnels }) => 2 ** (tunnels.length - 14), isBuffered);
      expect(smallest.systems).toHaveLength(1);
    },
  );

  it('is reported only on an input that outlasts the whole limit', async () => {
    const program = slowProgram(({ tunnels }) => 50 * tunnels[0].time, true);
    const input = '3 A 1 B 500 B 1 C 1 C 0 0';
    const found = judgeRun(parse(input).systems, await program.run(input, TIMEOUT));
    const { abnormalExit, systems } = await new Session(program, new Random(1), TIMEOUT).shrink(found);
    expect(abnormalExit.message).toBe(`${TIMEOUT}`);
    expect(systems[0].tunnels[0].time).toBeLessThan(500);
  });

  it('keeps its data sets if they are only too slow together', async () => {
    const { found, smallest } = await shrinkTimeout(() => 1000, true);
    expect(smallest.systems.length).toBeGreaterThanOrEqual(10);
    expect(smallest.systems.length).toBeLessThanOrEqual(found.systems.length);
  });
});

it.each([
  [true, ({ tunnels }) => tunnels.some(({ from, to }) => to < from)],
  [false, ({ places }) => places === 4],
])('gives the hint about label order only if renaming cures the failure (%s)', async (isGiven, crashes) => {
  const crash = { stdout: '', stderr: '', abnormalExit: { kind: 'crash', message: 'exit status 1' } };
  const run = async (input: string) => {
    const { systems } = parse(input);
    return systems.some(crashes) ? crash : { stdout: outputOf(rightAnswer, systems), stderr: '' };
  };
  const trial = judgeRun(parse('4 A 1 C 1 B 1 D 1 C 1 B 1 D 0 0').systems, crash);
  const findings = await new Session({ run }, new Random(1), TIMEOUT).investigate(trial);
  expect(describeFailure(trial, findings).includes('an earlier letter')).toBe(isGiven);
});
