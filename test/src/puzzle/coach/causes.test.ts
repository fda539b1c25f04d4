import { expect, it } from 'vitest';
import { parse } from '../../../../src/index.js';
import { CAUSES, defeats } from '../../../../src/puzzle/coach/causes.js';
import { brokenRules } from '../../../../src/puzzle/contest-rules.js';

it.each(CAUSES)('has an example within the rules for $name', ({ example, answer }) => {
  const { systems } = parse(example);
  expect(systems.flatMap(brokenRules)).toEqual([]);
  expect(defeats(systems.at(-1), answer, systems.slice(0, -1))).toBe(true);
});
