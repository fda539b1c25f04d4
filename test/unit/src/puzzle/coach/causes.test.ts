import { describe, expect, it } from 'vitest';
import { parse, solve } from '../../../../../src/index.js';
import { CAUSES, defeats } from '../../../../../src/puzzle/coach/causes.js';
import { isWithinRules } from '../../../../../src/puzzle/contest-rules.js';

const exampleOf = (name: string) => CAUSES.find((cause) => cause.name.includes(name)).example;

describe('each modelled mistake', () => {
  it.each(CAUSES)('has an example within the rules: $name', ({ example, answer }) => {
    const { systems } = parse(example);
    expect(systems.every(isWithinRules)).toBe(true);
    expect(defeats(systems.at(-1), answer, systems.slice(0, -1))).toBe(true);
  });

  it.each([
    ['one fastest route only', [2, 0], [2, 1], '4 A 2 B 1 C 1 B 1 D 1 C 1 D 1 D 0'],
    ['every place that has a slow', [1, 1], [1, 2], '4 A 2 B 5 D 1 B 2 C 1 D 1 C 1 D 1 D 0'],
    ['every place on a fastest', [3, 1], [3, 2], '5 A 3 B 1 C 1 D 1 B 2 E 2 D 1 C 2 E 2 D 1 D 1 E 2 E 0'],
    ['paying twice', [3, 1], [3, 2], '6 A 2 B 1 C 1 B 1 D 1 C 1 D 1 D 2 E 1 F 1 E 1 F 1 F 0'],
    ['label order', [3, 1], [9, 1], '4 A 2 C 1 D 9 B 1 D 1 C 1 B 1 D 0'],
    ['only the branch', [2, 2], [2, 1]],
    ['every fork', [2, 0], [2, 1]],
    ['shortest-path search', [2, 1], [2, 2]],
    ['first of the fastest', [2, 1], [2, 2]],
    ['only places that have', [2, 1], [2, 2]],
    ['greedily', [5, 1], [5, 2]],
    ['no markers', [1, 0], [1, 1]],
    ['both ways', [8, 2], [6, 2]],
    ['quickest tunnel', [2, 1], [3, 1]],
    ['fewest tunnels', [2, 1], [3, 1]],
    ['one best set', [5, 2], [5, 3]],
    ['999', [1000, 0], [999]],
    ['at most 7 tunnels', [8, 0], [8, 1]],
    ['stopping short', [7, 1], [8]],
    ['giving up', [7, 7], [7, Infinity]],
    ['keeping state', [1, 1], [1, 0]],
  ])('gives what was worked out for it: %s', (name, right, [time, count], input = exampleOf(name)) => {
    const { systems } = parse(input);
    const solution = solve(systems.at(-1));
    expect([solution.time, solution.markers.length]).toEqual(right);
    const { answer } = CAUSES.find((cause) => cause.name.includes(name));
    expect(answer(systems.at(-1), systems.slice(0, -1))).toEqual({ time, count });
  });
});
