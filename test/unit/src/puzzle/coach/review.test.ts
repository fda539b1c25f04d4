import fc from 'fast-check';
import { expect, it } from 'vitest';
import { parse, solve } from '../../../../../src/index.js';
import { reviewGuess, reviewPlacement } from '../../../../../src/puzzle/coach/review.js';
import { answersIn } from '../../../../support/reading.js';
import { FIRST, systems } from '../../../../support/systems.js';

function reviewed(input: string, attempt: string) {
  const [system] = parse(input).systems;
  const [time, count] = attempt.split(' ').map(Number);
  const { sentences } = time
    ? reviewGuess(system, solve(system), { time, count })
    : reviewPlacement(system, solve(system), answersIn(attempt).markers);
  return sentences.join(' ');
}

const LOW_MARKER = '5 A 2 B 1 D 3 B 2 C 1 E 6 C 2 D 3 E 3 D 1 E 2 E 0';

it.each([
  [FIRST, '8 1', /^$/],
  [FIRST, '7 1', /^No route is that fast\. The fastest is A-.*=8\.$/],
  [FIRST, '8 0', /^With no marker, a wizard could take A-E-C-F, 2\+3\+4=9\./],
  [FIRST, '8 2', /with 1 marker\. No marker is needed at A, B: every way on from there is equally fast\.$/],
  [LOW_MARKER, '5 2', /No marker is needed at B, C: no wizard comes there/],
  ['4 A 2 B 1 C 2 B 1 D 9 C 1 D 2 D 0', '10 1', /There is a faster way: A-C-D, 2\+2=4/],
  ['2 A 1 B 5 B 0', '5 1', /comes of never trying no markers/],
  [FIRST, 'A>B', /^$/],
  [FIRST, 'E>C', /could take A-E-C-F, 2\+3\+4=9; the fastest time is 8/],
  [FIRST, 'A>E E>D', /Take A>E away/],
  [LOW_MARKER, 'B>C C>E', /None of yours can simply go/],
])('reviews an answer to %j of %s', (input, attempt, words) => {
  expect(reviewed(input, attempt)).toMatch(words);
});

it('names no mistake where several give the same answer', () => {
  expect(reviewed(LOW_MARKER, '5 2')).not.toContain('comes of');
});

it('shows a late route for every count that is too low', () => {
  fc.assert(
    fc.property(systems(), (system) => {
      const solution = solve(system);
      for (const count of solution.markers.keys()) {
        const { markers, route } = reviewGuess(system, solution, { time: solution.time, count });
        expect(markers).toHaveLength(count);
        expect(route.time).toBeGreaterThan(solution.time);
      }
    }),
    { numRuns: 40 },
  );
});
