import { describe, expect, it } from 'vitest';
import { checkOutput } from '../../../../../src/check/output.js';
import { readOutput } from '../../../../../src/check/read-output.js';
import { parse, solve } from '../../../../../src/index.js';
import { CAUSES, KEPT_STATE, modelsOf } from '../../../../../src/puzzle/coach/causes.js';
import {
  describeDiagnosis,
  diagnose,
  likelyCause,
  observe,
} from '../../../../../src/puzzle/coach/diagnosis.js';
import { CLASSIC_MISTAKES } from '../../../../../src/puzzle/coach/mistakes.js';
import { canTellApart, TELL_APART } from '../../../../../src/puzzle/coach/tell-apart.js';
import { isWithinRules } from '../../../../../src/puzzle/contest-rules.js';
import { generateFile } from '../../../../../src/puzzle/generator/generate.js';
import { UNMODELLED } from '../../../../support/unmodelled-mistakes.js';
import { outputOf } from '../../../../support/wrong-programs.js';

const plain = generateFile({ seed: 1 });
const evidence = (systems, output) =>
  observe(
    systems,
    systems.map((system) => solve(system)),
    readOutput(output),
  );
const diagnoseModel = (model, systems) => diagnose(evidence(systems, outputOf(model, systems)));

describe('naming a cause', () => {
  it.each(CLASSIC_MISTAKES)(
    'finds $name in a plain file, but only where it matches throughout',
    (mistake) => {
      expect(likelyCause(diagnoseModel(mistake.answer, plain))).toBe(mistake);
      const spoilt = outputOf(mistake.answer, plain).split('\n').with(5, '499 9').join('\n');
      expect(diagnose(evidence(plain, spoilt)).suspects).toEqual([]);
    },
  );

  it.each(CAUSES)('singles out $name on the file that tells causes apart', (cause) => {
    expect(likelyCause(diagnoseModel(cause.answer, TELL_APART))).toBe(cause);
    for (const model of modelsOf(cause))
      expect([cause, undefined]).toContain(likelyCause(diagnoseModel(model, TELL_APART)));
  });

  it('offers that file, which keeps the rules, unless it was just checked', () => {
    const diagnosis = { suspects: CAUSES, isConvincing: false };
    expect(TELL_APART.filter(isWithinRules)).toHaveLength(16);
    expect(canTellApart(diagnosis, plain)).toBe(true);
    expect(canTellApart(diagnosis, TELL_APART)).toBe(false);
  });

  it.each(Object.entries(UNMODELLED))('names none for a program that %s', (_, model) => {
    for (const systems of [plain, ...plain.map((system) => [system])])
      expect(likelyCause(diagnoseModel(model, systems))).toBeUndefined();
  });

  it('keeps the true cause among the suspects on one data set, and names none however often it is repeated', () => {
    const [, , , twice] = CLASSIC_MISTAKES;
    const { systems } = parse(twice.example);
    for (const copies of [1, 16]) {
      const diagnosis = diagnoseModel(twice.answer, new Array(copies).fill(systems[0]));
      expect(diagnosis.suspects).toContain(twice);
      expect(describeDiagnosis(diagnosis)).toMatch(/too little to name/);
    }
  });

  it('is not convinced by two counts that are out by one, however rare their data sets', () => {
    const cause = CAUSES.find(({ name }) => name.includes('no markers'));
    expect(diagnoseModel(cause.answer, plain)).toMatchObject({
      suspects: expect.arrayContaining([cause]),
      isConvincing: false,
    });
  });

  it('lists the causes where several fit a whole file', () => {
    const greedy = CAUSES.find(({ name }) => name.includes('greedily'));
    const fromTheLairUp = greedy.variants.at(-2);
    expect(describeDiagnosis(diagnoseModel(fromTheLairUp, TELL_APART))).toBe(
      'Several mistakes fit this output: marking only places that have a slow tunnel; removing markers greedily.',
    );
  });

  it.each([
    [KEPT_STATE, true],
    [CLASSIC_MISTAKES[0], false],
  ])('keeps the earlier data sets in a failing input only for kept state: $0.name', (cause, keepsEarlier) => {
    const input = { systems: plain, solutions: plain.map((system) => solve(system)) };
    const { shown, failing } = checkOutput(input, readOutput(outputOf(cause.answer, plain)), 'smallest');
    expect(shown.dataSet).toBeGreaterThan(1);
    expect(failing).toHaveLength(keepsEarlier ? shown.dataSet : 1);
  });

  it('weighs only the start of a long file', () => {
    const systems = new Array(1000).fill(plain[0]);
    expect(evidence(systems, '1 1\n'.repeat(1000))).toHaveLength(64);
  });
});
