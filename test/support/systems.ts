import fc from 'fast-check';
import type { TunnelSystem } from '../../src/index.js';
import { SAMPLE } from '../../src/puzzle/sample.js';
import { layeredSystem } from './system-shapes.js';

export const FIRST = '6\nA 2 B 3 E 2\nB 2 C 1 D 4\nC 1 F 4\nD 1 F 1\nE 2 C 3 D 5\nF 0\n0\n';
export const FIRST_FLAT = FIRST.replaceAll('\n', ' ').trim();
export const SAMPLE_OUTPUT = '8 1\n10 3\n12 2\n';

/**
 * Solvable systems full of ties and near misses, with shuffled labels. They include parallel
 * tunnels, dead ends and unreachable places.
 */
export function systems(mostPlaces = 8, timeScale = 1): fc.Arbitrary<TunnelSystem> {
  return fc.integer({ min: 2, max: mostPlaces }).chain((places) => {
    const inner = Array.from({ length: places - 2 }, (_, index) => index + 1);
    const exit = fc.record({
      rise: fc.constantFrom(1, 1, 2, 2, 3, 5),
      delay: fc.constantFrom(0, 0, 0, 1, 2),
    });
    const exits = fc.oneof(
      { weight: 9, arbitrary: fc.array(exit, { minLength: 1, maxLength: 3 }) },
      fc.constant([]),
    );
    return fc
      .tuple(
        fc.shuffledSubarray(inner, { minLength: inner.length }),
        fc.array(exits, { minLength: places - 1, maxLength: places - 1 }),
      )
      .map(([shuffled, rows]) => {
        const labels = [0, ...shuffled, places - 1];
        const reached = new Set([0]);
        const tunnels = rows.flatMap((row, rank) =>
          row.map(({ rise, delay }) => {
            const target = Math.min(places - 1, rank + rise);
            if (reached.has(rank)) reached.add(target);
            return { from: labels[rank], to: labels[target], time: (target - rank + delay) * timeScale };
          }),
        );
        const highest = Math.max(...reached);
        if (highest < places - 1) tunnels.push({ from: labels[highest], to: places - 1, time: timeScale });
        return { places, tunnels };
      });
  });
}

/** Systems in which nearly every route ties, so that the search has real work to do. */
export function layeredSystems(widest: number, deepest: number): fc.Arbitrary<TunnelSystem> {
  const layers = fc.record({
    width: fc.integer({ min: 2, max: widest }),
    depth: fc.integer({ min: 2, max: deepest }),
    forks: fc.integer({ min: 2, max: 3 }),
    slowShare: fc.constantFrom(0.1, 0.2, 0.35),
  });
  return fc.tuple(fc.noBias(layers), fc.nat()).map(([shape, seed]) => layeredSystem(shape, seed));
}

/** The sample as the statement's table, with its output in a column beside it. */
export const STATEMENT_TABLE = `Example input:\n${SAMPLE.trim()}`
  .split('\n')
  .map((line, index) => `${line}   ${`Example output:\n${SAMPLE_OUTPUT}`.split('\n')[index] ?? ''}`.trim())
  .join('\n');
