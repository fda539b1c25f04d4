import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parse, solve } from '../../../../src/index.js';
import { CLASSIC_MISTAKES } from '../../../../src/puzzle/coach/mistakes.js';
import { DIFFICULTIES, measure } from '../../../../src/puzzle/generator/difficulty.js';
import { generateFile } from '../../../../src/puzzle/generator/generate.js';
import { generate } from '../../../../src/workers/jobs/generate.js';

const seeds = fc.integer({ min: 0, max: 2 ** 32 - 1 });

/** The contest's rules, checked without the reader's own list of them. */
function expectWithinRules({ places, tunnels }) {
  const from = (place) => tunnels.filter((tunnel) => tunnel.from === place);
  const quickest = (place, steps) =>
    place === places - 1
      ? 0
      : Math.min(...(steps > 0 ? from(place) : []).map(({ to, time }) => time + quickest(to, steps - 1)));
  expect(places >= 2 && places <= 17 && tunnels.length <= 35).toBe(true);
  expect(tunnels.every(({ time }) => Number.isInteger(time) && time >= 1 && time <= 500)).toBe(true);
  expect(quickest(0, 7)).toBe(quickest(0, 17));
  for (let place = 0; place < places - 1; place++) {
    expect(from(place).length >= 1 && from(place).length <= 6).toBe(true);
    expect(tunnels.some(({ to }) => to === place + 1)).toBe(true);
  }
}

function readBack(order) {
  const { input, output } = generate(order);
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
        expect(measures.every(({ fastestRoutes, nearMisses }) => fastestRoutes > 1 && nearMisses > 0)).toBe(
          true,
        );
      }),
      { numRuns: 15 },
    );
  });

  it('are the same for the same seed, and differ for another', () => {
    expect(generateFile({ seed: 5 })).toEqual(generateFile({ seed: 5 }));
    expect(generate({ seed: 5 }).input).not.toBe(generate({ seed: 6 }).input);
  });

  it('count a large system with nothing to decide as easy', () => {
    const chain = {
      places: 17,
      tunnels: Array.from({ length: 16 }, (_, from) => ({ from, to: from + 1, time: 1 })),
    };
    expect(measure(chain, solve(chain)).difficulty).toBe('easy');
  });
});
