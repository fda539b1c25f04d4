import { createHash } from 'node:crypto';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parse, solve } from '../../../../../src/index.js';
import { CAUSES, defeats, modelsOf } from '../../../../../src/puzzle/coach/causes.js';
import { CLASSIC_MISTAKES } from '../../../../../src/puzzle/coach/mistakes.js';
import { limitsReached } from '../../../../../src/puzzle/contest-rules.js';
import { DIFFICULTIES, measure } from '../../../../../src/puzzle/generator/difficulty.js';
import { generateFile } from '../../../../../src/puzzle/generator/generate.js';
import { generateTestFiles } from '../../../../../src/puzzle/generator/test-files.js';

const seeds = fc.integer({ min: 0, max: 2 ** 32 - 1 });

/** The contest's rules, checked without the reader's own list of them. */
function expectWithinRules({ places, tunnels }) {
  const from = (place) => tunnels.filter((tunnel) => tunnel.from === place);
  const quickest = (place, steps) =>
    place === places - 1
      ? 0
      : Math.min(...(steps > 0 ? from(place) : []).map(({ to, time }) => time + quickest(to, steps - 1)));
  expect(places).toBeGreaterThanOrEqual(2);
  expect(places).toBeLessThanOrEqual(17);
  expect(tunnels.length).toBeLessThanOrEqual(35);
  expect(tunnels.filter(({ time }) => !Number.isInteger(time) || time < 1 || time > 500)).toEqual([]);
  expect(quickest(0, 7)).toBe(quickest(0, 17));
  for (let place = 0; place < places - 1; place++) {
    expect(from(place).length).toBeGreaterThanOrEqual(1);
    expect(from(place).length).toBeLessThanOrEqual(6);
    expect(tunnels.some(({ to }) => to === place + 1)).toBe(true);
  }
}

function readBack(request) {
  const { input, output } = generateTestFiles(request);
  const { systems, notes } = parse(input);
  const answers = systems
    .map((system) => solve(system))
    .map(({ time, markers }) => ({ time, count: markers.length }));
  expect(notes).toEqual([]);
  expect(output).toBe(answers.map(({ time, count }) => `${time} ${count}\n`).join(''));
  for (const system of systems) expectWithinRules(system);
  for (const mistake of CLASSIC_MISTAKES) expect(systems.map(mistake.answer)).not.toEqual(answers);
  return { systems, counts: answers.map(({ count }) => count) };
}

describe('generated files', () => {
  it('by default keep the rules, cover the edge cases and defeat every mistake', () => {
    fc.assert(
      fc.property(seeds, (seed) => {
        const { systems, counts } = readBack({ seed });
        expect(systems).toHaveLength(16);
        expect(new Set(counts).size).toBeGreaterThanOrEqual(5);
        expect(counts).toEqual(expect.arrayContaining([0, 7]));
        expect(systems.map(({ places, tunnels }) => `${places}/${tunnels.length}`)).toEqual(
          expect.arrayContaining(['2/1', '17/35']),
        );
      }),
      { numRuns: 40 },
    );
  });

  it.each(DIFFICULTIES)('at %s difficulty measure as such, and have ties and near misses', (difficulty) => {
    fc.assert(
      fc.property(seeds, fc.integer({ min: 5, max: 16 }), (seed, count) => {
        const measures = readBack({ seed, count, difficulty }).systems.map((system) =>
          measure(system, solve(system)),
        );
        expect(measures.map((measured) => measured.difficulty)).toEqual(new Array(count).fill(difficulty));
        for (const { fastestRoutes, nearMisses } of measures) {
          expect(fastestRoutes).toBeGreaterThan(1);
          expect(nearMisses).toBeGreaterThan(0);
        }
      }),
      { numRuns: 15 },
    );
  });

  it('are the same for the same seed, and differ for another', () => {
    expect(generateFile({ seed: 5 })).toEqual(generateFile({ seed: 5 }));
    expect(generateTestFiles({ seed: 5 }).input).not.toBe(generateTestFiles({ seed: 6 }).input);
  });

  it.each([
    [{ seed: 0 }, '2ae6a35f704721c6'],
    [{ seed: 7 }, '27dbcc9e7871a611'],
    [{ seed: 4294967295, count: 5 }, 'ebc50cce714d08d1'],
    [{ seed: 1, difficulty: 'easy' }, '8c54725ce733879f'],
    [{ seed: 2, difficulty: 'medium', count: 9 }, '1380ec694e719f63'],
    [{ seed: 3, difficulty: 'hard' }, 'a465e0ea4982a885'],
    [{ seed: 7, isThorough: true }, '4815170043a16920'],
  ])('keep their bytes from release to release: %j', (request, digest) => {
    const { input, output } = generateTestFiles(request);
    expect(
      createHash('sha256')
        .update(input + output)
        .digest('hex')
        .slice(0, 16),
    ).toBe(digest);
  });

  it('when thorough, reach every limit and defeat every variant of every cause', () => {
    fc.assert(
      fc.property(seeds, (seed) => {
        const { systems, counts } = readBack({ seed, isThorough: true });
        expect(limitsReached(systems)).toHaveLength(5);
        expect(counts).toEqual(expect.arrayContaining([0, 7]));
        expect(systems.map((system) => solve(system).time)).toEqual(expect.arrayContaining([1, 3500]));
        expect(systems.map(({ places }) => places)).toContain(10);
        const survivors = CAUSES.filter((cause) =>
          modelsOf(cause).some(
            (model) => !systems.some((system, index) => defeats(system, model, systems.slice(0, index))),
          ),
        );
        expect(survivors).toEqual([]);
      }),
      { numRuns: 5 },
    );
  });

  it('when thorough, have answers that hang on the sixth tunnel of a place and the 35th of a system', () => {
    const { systems } = readBack({ seed: 3, isThorough: true });
    const hangsOn = (isLost) =>
      systems.some((system) => {
        const [right, wrong] = [
          system,
          { ...system, tunnels: system.tunnels.filter((...args) => !isLost(...args)) },
        ].map((each) => solve(each));
        return right.time !== wrong.time || right.markers.length !== wrong.markers.length;
      });
    expect(hangsOn((tunnel, _, all) => all.filter(({ from }) => from === tunnel.from)[5] === tunnel)).toBe(
      true,
    );
    expect(hangsOn((_, index) => index === 34)).toBe(true);
    expect(hangsOn(() => false)).toBe(false);
  });

  it.each([{ count: 5 }, { difficulty: 'easy' }])('cannot be thorough with %j', (request) => {
    expect(() => generateTestFiles({ seed: 1, isThorough: true, ...request })).toThrow(
      'needs all 16 data sets',
    );
  });

  it('count a large system with nothing to decide as easy', () => {
    const chain = {
      places: 17,
      tunnels: Array.from({ length: 16 }, (_, from) => ({ from, to: from + 1, time: 1 })),
    };
    expect(measure(chain, solve(chain)).difficulty).toBe('easy');
  });
});
