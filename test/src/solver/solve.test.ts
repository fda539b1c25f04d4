import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parse, solve } from '../../../src/index.js';
import { formatOutput } from '../../../src/puzzle/format.js';
import { SAMPLE } from '../../../src/puzzle/sample.js';
import { bestPlacements } from '../../../src/solver/best-placements.js';
import { solveAll } from '../../../src/solver/solve-all.js';
import { bruteForce, spell, walkTimes } from '../../support/brute-force.js';
import { hasSharedCases, sharedCase } from '../../support/shared-cases.js';
import { SAMPLE_OUTPUT, systems } from '../../support/systems.js';

describe('solve', () => {
  it('answers the sample', () => {
    const solutions = parse(SAMPLE).systems.map((system) => solve(system));
    expect(formatOutput(solutions)).toBe(SAMPLE_OUTPUT);
    expect(solutions[0]).toEqual({ time: 8, markers: [{ from: 'E', to: 'D' }], proven: true });
  });

  it('agrees with brute force, and every wizard takes the fastest time', () => {
    fc.assert(
      fc.property(systems(9), (system) => {
        const { time, markers, proven } = solve(system);
        expect(bruteForce(system)).toMatchObject({ time, count: markers.length });
        expect(walkTimes(system, markers)).toEqual([time]);
        expect(proven).toBe(true);
        expect(solve(system).markers).toEqual(markers);
      }),
      { numRuns: 4000 },
    );
  });

  it('gives a safe placement and a true lower bound when the budget runs out', () => {
    fc.assert(
      fc.property(systems(60), (system) => {
        const fewest = solve(system).markers.length;
        const { time, markers, proven, lowerBound } = solve(system, { bytes: 0 });
        expect(walkTimes(system, markers)).toEqual([time]);
        expect(proven ? markers.length : lowerBound).toBeLessThanOrEqual(fewest);
      }),
      { numRuns: 300 },
    );
  });

  it.skipIf(!hasSharedCases).each(['judges', 'medium', 'large'])('answers %s.in', (name) => {
    const { systems: all } = parse(sharedCase(`${name}.in`));
    const solutions = solveAll(all, 50_000);
    expect(formatOutput(solutions)).toBe(sharedCase(`${name}.out`).toString().replaceAll('\r', ''));
    for (const [index, { time, markers }] of solutions.entries()) {
      expect(walkTimes(all[index], markers)).toEqual([time]);
    }
  });
});

describe('bestPlacements', () => {
  it('lists exactly the placements that brute force finds', () => {
    fc.assert(
      fc.property(systems(8), (system) => {
        const { placements, end } = bestPlacements(system, 1000);
        expect(placements.map(spell).sort()).toEqual(bruteForce(system).placements.map(spell).sort());
        expect(end).toBe('complete');
      }),
      { numRuns: 2000 },
    );
  });

  it('says when it stops at the cap', () => {
    const [first] = parse(SAMPLE).systems;
    expect(bestPlacements(first, 1)).toMatchObject({ end: 'cap', placements: { length: 1 } });
    expect(bestPlacements(first, 2)).toMatchObject({ end: 'complete', placements: { length: 2 } });
  });
});
