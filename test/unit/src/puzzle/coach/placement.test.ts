import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { solve } from '../../../../../src/index.js';
import { judgePlacement } from '../../../../../src/puzzle/coach/placement.js';
import { bruteForce, LABELS, walkTimes } from '../../../../support/brute-force.js';
import { systems } from '../../../../support/systems.js';

describe('judging a placement', () => {
  it('agrees with brute force on any placement, and accepts every best one', () => {
    const kinds = new Set();
    const cases = systems(8).chain((system) =>
      fc.tuple(fc.constant(system), fc.subarray([...system.tunnels])),
    );
    fc.assert(
      fc.property(cases, ([system, tunnels]) => {
        const { time, count, placements } = bruteForce(system);
        const chosen = [
          ...new Map(tunnels.map(({ from, to }) => [from, { from: LABELS[from], to: LABELS[to] }])).values(),
        ];
        for (const markers of [chosen, ...placements]) {
          const slowest = Math.max(...walkTimes(system, markers));
          const safe = { kind: markers.length === count ? 'best' : 'too many' };
          const verdict = judgePlacement(system, solve(system), markers);
          expect(verdict).toMatchObject(slowest > time ? { kind: 'unsafe', route: { time: slowest } } : safe);
          kinds.add(verdict.kind);
        }
      }),
      { numRuns: 2000 },
    );
    expect(kinds.size).toBe(3);
  });
});
