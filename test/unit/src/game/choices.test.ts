import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Random } from '../../../../src/base/random.js';
import { choicesFor, generateUnguessable } from '../../../../src/game/rounds/choices.js';
import { generatedPuzzle } from '../../../../src/game/rounds/jobs.js';
import { preparePuzzle } from '../../../../src/game/rounds/puzzle.js';
import { solve } from '../../../../src/index.js';
import { brokenRules } from '../../../../src/puzzle/contest-rules.js';
import { DIFFICULTIES, measure } from '../../../../src/puzzle/generator/difficulty.js';
import { slowestRoute } from '../../../../src/puzzle/walk.js';
import { systems } from '../../../support/systems.js';

/** To train on, and as many again to measure on. Setting it prints the figures. */
const PUZZLES = Number(process.env.GUESSER_PUZZLES ?? 1000);

const rightAnswer = ({ time, markers }) => ({ time, count: markers.length });

const PARTS = {
  option: ({ time, count }) => `${time} ${count}`,
  time: ({ time }) => time,
  count: ({ count }) => count,
};
/** What a guesser tells rounds apart by. The coarser ones learn from fewer puzzles. */
const CLUES = [
  (options) => options.map(PARTS.option).join(),
  (options) => options.map(PARTS.count).join(),
  (options) => options.map(PARTS.time).join(),
  () => '',
];

/** How many times better than chance the best guesser does, who learns which position wins after each clue. */
function bestEdge(rounds, part) {
  const seen = rounds.map(({ options, right }) => {
    const values = [...new Set(options.map(part))];
    return { options, position: values.indexOf(part(right)), chance: 1 / values.length };
  });
  const [training, fresh] = [seen.slice(0, seen.length / 2), seen.slice(seen.length / 2)];
  const edges = CLUES.map((clueOf) => {
    const wins = new Map();
    for (const { options, position } of training) {
      const tally = wins.get(clueOf(options)) ?? new Array(options.length).fill(0);
      wins.set(clueOf(options), tally.with(position, tally[position] + 1));
    }
    const hits = fresh.filter(({ options, position }) => {
      const tally = wins.get(clueOf(options)) ?? [0];
      return tally.indexOf(Math.max(...tally)) === position;
    });
    return hits.length / fresh.reduce((sum, { chance }) => sum + chance, 0);
  });
  return Math.max(...edges);
}

describe('the options of a choice round', () => {
  it('are possible answers, all different, and the same whichever of them is right', () => {
    fc.assert(
      fc.property(systems(), (system) => {
        const solution = solve(system);
        const options = choicesFor(solution).flat();
        expect(new Set(options.map(PARTS.option)).size).toBe(8);
        expect(options).toContainEqual(rightAnswer(solution));
        for (const { time, count } of options) {
          expect(time > 0 && count >= 0).toBe(true);
          expect(choicesFor({ time, markers: new Array(count) }).flat()).toEqual(options);
        }
      }),
    );
  });

  it.each(DIFFICULTIES)(
    'of %s puzzles let no trained guesser beat chance by a third',
    (difficulty) => {
      const rounds = Array.from({ length: 2 * PUZZLES }, (_, seed) => {
        const { solution } = generateUnguessable(difficulty, new Random(seed));
        return { options: choicesFor(solution, difficulty).flat(), right: rightAnswer(solution) };
      });
      for (const [name, part] of Object.entries(PARTS)) {
        const edge = bestEdge(rounds, part);
        if (process.env.GUESSER_PUZZLES) console.info(`${difficulty}, ${name}: ${edge.toFixed(2)} x chance`);
        expect(edge, name).toBeLessThan(4 / 3);
      }
    },
    300_000,
  );

  it.each(DIFFICULTIES)('of %s puzzles hold the true answer of the lengthened system', (difficulty) => {
    for (let seed = 0; seed < 15; seed++) {
      const { system, solution, choices } = generatedPuzzle({ seed, difficulty });
      expect(brokenRules(system)).toEqual([]);
      expect(rightAnswer(solution)).toEqual(rightAnswer(solve(system)));
      expect(slowestRoute(system, solution.markers).time).toBe(solution.time);
      expect(measure(system, solution).difficulty).toBe(difficulty);
      expect(choices).toEqual(choicesFor(solution, difficulty));
    }
  });
});

it('lays a puzzle out alike in whatever order its tunnels were given', () => {
  fc.assert(
    fc.property(systems(), fc.nat(), (system, seed) => {
      const shuffled = { ...system, tunnels: new Random(seed).shuffled(system.tunnels) };
      const [a, b] = [system, shuffled].map((given) => preparePuzzle(given, solve(given)));
      expect([a.system, a.bareDrawing]).toEqual([b.system, b.bareDrawing]);
    }),
  );
});
