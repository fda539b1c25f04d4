import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parse, solve } from '../../../../../src/index.js';
import { formatOutput } from '../../../../../src/puzzle/format.js';
import { SAMPLE } from '../../../../../src/puzzle/sample.js';
import { bestPlacements } from '../../../../../src/puzzle/solver/best-placements.js';
import { solveSmall } from '../../../../../src/puzzle/solver/small-search.js';
import { solveAnySize } from '../../../../../src/puzzle/solver/solve.js';
import { solveAll } from '../../../../../src/puzzle/solver/solve-all.js';
import { bruteForce, spell, walkTimes } from '../../../../support/brute-force.js';
import { integerProgram } from '../../../../support/reference-solvers/integer-program.js';
import { plainFrontier } from '../../../../support/reference-solvers/plain-frontier.js';
import { sharedCase } from '../../../../support/shared-cases.js';
import { layeredSystem, unprovable } from '../../../../support/system-shapes.js';
import { layeredSystems, SAMPLE_OUTPUT, systems } from '../../../../support/systems.js';

describe('solve', () => {
  it('answers the sample', () => {
    const solutions = parse(SAMPLE).systems.map((system) => solve(system));
    expect(formatOutput(solutions)).toBe(SAMPLE_OUTPUT);
    expect(solutions[0]).toEqual({ time: 8, markers: [{ from: 'E', to: 'D' }], proven: true });
  });

  it('agrees with brute force by either search, and every wizard takes the fastest time', () => {
    fc.assert(
      fc.property(systems(9), (system) => {
        const expected = bruteForce(system);
        for (const search of [solve, solveAnySize]) {
          const { time, markers, proven } = search(system);
          expect([time, markers.length, proven], search.name).toEqual([expected.time, expected.count, true]);
          expect(walkTimes(system, markers), search.name).toEqual([time]);
          expect(search(system).markers, search.name).toEqual(markers);
        }
      }),
      { numRuns: 4000 },
    );
  });

  it('agrees with the untuned search on layered systems, where conflicts are learnt', () => {
    fc.assert(
      fc.property(layeredSystems(7, 14), (system) => {
        const { time, markers } = solve(system);
        expect(markers).toHaveLength(plainFrontier(system));
        expect(walkTimes(system, markers)).toEqual([time]);
      }),
      { numRuns: 1500 },
    );
  });

  it('agrees with HiGHS on systems too large for brute force', () => {
    fc.assert(
      fc.property(fc.oneof(layeredSystems(4, 9), systems(40)), (system) => {
        expect(solve(system).markers).toHaveLength(integerProgram(system));
      }),
      { numRuns: 60 },
    );
  });

  it('hands a small but stubborn system on to the general search', () => {
    const stubborn = Array.from({ length: 300 }, (_, seed) =>
      layeredSystem({ width: 7, depth: 4, forks: 6, slowShare: 0.1 }, seed),
    );
    const handedOn = stubborn.filter((system) => solveSmall(system) === undefined);
    expect(handedOn.length).toBeGreaterThan(0);
    for (const system of handedOn) expect(solve(system).markers).toHaveLength(plainFrontier(system));
  });

  it('gives a safe placement and a true lower bound when the budget runs out', () => {
    let unproved = 0;
    fc.assert(
      fc.property(layeredSystems(7, 14), (system) => {
        const { time, markers, proven, lowerBound } = solveAnySize(system, { bytes: 0 });
        expect(walkTimes(system, markers)).toEqual([time]);
        expect(lowerBound ?? markers.length).toBeLessThanOrEqual(plainFrontier(system));
        if (!proven) unproved++;
      }),
      { numRuns: 300 },
    );
    expect(unproved).toBeGreaterThan(30);
  });

  it('proves the easy data sets of a file whose first uses up the budget', () => {
    const solutions = solveAll([unprovable(), ...parse(SAMPLE).systems], 0);
    expect(solutions.map(({ proven }) => proven)).toEqual([false, true, true, true]);
  });

  it('proves hard.in', () => {
    for (const system of parse(sharedCase('hard.in')).systems) {
      const { time, markers, proven } = solve(system, { milliseconds: 25_000 });
      expect([proven, walkTimes(system, markers)]).toEqual([true, [time]]);
    }
  });

  it.each(['judges', 'medium', 'large'])('answers %s.in', (name) => {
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
