import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { solve } from '../../../../../src/index.js';
import { explain } from '../../../../../src/puzzle/coach/explain.js';
import { bruteForce, LABELS } from '../../../../support/brute-force.js';
import { layeredSystems, systems } from '../../../../support/systems.js';

/** Walks a route step by step, and gives its time. */
function timeOf(system, { tunnels }, markers) {
  let place = 0;
  for (const tunnel of tunnels) {
    expect(system.tunnels).toContain(tunnel);
    expect(tunnel.from).toBe(place);
    expect(markers.find(({ from }) => from === LABELS[place])?.to ?? LABELS[tunnel.to]).toBe(
      LABELS[tunnel.to],
    );
    place = tunnel.to;
  }
  if (place === system.places - 1) return tunnels.reduce((sum, { time }) => sum + time, 0);
  expect(system.tunnels.filter(({ from }) => from === place)).toEqual([]);
  return Infinity;
}

function expectRealAndSlower(system, solution) {
  const { fastest, reasons, best } = explain(system, solution, 10_000);
  expect(timeOf(system, fastest, solution.markers)).toBe(solution.time);
  expect(reasons.map(({ marker }) => marker)).toEqual(solution.markers);
  for (const { marker, route } of reasons) {
    expect(
      timeOf(
        system,
        route,
        solution.markers.filter((other) => other !== marker),
      ),
    ).toBe(route.time);
    expect(route.time).toBeGreaterThan(solution.time);
  }
  return best;
}

describe('explain', () => {
  it('gives each marker a real, slower route, and counts placements as brute force does', () => {
    fc.assert(
      fc.property(systems(9), (system) => {
        expect(expectRealAndSlower(system, solve(system)).placements).toHaveLength(
          bruteForce(system).placements.length,
        );
      }),
      { numRuns: 1500 },
    );
  });

  it('does so for the markers of an unproved answer too', () => {
    fc.assert(
      fc.property(
        layeredSystems(7, 14),
        (system) => void expectRealAndSlower(system, solve(system, { bytes: 0 })),
      ),
      { numRuns: 200 },
    );
  });
});
