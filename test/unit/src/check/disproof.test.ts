import fc from 'fast-check';
import { expect, it } from 'vitest';
import { showDataSet } from '../../../../src/check/disproof.js';
import { parse, solve } from '../../../../src/index.js';
import { LABELS, walkTimes } from '../../../support/brute-force.js';
import { FIRST, systems } from '../../../support/systems.js';

const disprove = (system, solution, answer) =>
  showDataSet({ systems: [system], solutions: [solution] }, 1, answer);

it.each([
  [8, 2, '2 markers cannot be the fewest: with just E>D, every wizard takes 8.'],
  [8, 0, 'With no marker, a wizard could take A-E-C-F, 2+3+4=9, where the fastest time is 8.'],
  [8, -1, 'A count cannot be negative.'],
  [7, 1, 'No route is as quick as 7: a fastest route is A-B-C-F, 3+1+4=8.'],
  [9, 1, '9 is not the least time: a fastest route is A-B-C-F, 3+1+4=8.'],
])('says why %i %i cannot be right', (time, count, words) => {
  const [system] = parse(FIRST).systems;
  expect(disprove(system, solve(system), { time, count }).disproof).toContain(words);
});

it('answers too small a count with that many markers, and a late wizard who obeys them', () => {
  fc.assert(
    fc.property(systems(), (system) => {
      const solution = solve(system);
      for (const count of solution.markers.keys()) {
        const { markers, route } = disprove(system, solution, { time: solution.time, count });
        expect(markers).toHaveLength(count);
        expect(route.time).toBeGreaterThan(solution.time);
        expect(walkTimes(system, markers)).toContain(route.time);
        for (const { from, to } of route.tunnels)
          expect([LABELS[to], undefined]).toContain(
            markers.find((marker) => marker.from === LABELS[from])?.to,
          );
      }
    }),
  );
});
