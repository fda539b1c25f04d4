import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { solve } from '../../../../src/index.js';
import { isSameAnswer, MISTAKES } from '../../../../src/puzzle/coach/mistakes.js';
import { DIFFICULTIES } from '../../../../src/puzzle/generator/difficulty.js';
import { choicesFor } from '../../../../src/quiz/rules/choices.js';
import { preparePuzzle } from '../../../../src/quiz/rules/puzzle.js';
import { Random } from '../../../../src/random.js';
import { generatedPuzzle } from '../../../../src/workers/jobs/puzzles.js';
import { systems } from '../../../support/systems.js';

const rightAnswer = ({ time, markers }) => ({ time, count: markers.length });

describe('the options of a choice round', () => {
  it('are ten possible answers, all different, with the right one among them', () => {
    fc.assert(
      fc.property(systems(), fc.nat(), (system, seed) => {
        const solution = solve(system);
        const options = choicesFor(system, solution, new Random(seed)).flat();
        expect(new Set(options.map(({ time, count }) => `${time} ${count}`)).size).toBe(10);
        expect(options).toContainEqual(rightAnswer(solution));
        expect(options.every(({ time, count }) => time > 0 && count >= 0)).toBe(true);
      }),
      { numRuns: 1000 },
    );
  });

  it.each(DIFFICULTIES)(
    'of %s puzzles hold a mistake, and neither position nor counts give the answer',
    (difficulty) => {
      const wins = new Array(10).fill(0);
      const rightCountsByOffer = new Map<string, number[]>();
      for (let seed = 0; seed < 300; seed++) {
        const { system, solution, choices } = generatedPuzzle({ seed, difficulty });
        const right = rightAnswer(solution);
        const miscounts = MISTAKES.map((mistake) => mistake.answer(system)).filter(
          ({ time, count }) => time === right.time && count > right.count,
        );
        const options = choices.flat();
        const isOffered = (answer) => options.some((option) => isSameAnswer(option, answer));
        expect(miscounts.some(isOffered)).toBe(miscounts.length > 0);
        wins[options.findIndex((option) => isSameAnswer(option, right))]++;
        const offer = choices[0].map(({ count }) => count).join();
        rightCountsByOffer.set(offer, [...(rightCountsByOffer.get(offer) ?? []), right.count]);
      }
      expect(Math.max(...wins) / 300).toBeLessThan(0.3);
      // A player who has learnt, for every list of counts, the one most often right.
      const learnt = [...rightCountsByOffer.values()].map((counts) =>
        Math.max(...counts.map((guess) => counts.filter((count) => count === guess).length)),
      );
      expect(learnt.reduce((sum, hits) => sum + hits) / 300).toBeLessThan(0.6);
    },
  );
});

it('lays a puzzle out alike in whatever order its tunnels were given', () => {
  fc.assert(
    fc.property(systems(), fc.nat(), (system, seed) => {
      const shuffled = { ...system, tunnels: new Random(seed).shuffled(system.tunnels) };
      const [a, b] = [system, shuffled].map((given) => preparePuzzle(given, solve(given), new Random(0)));
      expect([a.system, a.bareDrawing]).toEqual([b.system, b.bareDrawing]);
    }),
  );
});
